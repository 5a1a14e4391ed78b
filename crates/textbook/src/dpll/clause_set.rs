//! The clause set Γ under a partial assignment.

use satlab_cnf::{Cnf, Lit, Var};

use crate::run::Run;
use crate::{ClauseStep, Event};

/// `assign(l, Γ)` drops the clauses with `l` and strikes `¬l` from the rest. Counters stand in
/// for that, so that it can be undone.
pub(crate) struct ClauseSet {
    clauses: Vec<Clause>,
    /// By literal, the clauses that hold it.
    occurrences: Vec<Vec<usize>>,
    /// By literal.
    is_true: Vec<bool>,
    trail: Vec<Lit>,
    /// The clauses that have shrunk to at most one literal, and are still to be looked at.
    short: Vec<usize>,
}

struct Clause {
    literals: Vec<Lit>,
    /// The literals that are true.
    satisfied: usize,
    /// The literals that are not false.
    left: usize,
}

impl ClauseSet {
    pub fn new(cnf: &Cnf) -> Self {
        let mut occurrences = vec![Vec::new(); 2 * cnf.var_count()];
        let mut clauses = Vec::new();
        for (index, clause) in cnf.clauses().enumerate() {
            let mut literals = Vec::new();
            for &literal in clause {
                if occurrences[literal.index()].last() != Some(&index) {
                    occurrences[literal.index()].push(index);
                    literals.push(literal);
                }
            }
            clauses.push(Clause { satisfied: 0, left: literals.len(), literals });
        }
        let short = (0..clauses.len()).filter(|&clause| clauses[clause].left <= 1).collect();
        let is_true = vec![false; occurrences.len()];
        Self { clauses, occurrences, is_true, trail: Vec::new(), short }
    }

    pub fn is_true(&self, literal: Lit) -> bool {
        self.is_true[literal.index()]
    }

    pub fn is_open(&self, var: Var) -> bool {
        !self.is_true(var.positive()) && !self.is_true(var.negative())
    }

    /// The true literals in the order they were assigned.
    pub fn trail(&self) -> &[Lit] {
        &self.trail
    }

    /// The first literal that is left of a clause, unless the clause is dropped or empty.
    pub fn first_literal(&self, clause: usize) -> Option<Lit> {
        let clause = Some(&self.clauses[clause]).filter(|clause| clause.satisfied == 0)?;
        clause.literals.iter().copied().find(|literal| self.is_open(literal.var()))
    }

    pub fn assign(&mut self, literal: Lit) {
        self.is_true[literal.index()] = true;
        self.trail.push(literal);
        for &index in &self.occurrences[literal.index()] {
            self.clauses[index].satisfied += 1;
        }
        for &index in &self.occurrences[(!literal).index()] {
            let clause = &mut self.clauses[index];
            clause.left -= 1;
            if clause.left == 1 && clause.satisfied == 0 {
                self.short.push(index);
            }
        }
    }

    /// Assigns the literals of unit clauses. Tells whether that ends without an empty clause.
    pub fn propagate(&mut self, mut run: Option<&mut Run<'_>>) -> bool {
        let mut next = 0;
        while let Some(&index) = self.short.get(next) {
            next += 1;
            let Clause { literals, satisfied: 0, .. } = &self.clauses[index] else { continue };
            let unit = self.first_literal(index);
            if let Some(run) = &mut run {
                run.tell(|| {
                    Event::Clause(match unit {
                        Some(literal) => ClauseStep::Implied { literal, reason: literals.clone() },
                        None => ClauseStep::Conflict(literals.clone()),
                    })
                });
            }
            let Some(literal) = unit else { return false };
            self.assign(literal);
        }
        self.short.clear();
        true
    }

    /// Keeps the first `length` literals of the trail, which left no unit clause.
    pub fn undo(&mut self, length: usize) {
        self.short.clear();
        for literal in self.trail.drain(length..) {
            self.is_true[literal.index()] = false;
            for &index in &self.occurrences[literal.index()] {
                self.clauses[index].satisfied -= 1;
            }
            for &index in &self.occurrences[(!literal).index()] {
                self.clauses[index].left += 1;
            }
        }
    }
}
