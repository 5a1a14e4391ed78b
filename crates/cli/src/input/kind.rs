//! Telling the kind of an input from its extension and content.

use std::fmt;
use std::path::{Path, PathBuf};

use satlab_source::{Diagnostic, SourceId, Sources};

/// What an input holds.
#[derive(clap::ValueEnum, Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    #[value(alias = "formulas")]
    Formula,
    #[value(alias = "lp", alias = "asp")]
    Program,
    #[value(alias = "cnf")]
    Dimacs,
    Aspif,
    Smodels,
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Formula => "a set of formulas",
            Self::Program => "a logic program",
            Self::Dimacs => "a DIMACS file",
            Self::Aspif => "a ground program in aspif format",
            Self::Smodels => "a ground program in smodels format",
        })
    }
}

/// The kind that all texts share. Those that do not show theirs follow the others.
pub(super) fn of_all(
    sources: &Sources,
    texts: &[(SourceId, Option<PathBuf>)],
    in_doubt: Kind,
) -> Result<Kind, Diagnostic> {
    let mut known = texts.iter().filter_map(|(id, path)| {
        Some((sources.name(*id), of_one(sources.text(*id), path.as_deref())?))
    });
    let Some((first, kind)) = known.next() else { return Ok(in_doubt) };
    match known.find(|&(_, other)| other != kind) {
        None => Ok(kind),
        Some((second, other)) => {
            Err(Diagnostic::error(format!("{first} is {kind}, but {second} is {other}"))
                .help("give inputs of one kind, or name the kind of all with --from"))
        }
    }
}

fn of_one(text: &str, path: Option<&Path>) -> Option<Kind> {
    by_layout(text).or_else(|| by_extension(path?)).or_else(|| by_tokens(text))
}

fn by_extension(path: &Path) -> Option<Kind> {
    let name = path.file_name()?.to_string_lossy().to_lowercase();
    let name = name.trim_end_matches(".gz").trim_end_matches(".txt");
    match name.rsplit_once('.')?.1 {
        "formula" | "formulas" => Some(Kind::Formula),
        "lp" | "asp" | "dl" | "dlv" | "clingo" | "gringo" => Some(Kind::Program),
        "cnf" | "dimacs" => Some(Kind::Dimacs),
        "aspif" => Some(Kind::Aspif),
        _ => None,
    }
}

/// The formats made of numbers, which their first line gives away.
fn by_layout(text: &str) -> Option<Kind> {
    let is_number = |word: &str| word.trim_start_matches(['-', '−', '–']).parse::<u64>().is_ok();
    let mut lines = text.lines().map(str::split_whitespace);
    let mut words = lines.find(|words| words.clone().next().is_some_and(|word| word != "c"))?;
    let (first, second) = (words.clone().next()?, words.clone().nth(1).unwrap_or_default());
    if first.eq_ignore_ascii_case("p") && ["cnf", "wcnf"].contains(&&*second.to_lowercase()) {
        Some(Kind::Dimacs)
    } else if first == "asp" && is_number(second) {
        Some(Kind::Aspif)
    } else if !words.all(is_number) {
        None
    } else if text.lines().rev().any(|line| line.trim() == "B+") {
        Some(Kind::Smodels)
    } else {
        // A lone number may be the bound of a choice rule.
        (!second.is_empty() || first == "0").then_some(Kind::Dimacs)
    }
}

const OPERATORS: [&str; 5] = ["and", "or", "impl", "biimpl", "not"];
const DIRECTIVES: [&str; 8] =
    ["#show", "#const", "#include", "#script", "#program", "#minimi", "#maximi", "#external"];

/// Formulas or a program? A full stop or `:-` settles it, so programs are hardly read at all.
fn by_tokens(text: &str) -> Option<Kind> {
    let mut scan = Scan::default();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let length = match skipped(rest) {
            Some(length) => length,
            None if first.is_alphanumeric() => scan.word(rest),
            None => scan.symbol(first, rest),
        };
        if scan.certain.is_some() {
            return scan.certain;
        }
        rest = &rest[length..];
    }
    scan.end_line();
    match (scan.connective, scan.lecture_rule) {
        (true, _) => Some(Kind::Formula),
        (false, true) => Some(Kind::Program),
        (false, false) => None,
    }
}

/// The length of the comment or string that starts `text`.
fn skipped(text: &str) -> Option<usize> {
    let line = || text.find('\n').unwrap_or(text.len());
    match text.as_bytes() {
        [b'%', b'*', ..] => Some(text.find("*%").map_or(text.len(), |end| end + 2)),
        [b'#', ..] if DIRECTIVES.iter().any(|name| text.starts_with(name)) => None,
        [b'%' | b'#', ..] | [b'/', b'/', ..] => Some(line()),
        [b'"', ..] => Some(text[1..].find(['"', '\n']).map_or(text.len(), |end| end + 2)),
        _ => None,
    }
}

/// What the tokens so far say about the kind.
#[derive(Default)]
struct Scan {
    certain: Option<Kind>,
    /// Seen a connective that no rule has.
    connective: bool,
    /// Seen what only a rule in the lecture's notation has.
    lecture_rule: bool,
    depth: usize,
    /// On this line: whether anything stands there, and whether a comma follows the last `←`.
    started: bool,
    after_arrow: bool,
    body_comma: bool,
}

impl Scan {
    fn word(&mut self, text: &str) -> usize {
        let end = text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len());
        let (word, rest) = text.split_at(end);
        let next = rest.trim_start_matches([' ', '\t']);
        let is_call = next.starts_with('(');
        let is_operator = OPERATORS.iter().any(|name| word.eq_ignore_ascii_case(name));
        if is_call && word.starts_with(char::is_uppercase) && is_operator && self.depth == 0 {
            self.certain = Some(Kind::Formula);
        }
        self.connective |=
            (is_call && is_operator && word != "not") || ["TOP", "BOT"].contains(&word);
        self.lecture_rule |= self.after_arrow && (word == "not" || is_call && !is_operator);
        self.started = true;
        end
    }

    fn symbol(&mut self, symbol: char, text: &str) -> usize {
        let starts = |prefixes: &[&str]| prefixes.iter().any(|prefix| text.starts_with(prefix));
        match symbol {
            '.' if starts(&[".."]) => {
                self.lecture_rule = true;
                return 2;
            }
            '.' | '#' => self.certain = Some(Kind::Program),
            ':' if starts(&[":-", ":~", ":−", ":–"]) => self.certain = Some(Kind::Program),
            '∧' | '∨' | '→' | '↔' | '⇒' | '⇔' | '⊤' | '⊥' | '&' | '~' => {
                self.connective = true
            }
            '-' | '=' if starts(&["->", "=>"]) => self.connective = true,
            '!' if !starts(&["!="]) => self.connective = true,
            '←' => self.arrow(&text['←'.len_utf8()..]),
            '<' if starts(&["<-"]) && !starts(&["<->"]) => self.arrow(&text[2..]),
            '≠' | '≤' | '≥' | ';' | ':' => self.lecture_rule = true,
            '{' => self.lecture_rule |= self.started,
            '(' => self.depth += 1,
            ')' => self.depth = self.depth.saturating_sub(1),
            ',' => self.body_comma |= self.after_arrow && self.depth == 0,
            '\n' => self.end_line(),
            _ => {}
        }
        self.started |= !symbol.is_whitespace();
        symbol.len_utf8()
    }

    /// A formula has something on both sides of `←`; facts and constraints do not.
    fn arrow(&mut self, after: &str) {
        let is_last =
            after.trim_start_matches([' ', '\t']).chars().next().is_none_or(|c| c == '\n');
        self.lecture_rule |= !self.started || is_last;
        self.after_arrow = true;
        self.body_comma = false;
    }

    fn end_line(&mut self) {
        self.lecture_rule |= self.body_comma;
        (self.started, self.after_arrow, self.body_comma) = (false, false, false);
    }
}
