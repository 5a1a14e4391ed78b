//! What the parser says when it cannot go on. Each message tries to name the mend.

use satlab_source::wording::clipped;
use satlab_source::{Diagnostic, Span, nearest_spelling};

use super::Parser;
use crate::lex::{Fault, Kind, Token};
use crate::tree::*;

const KEYWORDS: [&str; 20] = [
    "#show",
    "#const",
    "#include",
    "#external",
    "#defined",
    "#project",
    "#heuristic",
    "#edge",
    "#program",
    "#minimize",
    "#maximize",
    "#count",
    "#sum",
    "#sum+",
    "#min",
    "#max",
    "#true",
    "#false",
    "#inf",
    "#sup",
];

/// The start of a token, which may be a very long one.
fn quoted(written: &str) -> String {
    format!("`{}`", clipped(written, 30))
}

impl Parser<'_> {
    /// A feature that is understood, but not offered. Nothing after it is read.
    pub(super) fn refuse(&mut self, span: Span, feature: &str) -> Diagnostic {
        self.seen.refusal = true;
        Diagnostic::error(format!("{feature} is not supported"))
            .at(span)
            .because("satlab runs single-shot programs without scripts and theories")
            .help("run this program with clingo")
    }

    /// The next token is not what the grammar needs.
    pub(super) fn expected(&mut self, wanted: &str) -> Diagnostic {
        self.unexpected(wanted, self.mend())
    }

    fn unexpected(&mut self, wanted: &str, mend: Option<String>) -> Diagnostic {
        if let Some(error) = self.wrong_anywhere() {
            return error;
        }
        let (found, span) = match self.token.kind {
            Kind::End => ("the end of the text".to_owned(), self.span(self.previous)),
            Kind::LineEnd => ("the end of the line".to_owned(), self.span(self.previous)),
            _ => (quoted(self.word()), self.span(self.token)),
        };
        let error = Diagnostic::error(format!("expected {wanted}, found {found}")).at(span);
        mend.into_iter().fold(error, Diagnostic::help)
    }

    /// The error for a token that no statement can hold.
    fn wrong_anywhere(&mut self) -> Option<Diagnostic> {
        let (span, word) = (self.span(self.token), self.word());
        let at_name = |parser: &Self| parser.peek().kind == Kind::Identifier;
        let opens_literal = matches!(
            self.previous.kind,
            Kind::Stop | Kind::If | Kind::Comma | Kind::Semicolon | Kind::Not | Kind::CloseBracket
        );
        Some(match (self.token.kind, word) {
            (_, "$") => self.refuse(span, "a constraint variable (`$`)"),
(Kind::Faulty(fault), _) => self.fault(fault),
            (_, "#script" | "#begin_lua") => self.refuse(span, &format!("a script (`{word}`)")),
            (_, "#theory") => self.refuse(span, "a theory definition (`#theory`)"),
            (_, "&") if opens_literal && at_name(self) => {
                let atom = format!("a theory atom (`&{}`)", self.written(self.peek()));
                self.refuse(span.to(self.span(self.peek())), &atom)
            }
            (_, "#base" | "#cumulative" | "#volatile") => {
                self.refuse(span, &format!("multi-shot solving (`{word}`)"))
            }
            (_, "#avg" | "#even" | "#odd" | "#times") => {
                Diagnostic::error(format!("the aggregate `{word}` is not supported"))
                    .at(span)
                    .help("express it with `#sum` or `#count`")
            }
            (_, "#hide" | "#domain" | "#compute" | "#maxint" | "#int" | "#succ") => {
                Diagnostic::error(format!("`{word}` belongs to another notation than the rest"))
                    .at(span)
                    .help("keep to one notation; `--dialect lparse` or `dlv` shows what stands in its way")
            }
            (Kind::Keyword, _) if !KEYWORDS.contains(&word) && !self.at_term() => {
                let error = Diagnostic::error(format!("unknown keyword {}", quoted(word))).at(span);
                match nearest_spelling(word, KEYWORDS) {
                    Some(keyword) => error.help(format!("did you mean `{keyword}`?")),
                    None => error.help("a comment starts with `%`"),
                }
            }
            _ => return None,
        })
    }

    fn fault(&self, fault: Fault) -> Diagnostic {
        let word = self.word();
        let mut span = self.span(self.token);
        let (message, mend) = match fault {
            Fault::OpenString => {
                ("this string does not end".into(), "close it with `\"` on its line")
            }
            Fault::Escape => (
                "this string holds an unknown escape".into(),
                "the escapes are `\\\\`, `\\\"` and `\\n`; write a backslash twice",
            ),
            Fault::OpenComment => {
                span = Span::new(self.source, self.token.start..self.token.start + 2);
                let mend = "close it with `*%`, or write `% *` for a comment of one line";
                ("this comment does not end".into(), mend)
            }
            Fault::Foreign => (
                format!("{} is not part of clingo's language", quoted(word)),
                "keep to ASCII, or pass `--dialect lecture`",
            ),
            Fault::Character => (
                format!("unexpected character {}", quoted(&word.escape_debug().to_string())),
                match word {
                    "#" => "a comment starts with `%`, and no space follows a keyword's `#`",
                    "!" => "write `not a` for negation and `X != Y` for inequality",
                    "'" | "‘" | "’" | "`" => "a string stands in double quotes",
                    "…" => "write out the list, or use an interval such as `1..9`",
                    "→" | "⇒" => "a rule has its head first: `head :- body.`",
                    _ => "remove it, or put it in a string or comment",
                },
            ),
        };
        Diagnostic::error(message).at(span).help(mend)
    }

    /// The likely mend, from the tokens on both sides of the error.
    fn mend(&self) -> Option<String> {
        use Kind::*;
        let (before, word) = (self.written(self.previous), self.word());
        let touching = self.previous.end == self.token.start;
        let rest = &self.text[self.token.start..];
        let mend = match (self.previous.kind, self.token.kind) {
            _ if rest.starts_with("//") || rest.starts_with("/*") => "a comment starts with `%`",
            _ if touching && before == "/" && word == "/" => "a comment starts with `%`",
            _ if touching && before == "=" && word == "<" => "write `<=`",
            _ if touching && before == "=" && word == ">" => "write `>=`",
            _ if touching && (before == "\\" || before == "/") && word == "=" => "write `!=`",
            _ if rest.starts_with("\\+") => "write `not`",
            _ if word == "mod" => "the remainder is written `X \\ Y`",
            _ if word == "is" => "write `=`",
            _ if word == "and" || word == "&" => "a comma means \"and\"",
            _ if word == "or" => "write one rule for each alternative",
            _ if word == "?" || before == "?" => {
                "queries are not supported: try `--enum-mode=cautious`"
            }
            (Identifier, Identifier | OpenBrace) if KEYWORDS.contains(&&*format!("#{before}")) => {
                return Some(format!("write `#{before}`"));
            }
            (Number, Number) if touching => "a number has no leading zero",
            (Number, Identifier | Variable) if touching => "a name cannot start with a digit",
            _ if self.at_decimal_point() => "there are only integers",
            (Dots, Stop) => "an interval has two dots and both ends: `1..9`",
            (_, Dots) => "a statement ends with one full stop",
            (Stop, Stop) => "remove this full stop",
            (Comma | Semicolon, Stop | Comma | CloseParen | CloseBrace) => {
                return Some(format!("remove the `{before}` before it"));
            }
            (Not, Not) => "three `not`s mean the same as one",
            (Not, OpenParen) => "write `not a` without brackets",
            (_, Not) if before == "-" => {
                "write `:-` without a space, and strong negation as `not -a`"
            }
            (_, If | Arrow) => "a rule has one `:-`; is a full stop missing before this rule?",
            (_, OpenBracket) => "a list is written as a term, such as `(a,b)`, or as facts",
            (_, CloseParen | CloseBrace | CloseBracket) if self.nesting == 0 => {
                "check that the brackets match"
            }
            (Variable, OpenParen) | (_, Variable)
                if before.starts_with(['#', '-']) || word == "(" =>
            {
                "the name of a predicate, function or constant starts with a small letter"
            }
            (Identifier | Variable | Number | String | CloseParen, _)
                if self.at_term() || self.at(Not) =>
            {
                "is a comma missing before it?"
            }
            _ => return None,
        };
        Some(mend.to_owned())
    }

    pub(super) fn unclosed(&mut self, opening: Token, wanted: &str) -> Diagnostic {
        let mend = match (opening.kind, self.token.kind) {
            (Kind::OpenBrace, Kind::Comma) => Some("separate the elements with `;`".to_owned()),
            (Kind::OpenBrace, Kind::Colon) => Some("join conditions with `,`".to_owned()),
            (_, Kind::Stop | Kind::End | Kind::If | Kind::Arrow) if !self.at_decimal_point() => {
                Some(format!("add the {wanted}"))
            }
            _ => self.mend(),
        };
        self.unexpected(wanted, mend).label(self.span(opening), "opened here")
    }

    pub(super) fn at_decimal_point(&self) -> bool {
        let digit = |letter: char| letter.is_ascii_digit();
        self.at(Kind::Stop)
            && self.text[..self.token.start].ends_with(digit)
            && self.text[self.token.end..].starts_with(digit)
    }

    pub(super) fn no_stop(&mut self) -> Diagnostic {
        let closes =
            matches!(self.token.kind, Kind::CloseParen | Kind::CloseBrace | Kind::Faulty(_));
        if closes
            || !(self.token.starts_line || matches!(self.token.kind, Kind::End | Kind::LineEnd))
        {
            return self.expected("`.`");
        }
        let error = Diagnostic::error("this statement does not end")
            .label(self.span(self.previous), "a full stop is missing after this")
            .help("add `.`, or `,` if the rule goes on");
        self.seen.missing_stop = true;
        self.eat(Kind::LineEnd);
        error
    }

    /// A term stands where a literal should.
    pub(super) fn no_atom(&mut self, term: Term) -> Diagnostic {
        if let Some(error) = self.wrong_anywhere() {
            return error;
        }
        let written = &self.text[term.span.range()];
        let error = Diagnostic::error(format!("{} is not an atom", quoted(written))).at(term.span);
        let mend = match term.kind {
            TermKind::Variable(_) if written.eq_ignore_ascii_case("not") => {
                "write `not`".to_owned()
            }
            TermKind::Variable(_) => {
                let mut letters = written.chars();
                let first = letters.next().into_iter().flat_map(char::to_lowercase);
                let name = quoted(&first.chain(letters).collect::<String>());
                format!("a name with a capital letter is a variable: write {name}")
            }
            _ if self.at(Kind::Identifier) && matches!(self.word(), "mod" | "is") => {
                self.mend().unwrap_or_default()
            }
            TermKind::Chain(..) if written.contains('\n') => "is a full stop missing?".to_owned(),
            TermKind::Chain(..) if written.contains('&') => "a comma means \"and\"".to_owned(),
            TermKind::Chain(..) if written.contains('-') && !written.contains(' ') => {
                "a name cannot hold `-`: write `_`".to_owned()
            }
            TermKind::Unary(UnaryOperator::Complement, _) => "write `not a`".to_owned(),
            _ if written.starts_with('(') => "literals take no brackets around them".to_owned(),
            _ => "an atom is written `p` or `p(X,1)`, a comparison `X < 3`".to_owned(),
        };
        error.help(mend)
    }

    pub(super) fn nested_aggregate(&self) -> Diagnostic {
        Diagnostic::error("an aggregate cannot stand here").at(self.span(self.token)).help(
            "end a condition with `;`, or define an atom for the aggregate in a rule of its own",
        )
    }

    pub(super) fn bound_on_next_line(&self) -> Diagnostic {
        Diagnostic::warning("this is read as the upper bound of the braces before it, as in clingo")
            .at(self.span(self.token))
            .help("if it starts a new statement, add a full stop after the `}`")
    }
}

pub(super) fn stray_priority(priority: Span) -> Diagnostic {
    Diagnostic::error("only `minimize` and `maximize` take priorities")
        .at(priority)
        .help("remove it")
}
