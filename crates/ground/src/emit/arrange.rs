//! Putting a ground program into the order of its text.

use satlab_program::{Atom, AtomSet, Literal, Output, Program, Role, Rule};

/// The atoms of the old program under their new numbers.
struct Renumbering<'p> {
    old: &'p Program,
    new: Program,
    numbers: Vec<Option<Atom>>,
}

impl Renumbering<'_> {
    fn atom(&mut self, atom: Atom) -> Atom {
        *self.numbers[atom.index()].get_or_insert_with(|| {
            let new = self.new.new_atom();
            if let Some(name) = self.old.name(atom) {
                self.new.set_name(new, name);
            }
            if let Some(text) = self.old.description(atom) {
                self.new.set_description(new, text.to_owned());
            }
            new
        })
    }

    fn literal(&mut self, literal: Literal) -> Literal {
        self.atom(literal.atom()).literal(literal.sign())
    }

    fn copy_rule(&mut self, index: usize) {
        let rule = self.old.rule(index);
        let head: Vec<Atom> = rule.head.iter().map(|&atom| self.atom(atom)).collect();
        let body: Vec<Literal> = rule.body.iter().map(|&literal| self.literal(literal)).collect();
        let copy = Rule::new(rule.kind, &head, &body);
        let copy = self
            .new
            .add_rule(rule.sum.map_or(copy, |(bound, weights)| copy.weighted(bound, weights)));
        if let Some(origin) = self.old.origin(index) {
            self.new.set_origin(copy, origin.clone());
        }
    }

    /// Whether the output shows an atom that only dropped instances have mentioned.
    fn is_void(&self, output: &Output) -> bool {
        output.condition.is_some_and(|literal| {
            literal.is_positive()
                && self.old.name(literal.atom()) == Some(output.symbol)
                && self.numbers[literal.atom().index()].is_none()
        })
    }

    fn copy_directives(&mut self) {
        let old = self.old;
        for objective in old.objectives() {
            self.new.add_cost(objective.priority, None, objective.constant);
            for &(literal, weight) in &objective.terms {
                let literal = self.literal(literal);
                self.new.add_cost(objective.priority, Some(literal), weight);
            }
        }
        let mut outputs = Vec::new();
        for output in old.outputs() {
            if !self.is_void(output) {
                outputs
                    .push((output.condition.map(|literal| self.literal(literal)), output.symbol));
            }
        }
        outputs.sort_by_key(|&(condition, _)| condition);
        outputs.into_iter().for_each(|(condition, symbol)| self.new.add_output(symbol, condition));
        if let Some(atoms) = old.projection() {
            let atoms: Vec<Atom> =
                atoms.iter().filter_map(|atom| self.numbers[atom.index()]).collect();
            self.new.add_projection(&atoms);
        }
    }
}

/// The rules by statement, with the constraints of strong negation last. Named atoms are numbered
/// by first appearance, and helpers after them. The table of terms is left empty.
pub(super) fn in_written_order(
    old: &Program,
    sources: &[(u32, Role)],
    written: &AtomSet,
) -> Program {
    let mut order: Vec<usize> = (0..old.rule_count()).collect();
    order.sort_by_key(|&index| {
        let (statement, role) = sources[index];
        (role == Role::StrongNegation, statement, role == Role::Definition)
    });
    let mut copy = Renumbering { old, new: Program::new(), numbers: vec![None; old.atom_count()] };
    let appearances = order.iter().map(|&index| old.rule(index)).flat_map(|rule| {
        rule.head.iter().copied().chain(rule.body.iter().map(|literal| literal.atom()))
    });
    for atom in appearances.chain(written.iter()).filter(|&atom| old.name(atom).is_some()) {
        copy.atom(atom);
    }
    order.into_iter().for_each(|index| copy.copy_rule(index));
    copy.copy_directives();
    copy.new
}
