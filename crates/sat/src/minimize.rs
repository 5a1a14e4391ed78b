//! Recursive minimisation of learnt clauses (Sörensson and Biere).

use satlab_cnf::Lit;

use crate::analyze::{Analysis, Mark, Pending};
use crate::assignment::Reason;
use crate::{Propagator, Search};

/// Beyond these sizes, looking for binary clauses to resolve with costs more than it saves.
const LONGEST_RESOLVED: usize = 60;
const MOST_BINARIES: usize = 200;

impl Analysis {
    /// Drops each literal of the learnt clause whose falsity follows from that of the others.
    pub(crate) fn minimize(&mut self, search: &Search, propagator: &impl Propagator) {
        self.levels.count(&search.assignment, &self.learnt);
        let mut kept = 1;
        for at in 1..self.learnt.len() {
            let lit = self.learnt[at];
            if !(self.may_be_implied(lit, search) && self.is_implied(lit, search, propagator)) {
                self.learnt[kept] = lit;
                kept += 1;
            }
        }
        self.learnt.truncate(kept);
    }

    /// Drops each literal `b` for which the asserting literal `a` has a binary clause `a -b`.
    pub(crate) fn resolve_with_binaries(&mut self, search: &Search) {
        let others = search.watches.binary(self.learnt[0]);
        if self.learnt.len() > LONGEST_RESOLVED || others.len() > MOST_BINARIES {
            return;
        }
        for &other in others.iter().filter(|other| self.marks[other.var().index()] == Mark::Seen) {
            if let Some(at) = self.learnt[1..].iter().position(|&lit| lit == !other) {
                self.learnt.swap_remove(at + 1);
            }
        }
    }

    /// An implied literal rests on an earlier one of its own level, so the clause must have one.
    #[inline]
    fn may_be_implied(&self, lit: Lit, search: &Search) -> bool {
        let record = search.assignment.records[lit.var().index()];
        self.levels.has_earlier(record.level, record.position) && record.reason != Reason::None
    }

    /// Searches depth first for a path of reasons from `root` that avoids the clause.
    fn is_implied(&mut self, root: Lit, search: &Search, propagator: &impl Propagator) -> bool {
        let mut implied = self.expand(root, search, propagator);
        while let Some(Pending { lit, expanded }) = self.stack.pop() {
            if expanded {
                // All above it on the stack is settled, and on failure it lies on the path.
                self.marks[lit.var().index()] = if implied { Mark::Seen } else { Mark::Needed };
                self.marked.push(lit.var());
            } else if implied && self.marks[lit.var().index()] == Mark::Unseen {
                self.stack.push(Pending { lit, expanded: true });
                implied = self.expand(lit, search, propagator);
            }
        }
        implied
    }

    /// Stacks the unsettled literals of the reason, unless one of them is plainly needed.
    #[inline]
    fn expand(&mut self, lit: Lit, search: &Search, propagator: &impl Propagator) -> bool {
        for &cause in search.reason(!lit, propagator, &mut self.buffer) {
            match self.marks[cause.var().index()] {
                Mark::Seen => {}
                Mark::Needed => return false,
                Mark::Unseen => {
                    let record = search.assignment.records[cause.var().index()];
                    if record.level == 0 {
                        continue;
                    }
                    if !self.levels.has_earlier(record.level, record.position) {
                        return false;
                    }
                    self.stack.push(Pending { lit: cause, expanded: false });
                }
            }
        }
        true
    }
}
