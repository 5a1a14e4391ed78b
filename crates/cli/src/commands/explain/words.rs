//! Atoms and ground rules in the terms of the source.

use std::collections::BTreeMap;

use satlab_explain::Theory;
use satlab_program::formats::display_rule;
use satlab_program::{Atom, AtomSet, Literal, Role, Rule, Sign};
use satlab_source::wording::{braced, clipped};
use satlab_source::{SourceId, Sources, Span};
use serde_json::{Value, json};

use super::text::{Text, enumeration};

/// How much is shown without `--full`.
const ATOMS_IN_SET: usize = 60;
const ATOMS_IN_SENTENCE: usize = 8;
const STATEMENTS: usize = 40;
const INSTANCES: usize = 6;
const LINES_OF_STATEMENT: usize = 6;
const LINE_LENGTH: usize = 200;
const QUOTE_LENGTH: usize = 48;

pub(crate) struct Words<'a> {
    pub(crate) theory: &'a Theory,
    sources: &'a Sources,
    /// Sorted.
    statements: Vec<Span>,
    /// The text with the most statements.
    main: Option<SourceId>,
    full: bool,
}

impl<'a> Words<'a> {
    pub(crate) fn new(theory: &'a Theory, sources: &'a Sources, full: bool) -> Self {
        let origins = (0..theory.program().rule_count()).filter_map(|r| theory.program().origin(r));
        let mut statements: Vec<Span> = origins.map(|origin| origin.statement).collect();
        statements.sort();
        statements.dedup();
        let texts = statements.chunk_by(|left, right| left.source() == right.source());
        let main = texts.rev().max_by_key(|text| text.len()).map(|text| text[0].source());
        Self { theory, sources, statements, main, full }
    }

    /// How many items to show, where `usual` is enough for a first look.
    pub(crate) fn limit(&self, usual: usize) -> usize {
        if self.full { usize::MAX } else { usual }
    }

    /// Says how many items were left out, if any.
    pub(crate) fn rest(&self, text: &mut Text, indent: usize, count: usize, usual: usize) {
        if count > self.limit(usual) {
            text.line(indent, format_args!("… and {} more (--full shows all)", count - usual));
        }
    }

    pub(crate) fn rule(&self, index: usize) -> Rule<'a> {
        self.theory.program().rule(index)
    }

    pub(crate) fn role(&self, rule: usize) -> Option<Role> {
        self.theory.program().origin(rule).map(|origin| origin.role)
    }

    /// An atom's name, or what a helper stands for.
    pub(crate) fn atom(&self, atom: Atom) -> String {
        let program = self.theory.program();
        match (program.name(atom), program.description(atom)) {
            (Some(name), _) => program.symbols().display(name).to_string(),
            (None, Some(description)) => description.to_owned(),
            (None, None) => {
                format!(
                    "a condition on {}",
                    self.list(&self.theory.atoms_behind(&[atom.positive()]))
                )
            }
        }
    }

    pub(crate) fn literal(&self, literal: Literal) -> String {
        format!("{}{}", literal.sign().prefix(), self.atom(literal.atom()))
    }

    /// The names of those atoms that have one, in the order of terms.
    pub(crate) fn names(&self, atoms: impl IntoIterator<Item = Atom>) -> Vec<String> {
        let program = self.theory.program();
        let mut names: Vec<_> = atoms.into_iter().filter_map(|atom| program.name(atom)).collect();
        names.sort_by(|&left, &right| program.symbols().compare(left, right));
        names.dedup();
        names.into_iter().map(|name| program.symbols().display(name).to_string()).collect()
    }

    /// `a, b and c`.
    pub(crate) fn list(&self, atoms: &[Atom]) -> String {
        let quoted = |&atom: &Atom| match self.theory.is_helper(atom) {
            true => format!("`{}`", self.atom(atom)),
            false => self.atom(atom),
        };
        enumeration(&atoms.iter().map(quoted).collect::<Vec<_>>(), self.limit(ATOMS_IN_SENTENCE))
    }

    /// `{a, b}`.
    pub(crate) fn set(&self, names: &[impl AsRef<str>]) -> String {
        braced(names.iter().map(AsRef::as_ref), self.limit(ATOMS_IN_SET))
    }

    /// What a model prints.
    pub(crate) fn model(&self, model: &AtomSet) -> String {
        self.set(&self.theory.shown(model))
    }

    /// `a and b are true, and c is false`.
    pub(crate) fn state(&self, literals: &[Literal]) -> String {
        let mut groups: [Vec<Atom>; 3] = Default::default();
        for literal in literals {
            let is_fact = self.theory.fact(literal.atom()).is_some() && !self.theory.is_classical();
            let group = if literal.sign() == Sign::Not { 1 } else { 2 * usize::from(is_fact) };
            groups[group].push(literal.atom());
        }
        let predicates =
            [["is true", "are true"], ["is false", "are false"], ["is a fact", "are facts"]];
        let clauses = groups.iter().zip(predicates).filter(|(atoms, _)| !atoms.is_empty());
        let clause = |(atoms, predicate): (&Vec<Atom>, [&str; 2])| {
            format!("{} {}", self.list(atoms), predicate[usize::from(atoms.len() > 1)])
        };
        clauses.map(clause).collect::<Vec<_>>().join(", and ")
    }

    /// The values in `set` of the atoms that decide the literals, but for the facts.
    /// Of many atoms, only the true ones are named.
    pub(crate) fn state_behind(&self, literals: &[Literal], set: &AtomSet) -> String {
        let mut atoms = self.theory.atoms_deciding(literals, set);
        if atoms.iter().any(|&atom| self.theory.fact(atom).is_none()) {
            atoms.retain(|&atom| self.theory.fact(atom).is_none() || !set.contains(atom));
        }
        let value = |&atom: &Atom| if set.contains(atom) { atom.positive() } else { atom.not() };
        let (held, missing): (Vec<_>, Vec<_>) =
            atoms.iter().map(value).partition(|l| l.is_positive());
        if held.is_empty() || missing.len() <= 3 {
            return self.state(&[held, missing].concat());
        }
        format!("{}, and {} other atoms are false", self.state(&held), missing.len())
    }

    /// A ground rule as it would be written.
    pub(crate) fn ground(&self, rule: Rule<'_>) -> String {
        display_rule(self.theory.program(), rule).to_string()
    }

    pub(crate) fn span(&self, rule: usize) -> Option<Span> {
        self.theory.program().origin(rule).map(|origin| origin.statement)
    }

    /// `file:3`.
    pub(crate) fn address(&self, span: Span) -> String {
        let place = self.sources.locate(span);
        format!("{}:{}", place.file, place.line)
    }

    /// `line 3`, with the file's name unless it is the main one.
    pub(crate) fn place(&self, rule: usize) -> String {
        let Some(span) = self.span(rule) else { return format!("ground rule {}", rule + 1) };
        let place = self.sources.locate(span);
        match self.main == Some(span.source()) {
            true => format!("line {}", place.line),
            false => format!("line {} of {}", place.line, place.file),
        }
    }

    /// A piece of the source on one line.
    pub(crate) fn quote(&self, span: Span, length: usize) -> String {
        let words = self.sources.snippet(span).split_whitespace().take(self.limit(length));
        clipped(&words.collect::<Vec<_>>().join(" "), self.limit(length))
    }

    /// The rule's statement on one line.
    pub(crate) fn statement(&self, rule: usize) -> String {
        self.span(rule)
            .map_or_else(|| self.ground(self.rule(rule)), |span| self.quote(span, LINE_LENGTH))
    }

    fn substitution(&self, rule: usize) -> impl Iterator<Item = (&'a str, String)> {
        let (program, symbols) = (self.theory.program(), self.theory.program().symbols());
        let pairs = program.origin(rule).into_iter().flat_map(|origin| &origin.substitution);
        pairs.map(|&(variable, value)| (symbols.text(variable), symbols.display(value).to_string()))
    }

    /// ` with X=1, Y=2`, or nothing if the rule has no variables.
    pub(crate) fn with_values(&self, rule: usize) -> String {
        let pairs: Vec<_> =
            self.substitution(rule).map(|(name, value)| format!("{name}={value}")).collect();
        if pairs.is_empty() { String::new() } else { format!(" with {}", pairs.join(", ")) }
    }

    /// A remark on one instance, to stand below its statement.
    pub(crate) fn about_instance(&self, rule: usize, remark: &str) -> String {
        match self.with_values(rule) {
            values if values.is_empty() => remark.to_owned(),
            values => format!("{}: {remark}", values.trim_start()),
        }
    }

    fn shares_line(&self, span: Span) -> bool {
        let at = self.statements.partition_point(|&other| other < span);
        let neighbours = self.statements[at.saturating_sub(1)..].iter().take(3);
        neighbours
            .filter(|&&other| other != span)
            .any(|&other| self.address(other) == self.address(span))
    }

    pub(crate) fn contradictory_pair(&self, rule: usize) -> String {
        self.list(&self.theory.atoms_behind(self.rule(rule).body))
    }

    /// The rule within a sentence: `line 3 with X=1`. A short one that shares its line is quoted.
    pub(crate) fn cite(&self, rule: usize) -> String {
        let is_quoted = |&span: &Span| span.range().len() <= QUOTE_LENGTH && self.shares_line(span);
        let place = match self.span(rule).filter(is_quoted) {
            Some(span) => format!("`{}` ({})", self.quote(span, QUOTE_LENGTH), self.place(rule)),
            None => self.place(rule),
        };
        match self.role(rule) {
            Some(Role::StrongNegation) => {
                format!("the ban on both {}", self.contradictory_pair(rule))
            }
            Some(Role::Bound) => format!("the bound in {place}{}", self.with_values(rule)),
            _ => place + &self.with_values(rule),
        }
    }

    /// `file:3: statement`, with the statement's line breaks.
    pub(crate) fn show(&self, text: &mut Text, indent: usize, span: Span) {
        let mut start = format!("{}: ", self.address(span));
        let lines = self.sources.snippet(span).lines();
        for line in lines.clone().take(self.limit(LINES_OF_STATEMENT)) {
            text.line(
                indent,
                format_args!("{start}{}", clipped(line.trim(), self.limit(LINE_LENGTH))),
            );
            start = " ".repeat(start.chars().count().max(1));
        }
        self.rest(text, indent + start.len(), lines.count(), LINES_OF_STATEMENT);
    }

    /// The rules by statement, in the order of the source.
    pub(crate) fn by_statement(&self, rules: &[usize]) -> Vec<Vec<usize>> {
        let mut groups: BTreeMap<_, Vec<usize>> = BTreeMap::new();
        rules
            .iter()
            .for_each(|&rule| groups.entry(self.span(rule).ok_or(rule)).or_default().push(rule));
        groups.into_values().collect()
    }

    /// The rule's statement as a line of a list.
    pub(crate) fn heading(&self, text: &mut Text, indent: usize, rule: usize) {
        match self.span(rule) {
            Some(span) => self.show(text, indent, span),
            None => {
                text.line(indent, format_args!("{}: {}", self.place(rule), self.statement(rule)))
            }
        }
    }

    /// The statements of the rules. With `values`, each is followed by those of its variables.
    pub(crate) fn listing(&self, text: &mut Text, indent: usize, rules: &[usize], values: bool) {
        let groups = self.by_statement(rules);
        for group in groups.iter().take(self.limit(STATEMENTS)) {
            self.heading(text, indent, group[0]);
            let detail = |instance: &Vec<usize>| match self.role(instance[0]) {
                Some(Role::StrongNegation) => {
                    format!("{} cannot both hold", self.contradictory_pair(instance[0]))
                }
                _ => self.with_values(instance[0]),
            };
            let details = self.theory.by_instance(group);
            let details: Vec<_> =
                details.iter().map(detail).filter(|d| values && !d.is_empty()).collect();
            details
                .iter()
                .take(self.limit(INSTANCES))
                .for_each(|detail| text.line(indent + 4, detail.trim_start()));
            self.rest(text, indent + 4, details.len(), INSTANCES);
        }
        self.rest(text, indent, groups.len(), STATEMENTS);
    }

    pub(crate) fn span_json(&self, span: Span) -> Value {
        let place = self.sources.locate(span);
        let statement = self.sources.snippet(span);
        json!({ "file": place.file, "line": place.line, "column": place.column, "statement": statement })
    }

    /// The rule's place, statement and values.
    pub(crate) fn rule_json(&self, rule: usize) -> Value {
        let mut entry = match self.span(rule) {
            Some(span) => self.span_json(span),
            None => json!({ "file": null, "line": null, "statement": self.statement(rule) }),
        };
        entry["values"] = self.substitution(rule).collect();
        entry
    }

    /// An entry for each statement of the rules, with the values of each instance.
    pub(crate) fn listing_json(&self, rules: &[usize]) -> Value {
        let entry = |group: Vec<usize>| {
            let mut entry = self.rule_json(group[0]);
            let instances = self.theory.by_instance(&group).into_iter();
            entry["values"] =
                instances.map(|rules| self.substitution(rules[0]).collect::<Value>()).collect();
            entry
        };
        self.by_statement(rules).into_iter().map(entry).collect()
    }
}
