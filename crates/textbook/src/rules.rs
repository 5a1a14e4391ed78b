//! A normal program in the textbooks' terms: head(r), body⁺(r) and body⁻(r).

use satlab_program::{Atom, Components, Program, Sign};

/// `head :- positive, not negative.` No atom repeats within a part.
#[derive(Clone, Debug)]
pub(crate) struct NormalRule {
    /// A constraint has none.
    pub head: Option<Atom>,
    pub positive: Vec<Atom>,
    pub negative: Vec<Atom>,
}

/// The rules in which one atom occurs.
#[derive(Clone, Debug, Default)]
pub(crate) struct Occurrences {
    pub head: Vec<usize>,
    pub positive: Vec<usize>,
    pub negative: Vec<usize>,
}

/// The rules of a normal program under their indices, and where each atom occurs.
#[derive(Clone, Debug)]
pub(crate) struct Rules {
    rules: Vec<NormalRule>,
    occurrences: Vec<Occurrences>,
}

impl Rules {
    /// Reads a program of normal rules and constraints.
    pub fn new(program: &Program) -> Self {
        let read = |rule: satlab_program::Rule<'_>| {
            let atoms = |sign| {
                let signed = rule.body.iter().filter(|literal| literal.sign() == sign);
                let mut atoms: Vec<Atom> = signed.map(|literal| literal.atom()).collect();
                atoms.sort_unstable();
                atoms.dedup();
                atoms
            };
            let head = rule.head.first().copied();
            NormalRule { head, positive: atoms(Sign::Positive), negative: atoms(Sign::Not) }
        };
        let rules: Vec<NormalRule> = program.rules().map(read).collect();
        let mut occurrences = vec![Occurrences::default(); program.atom_count()];
        for (index, rule) in rules.iter().enumerate() {
            rule.head.iter().for_each(|atom| occurrences[atom.index()].head.push(index));
            rule.positive.iter().for_each(|atom| occurrences[atom.index()].positive.push(index));
            rule.negative.iter().for_each(|atom| occurrences[atom.index()].negative.push(index));
        }
        Self { rules, occurrences }
    }

    pub fn len(&self) -> usize {
        self.rules.len()
    }

    pub fn atom_count(&self) -> usize {
        self.occurrences.len()
    }

    pub fn atoms(&self) -> impl Iterator<Item = Atom> + use<> {
        (0..self.atom_count()).map(Atom::new)
    }

    pub fn of(&self, atom: Atom) -> &Occurrences {
        &self.occurrences[atom.index()]
    }

    /// For each rule, whether it is in the maximal grounded subprogram: whether its positive body
    /// can be derived when all negative bodies are ignored.
    pub fn grounded(&self) -> Vec<bool> {
        let mut missing: Vec<usize> = self.rules.iter().map(|rule| rule.positive.len()).collect();
        let mut ready: Vec<usize> = (0..self.len()).filter(|&rule| missing[rule] == 0).collect();
        let mut derived = vec![false; self.occurrences.len()];
        while let Some(rule) = ready.pop() {
            let Some(head) = self[rule].head.filter(|head| !derived[head.index()]) else {
                continue;
            };
            derived[head.index()] = true;
            for &user in &self.of(head).positive {
                missing[user] -= 1;
                if missing[user] == 0 {
                    ready.push(user);
                }
            }
        }
        missing.into_iter().map(|count| count == 0).collect()
    }

    /// Each rule with an atom of its negative body that depends on the rule's head in turn.
    fn negations_in_cycles(&self) -> impl Iterator<Item = (usize, Atom)> {
        let headed = (0..self.len()).filter_map(|rule| Some((rule, self[rule].head?)));
        let edges = headed.clone().flat_map(|(rule, head)| {
            let body = self[rule].positive.iter().chain(&self[rule].negative);
            body.map(move |atom| (head.index(), atom.index()))
        });
        let components = Components::new(self.atom_count(), edges);
        let negations = headed.flat_map(|(rule, head)| {
            self[rule].negative.iter().map(move |&atom| (rule, head, atom))
        });
        negations
            .filter(move |(_, head, atom)| {
                components.of(head.index()) == components.of(atom.index())
            })
            .map(|(rule, _, atom)| (rule, atom))
    }

    /// The atoms that are negated within a cycle. Once they have values, the rest of the program
    /// is stratified and leaves no choice.
    pub fn guessed_atoms(&self) -> Vec<Atom> {
        let mut atoms: Vec<Atom> = self.negations_in_cycles().map(|(_, atom)| atom).collect();
        atoms.sort_unstable();
        atoms.dedup();
        atoms
    }

    /// All rules in the program's order, but first those that negate an atom within a cycle.
    pub fn guessing_rules_first(&self) -> Vec<usize> {
        let mut guesses = vec![false; self.len()];
        self.negations_in_cycles().for_each(|(rule, _)| guesses[rule] = true);
        let mut order: Vec<usize> = (0..self.len()).collect();
        order.sort_by_key(|&rule| !guesses[rule]);
        order
    }

    /// Forgets where the rules outside `kept` occur. All rules keep their indices.
    pub fn restrict(&mut self, kept: &[bool]) {
        for Occurrences { head, positive, negative } in &mut self.occurrences {
            for rules in [head, positive, negative] {
                rules.retain(|&rule| kept[rule]);
            }
        }
    }
}

impl std::ops::Index<usize> for Rules {
    type Output = NormalRule;

    fn index(&self, rule: usize) -> &NormalRule {
        &self.rules[rule]
    }
}
