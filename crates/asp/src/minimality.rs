//! The minimality check for components with a head cycle.
//!
//! There, source pointers miss some unfounded sets. So for each total assignment a second solver
//! looks for a set of true atoms that no rule supports from outside.

mod refutation;
mod tester;

use satlab_cnf::{Lit, Var};
use satlab_interrupt::Interrupt;
use satlab_program::{Atom, HeadKind, Literal, Rule, Weight};
use satlab_sat::{Assignment, Conflict, Outcome, Search};

use self::refutation::Refutation;
use self::tester::Tester;
use crate::atoms::Atoms;
use crate::{Inference, Options};

/// Partial checks go on until so many in a row have not shortened the clause.
const MOST_PATIENCE: usize = 6;
/// Each unit of that patience is earned by so many failed checks, so an easy program pays for none.
const FAILURES_FOR_PATIENCE: usize = if cfg!(test) { 1 } else { 20 };
/// The conflicts that one partial check may take.
const PARTIAL_BUDGET: u64 = 200;

/// A literal of the main solver. For an atom of the component under no negation, also the
/// tester's literal that says "in the unfounded set".
#[derive(Clone, Copy, Debug)]
struct Part {
    lit: Lit,
    dropped: Option<Lit>,
}

#[derive(Clone, Debug)]
struct ComponentRule {
    disjunctive: bool,
    head: Vec<Part>,
    /// If this is false, so is the body.
    body_lit: Lit,
    body: Vec<(Part, Weight)>,
    /// How much weight the body can do without.
    slack: Weight,
}

#[derive(Clone, Debug)]
pub(crate) struct Minimality {
    tester: Tester,
    rules: Vec<ComponentRule>,
    options: Options,
    failures: usize,
}

impl Minimality {
    /// `fixed` is the main solver's level 0, here and for each rule.
    pub(crate) fn new(
        component: impl Iterator<Item = Atom>,
        atoms: &Atoms,
        fixed: &Assignment,
        options: Options,
    ) -> Self {
        let tester = Tester::new(component.map(|atom| (atom, atoms.of(atom))), fixed);
        Self { tester, rules: Vec::new(), options, failures: 0 }
    }

    pub(crate) fn set_interrupt(&mut self, interrupt: Interrupt) {
        self.tester.set_interrupt(interrupt);
    }

    /// Adds a rule with a head atom in the component.
    pub(crate) fn add_rule(
        &mut self,
        rule: &Rule<'_>,
        body_lit: Lit,
        atoms: &Atoms,
        fixed: &Assignment,
    ) {
        let part = |literal: Literal| Part {
            lit: atoms.lit(literal),
            dropped: self.tester.dropped(literal.atom()).filter(|_| literal.is_positive()),
        };
        let total: Weight = rule.weighted_body().map(|(_, weight)| weight).sum();
        let rule = ComponentRule {
            disjunctive: rule.kind == HeadKind::Disjunction && rule.head.len() > 1,
            head: rule.head.iter().map(|atom| part(atom.positive())).collect(),
            body_lit,
            body: rule.weighted_body().map(|(literal, weight)| (part(literal), weight)).collect(),
            slack: total - rule.bound().max(0),
        };
        self.tester.add_rule(&rule, fixed);
        self.rules.push(rule);
    }

    /// The variables that the check depends on.
    pub(crate) fn scope(&self) -> Vec<Var> {
        let in_rules = self.rules.iter().flat_map(|rule| {
            let parts = rule.head.iter().chain(rule.body.iter().map(|(part, _)| part));
            parts.map(|part| part.lit).chain([rule.body_lit])
        });
        let mut vars: Vec<Var> = self.tester.inputs().chain(in_rules).map(Lit::var).collect();
        vars.sort_unstable();
        vars.dedup();
        vars
    }

    /// The same check for a main solver with other variables.
    pub(crate) fn renamed(&self, rename: &mut dyn FnMut(Lit) -> Lit) -> Self {
        let mut check = self.clone();
        check.tester.rename(rename);
        for rule in &mut check.rules {
            rule.body_lit = rename(rule.body_lit);
            for part in rule.head.iter_mut().chain(rule.body.iter_mut().map(|(part, _)| part)) {
                part.lit = rename(part.lit);
            }
        }
        check
    }

    pub(crate) fn check(&mut self, search: &mut Search) -> Result<(), Conflict> {
        match self.tester.test(search.assignment()) {
            Outcome::Unsatisfiable => return Ok(()),
            Outcome::Unknown => return Err(search.abandon()),
            Outcome::Satisfiable => self.failures += 1,
        }
        let clause = self.refute(search.assignment()).clause;
        if self.options.support_signs {
            // The more rules apply, the fewer sets are unfounded.
            clause.iter().for_each(|&lit| search.prefer(lit));
        }
        if self.options.partial_checks {
            search.learn(&clause)?;
        }
        Err(search.fail(&clause, Inference::Minimality.token(0)))
    }

    /// Why the assignment is not minimal, after a failed check. Partial checks spare the false
    /// literals from the latest back, since an earlier and shorter clause rules out far more.
    fn refute(&mut self, assignment: &Assignment) -> Refutation {
        let mut refutation = Refutation::new(&self.rules, &self.tester, assignment, |_| false);
        let earned = (self.failures / FAILURES_FOR_PATIENCE).min(MOST_PATIENCE);
        let mut patience = if self.options.partial_checks { earned } else { 0 };
        let (mut fewest, mut needed) = (refutation.blockers.len(), Vec::new());
        let position = |lit: Lit| assignment.position_of(lit.var());
        while patience > 0
            && let Some(&latest) = refutation.blockers.iter().rfind(|lit| !needed.contains(*lit))
        {
            patience -= 1;
            let is_spared = |lit: Lit| position(lit) >= position(latest) && !needed.contains(&lit);
            if !self.tester.test_sparing(assignment, is_spared, PARTIAL_BUDGET) {
                needed.push(latest);
                continue;
            }
            refutation = Refutation::new(&self.rules, &self.tester, assignment, is_spared);
            if refutation.blockers.len() < fewest {
                (fewest, patience) = (refutation.blockers.len(), earned);
            }
        }
        refutation
    }
}

#[cfg(test)]
mod tests;
