//! The `console` blocks of a Markdown page.

use std::ops::Range;

pub struct Example {
    pub command: String,
    /// Where the command starts, counted from 1.
    pub line: usize,
    /// The indentation of a block inside a list.
    indent: usize,
    /// The lines of the expected output.
    output: Range<usize>,
}

pub struct Page<'a> {
    lines: Vec<&'a str>,
    pub examples: Vec<Example>,
}

fn unindented(line: &str, indent: usize) -> &str {
    line.get(indent..).unwrap_or_default()
}

impl<'a> Page<'a> {
    pub fn parse(text: &'a str) -> Self {
        let lines: Vec<&str> = text.lines().collect();
        let mut examples: Vec<Example> = Vec::new();
        // Inside a block: its indentation, and whether it has had a command.
        let mut block = None;
        for (at, line) in lines.iter().enumerate() {
            let Some((indent, started)) = block else {
                block = line
                    .find("```console")
                    .filter(|_| line.trim() == "```console")
                    .map(|at| (at, false));
                continue;
            };
            let text = unindented(line, indent);
            let last = examples.last_mut().filter(|_| started);
            match (text.strip_prefix("$ "), last) {
                _ if text.trim_end() == "```" => block = None,
                (_, Some(last)) if last.output.is_empty() && goes_on(&last.command) => {
                    last.command = format!("{}\n{text}", last.command);
                    last.output = at + 1..at + 1;
                }
                (Some(command), _) => {
                    let command = command.to_owned();
                    examples.push(Example {
                        command,
                        line: at + 1,
                        indent,
                        output: at + 1..at + 1,
                    });
                    block = Some((indent, true));
                }
                (None, _) if text.trim().is_empty() => {}
                (None, Some(last)) => last.output.end = at + 1,
                (None, None) => panic!("line {}: a console block starts with `$ `", at + 1),
            }
        }
        Self { lines, examples }
    }

    pub fn expected(&self, example: &Example) -> String {
        let lines = self.lines[example.output.clone()].iter();
        lines.map(|line| unindented(line, example.indent)).collect::<Vec<_>>().join("\n")
    }

    /// The page with other outputs for some of its examples, which are in the page's order.
    pub fn corrected(&self, outputs: &[(&Example, String)]) -> String {
        let mut lines: Vec<String> = self.lines.iter().map(|&line| line.to_owned()).collect();
        for (example, output) in outputs.iter().rev() {
            let indented = |line| (" ".repeat(example.indent) + line).trim_end().to_owned();
            lines.splice(example.output.clone(), output.trim_end().lines().map(indented));
        }
        lines.join("\n") + "\n"
    }
}

/// Whether a command has an open quote, or ends in `\` or `|`.
fn goes_on(command: &str) -> bool {
    command.ends_with(['\\', '|']) || shlex::split(command).is_none()
}

#[test]
fn finds_and_corrects_examples() {
    let page =
        Page::parse("```sh\n$ no\n```\n  ```console\n  $ a 'x\n  y'\n  old\n\n  $ b\n  ```\n");
    let [a, b] = &page.examples[..] else { panic!("two examples") };
    assert_eq!((&*a.command, &*page.expected(a), &*page.expected(b)), ("a 'x\ny'", "old", ""));
    let corrected = page.corrected(&[(a, "1\n2\n".into()), (b, "3\n".into())]);
    assert!(corrected.ends_with("  y'\n  1\n  2\n\n  $ b\n  3\n  ```\n"));
}
