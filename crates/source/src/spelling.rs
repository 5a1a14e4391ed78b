//! Suggestions for misspelt names.

/// The candidate that `word` most likely misspells, if any is close. Letter case is ignored.
pub fn nearest_spelling<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let lower = word.to_lowercase();
    let length = lower.chars().count();
    // One typo in three letters; shorter words are all one typo apart.
    let tolerance = (length / 3).min(3);
    candidates
        .into_iter()
        .filter(|&other| other != word && other.chars().count().abs_diff(length) <= tolerance)
        .map(|other| (strsim::osa_distance(&lower, &other.to_lowercase()), other))
        .filter(|&(distance, _)| distance <= tolerance)
        .min()
        .map(|(_, other)| other)
}
