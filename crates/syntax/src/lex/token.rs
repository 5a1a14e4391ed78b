//! Tokens, and their spellings in all notations.

use crate::{BinaryOperator, Relation};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Identifier,
    Variable,
    Anonymous,
    Number,
    String,
    /// `#` and a word.
    Keyword,
    Not,
    /// `:-`
    If,
    /// `←`
    Arrow,
    /// `:~`
    WeakIf,
    /// `¬`
    Negation,
    /// `∧`
    Wedge,
    /// `∨`
    Vee,
    /// `⊤` or `⊥`
    Truth(bool),
    Stop,
    Dots,
    Comma,
    Semicolon,
    Colon,
    Bar,
    At,
    Tilde,
    Operator(BinaryOperator),
    Relation(Relation),
    OpenParen,
    CloseParen,
    OpenBrace,
    CloseBrace,
    OpenBracket,
    CloseBracket,
    /// A line break that ends a statement. It has no width.
    LineEnd,
    End,
    Faulty(Fault),
}

/// Why some text is no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    Character,
    /// A letter or symbol of the lecture's notation, where only clingo's is allowed.
    Foreign,
    OpenString,
    Escape,
    OpenComment,
}

pub(crate) const MINUS: Kind = Kind::Operator(BinaryOperator::Subtract);
pub(crate) const EQUALS: Kind = Kind::Relation(Relation::Equal);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    /// Whether a line break lies between it and the token before.
    pub starts_line: bool,
    pub start: usize,
    pub end: usize,
}

/// clingo's punctuation at the start of `text`, and its length.
#[inline]
pub(super) fn punctuation(text: &[u8]) -> Option<(Kind, usize)> {
    use BinaryOperator::*;
    Some(match text {
        [b'(', ..] => (Kind::OpenParen, 1),
        [b')', ..] => (Kind::CloseParen, 1),
        [b',', ..] => (Kind::Comma, 1),
        [b'.', b'.', ..] => (Kind::Dots, 2),
        [b'.', ..] => (Kind::Stop, 1),
        [b':', b'-', ..] => (Kind::If, 2),
        [b':', b'~', ..] => (Kind::WeakIf, 2),
        [b':', ..] => (Kind::Colon, 1),
        [b';', ..] => (Kind::Semicolon, 1),
        [b'{', ..] => (Kind::OpenBrace, 1),
        [b'}', ..] => (Kind::CloseBrace, 1),
        [b'[', ..] => (Kind::OpenBracket, 1),
        [b']', ..] => (Kind::CloseBracket, 1),
        [b'|', ..] => (Kind::Bar, 1),
        [b'@', ..] => (Kind::At, 1),
        [b'~', ..] => (Kind::Tilde, 1),
        [b'=', b'=', ..] => (EQUALS, 2),
        [b'=', ..] => (EQUALS, 1),
        [b'!', b'=', ..] | [b'<', b'>', ..] => (Kind::Relation(Relation::NotEqual), 2),
        [b'<', b'=', ..] => (Kind::Relation(Relation::LessEqual), 2),
        [b'<', ..] => (Kind::Relation(Relation::Less), 1),
        [b'>', b'=', ..] => (Kind::Relation(Relation::GreaterEqual), 2),
        [b'>', ..] => (Kind::Relation(Relation::Greater), 1),
        [b'*', b'*', ..] => (Kind::Operator(Power), 2),
        [b'*', ..] => (Kind::Operator(Multiply), 1),
        [b'+', ..] => (Kind::Operator(Add), 1),
        [b'-', ..] => (MINUS, 1),
        [b'/', ..] => (Kind::Operator(Divide), 1),
        [b'\\', ..] => (Kind::Operator(Remainder), 1),
        [b'^', ..] => (Kind::Operator(Xor), 1),
        [b'?', ..] => (Kind::Operator(Or), 1),
        [b'&', ..] => (Kind::Operator(And), 1),
        _ => return None,
    })
}

/// The ASCII character for which slides and PDFs have `letter`.
pub(super) fn plain(letter: char) -> Option<u8> {
    Some(match letter {
        '−' | '\u{2010}'..='\u{2015}' => b'-',
        '∗' | '×' | '·' | '⋅' => b'*',
        '∣' => b'|',
        '∼' | '˜' => b'~',
        '∶' => b':',
        _ => return u8::try_from(letter).ok().filter(u8::is_ascii),
    })
}

/// The lecture's symbols, typeset and as LaTeX.
const SYMBOLS: &[(&[&str], Kind)] = &[
    // The last is the arrow of PowerPoint's Symbol font.
    (&["←", "⟵", "⇐", "\\leftarrow", "\\gets", "\u{f0ac}"], Kind::Arrow),
    (&["¬", "\\neg", "\\lnot"], Kind::Negation),
    (&["∧", "\\wedge", "\\land"], Kind::Wedge),
    (&["∨", "\\vee", "\\lor"], Kind::Vee),
    (&["⊤", "\\top"], Kind::Truth(true)),
    (&["⊥", "\\bot", "\\perp"], Kind::Truth(false)),
    (&["≠", "\u{338}=", "\\neq"], Kind::Relation(Relation::NotEqual)),
    (&["≤", "⩽", "\\leq"], Kind::Relation(Relation::LessEqual)),
    (&["≥", "⩾", "\\geq"], Kind::Relation(Relation::GreaterEqual)),
    (&["\\{"], Kind::OpenBrace),
    (&["\\}"], Kind::CloseBrace),
];

/// The lecture's symbol at the start of `text`, and its length.
pub(super) fn symbol(text: &str) -> Option<(Kind, usize)> {
    let whole = |spelling: &str, rest: &str| {
        let word = |letter: char| letter.is_ascii_alphabetic();
        !(spelling.ends_with(word) && rest.starts_with(word))
    };
    SYMBOLS.iter().find_map(|&(spellings, kind)| {
        let fits = |each: &&&str| text.strip_prefix(**each).is_some_and(|rest| whole(each, rest));
        spellings.iter().find(fits).map(|spelling| (kind, spelling.len()))
    })
}
