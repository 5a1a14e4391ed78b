//! The rules in which each atom occurs.

use satlab_program::{Atom, Literal, Program, Weight};

#[derive(Clone, Debug, Default)]
pub(crate) struct Index {
    heads: Vec<Vec<usize>>,
    bodies: Vec<Vec<(usize, Literal, Weight)>>,
}

impl Index {
    pub fn new(program: &Program) -> Self {
        let atoms = program.atom_count();
        let mut index = Self { heads: vec![vec![]; atoms], bodies: vec![vec![]; atoms] };
        for (at, rule) in program.rules().enumerate() {
            for atom in rule.head {
                let rules = &mut index.heads[atom.index()];
                if rules.last() != Some(&at) {
                    rules.push(at);
                }
            }
            for (literal, weight) in rule.weighted_body() {
                index.bodies[literal.atom().index()].push((at, literal, weight));
            }
        }
        index
    }

    /// The rules with the atom in their head.
    pub fn heads(&self, atom: Atom) -> &[usize] {
        &self.heads[atom.index()]
    }

    /// Each occurrence of the atom in a body: the rule, the literal and its weight.
    pub fn bodies(&self, atom: Atom) -> &[(usize, Literal, Weight)] {
        &self.bodies[atom.index()]
    }
}
