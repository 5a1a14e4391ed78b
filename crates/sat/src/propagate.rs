//! Unit propagation with two watched literals.

use satlab_cnf::Lit;

use crate::assignment::{FALSE, OPEN, Reason, TRUE};
use crate::clauses::HEADER;
use crate::watches::Watch;
use crate::{Cause, Conflict, Search};

impl Search {
    /// Assigns all that the clauses imply. Binary clauses go first: they are cheap, and make
    /// short reasons.
    pub(crate) fn propagate_units(&mut self) -> Result<(), Conflict> {
        let mut binary_head = self.propagated;
        while self.propagated < self.assignment.trail.len() {
            while let Some(&lit) = self.assignment.trail.get(binary_head) {
                binary_head += 1;
                self.propagate_binary(!lit)?;
            }
            let lit = self.assignment.trail[self.propagated];
            self.propagated += 1;
            self.statistics.propagations += 1;
            if !self.watches.long[(!lit).index()].is_empty() {
                self.propagate_long(!lit)?;
            }
        }
        Ok(())
    }

    #[inline]
    fn propagate_binary(&mut self, falsified: Lit) -> Result<(), Conflict> {
        for &other in &self.watches.binary[falsified.index()] {
            match self.assignment.values[other.index()] {
                TRUE => {}
                OPEN => self.assignment.assign(other, Reason::Binary(falsified)),
                _ => return Err(self.conflict.record(&[falsified, other], Cause::Clause, None)),
            }
        }
        Ok(())
    }

    #[inline]
    fn propagate_long(&mut self, falsified: Lit) -> Result<(), Conflict> {
        let mut watches = std::mem::take(&mut self.watches.long[falsified.index()]);
        let (mut read, mut kept) = (0, 0);
        let mut result = Ok(());
        self.ticks += watches.len() as u64;
        while let Some(&watch) = watches.get(read) {
            read += 1;
            watches[kept] = watch;
            kept += 1;
            let values = &self.assignment.values;
            if values[watch.blocker.index()] == TRUE {
                continue;
            }
            let (header, rest) = self.clauses.words[watch.clause.offset()..].split_at_mut(HEADER);
            let lits = &mut rest[..header[0].index()];
            let other = Lit::from_index(lits[0].index() ^ lits[1].index() ^ falsified.index());
            watches[kept - 1].blocker = other;
            if values[other.index()] == TRUE {
                continue;
            }
            lits[0] = other;
            if let Some(at) = lits[2..].iter().position(|lit| values[lit.index()] != FALSE) {
                lits[1] = std::mem::replace(&mut lits[at + 2], falsified);
                self.watches.long[lits[1].index()].push(Watch { blocker: other, ..watch });
                kept -= 1;
                continue;
            }
            lits[1] = falsified;
            if values[other.index()] == FALSE {
                result = Err(self.conflict.record(lits, Cause::Clause, Some(watch.clause)));
                break;
            }
            self.assignment.assign(other, Reason::Long(watch.clause));
        }
        watches.drain(kept..read);
        self.watches.long[falsified.index()] = watches;
        result
    }
}
