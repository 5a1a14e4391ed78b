//! Expected output with wildcards.

/// Blanks at the ends of lines, and empty lines at the end, do not count.
pub fn matches(expected: &str, output: &str) -> bool {
    let [expected, output] = [expected, output]
        .map(|text| text.trim_end().lines().map(str::trim_end).collect::<Vec<_>>());
    let parts: Vec<&[&str]> = expected.split(|&line| line == "...").collect();
    fits_in_order(&parts, &output, |pattern, line| {
        let parts: Vec<&[u8]> = pattern.split("[..]").map(str::as_bytes).collect();
        fits_in_order(&parts, line.as_bytes(), u8::eq)
    })
}

/// Whether `items` is the parts in order, with anything between them.
fn fits_in_order<T>(parts: &[&[T]], mut items: &[T], fits: impl Fn(&T, &T) -> bool) -> bool {
    for (index, part) in parts.iter().enumerate() {
        let Some(latest) = items.len().checked_sub(part.len()) else { return false };
        let from = if index + 1 == parts.len() { latest } else { 0 };
        let to = if index == 0 { 0 } else { latest };
        let fits_at = |&at: &usize| part.iter().zip(&items[at..]).all(|(a, b)| fits(a, b));
        let Some(at) = (from..=to).find(fits_at) else { return false };
        items = &items[at + part.len()..];
    }
    true
}

#[test]
fn wildcards_match_no_more_than_they_say() {
    for (expected, output, verdict) in [
        ("a\nb", "a \nb\n\n", true),
        ("a", "a\nb", false),
        ("b", "a\nb", false),
        ("", "a", false),
        ("a\n...\nd", "a\nb\nc\nd", true),
        ("a\n...\na", "a", false),
        ("Time: [..]s", "Time: 0.1s", true),
        ("Time: [..]s", "Time: 0.1s!", false),
    ] {
        assert_eq!(matches(expected, output), verdict, "{expected:?} on {output:?}");
    }
}
