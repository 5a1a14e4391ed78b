//! SAT sweeping: a second solver reads the clauses around a variable, and proves that literals among
//! them are true or equal. Equal ones are merged, so two copies of a circuit become one.

use rustc_hash::FxHashMap;
use satlab_cnf::{Cnf, Lit, Var};

use super::occurrences::{Occurrences, Store};
use crate::{Observer, Options, Outcome, Solver};

/// The clauses in a neighbourhood, in the first rounds and then in all others.
const SIZES: [usize; 3] = [350, 1000, 3000];
/// The second solver gives up after so many ticks for each clause.
const TICKS_PER_CLAUSE: u64 = 1000;
/// Sweeping gets one tick for so many of the search, and earns more with each variable that it removes.
const RATIO: u64 = 10;
const REWARD: u64 = 4;
/// The second solver's variable 0 is true.
const TOP: Lit = Lit::from_index(0);

/// The clauses that the second solver has learnt, which a proof needs.
struct Lemmas(Cnf);

impl Observer for Lemmas {
    fn learnt(&mut self, clause: &[Lit]) {
        self.0.add_clause(clause);
    }
}

impl<O: Observer> Occurrences<'_, O> {
    /// Goes on with the centres that the last round has left. The search has `spent` so many ticks.
    pub(super) fn sweep(&mut self, centres: &mut Vec<Var>, round: usize, spent: u64) {
        let vars = self.assignment.var_count();
        let remaining = vars - self.eliminated.count - self.assignment.trail.len();
        // A neighbourhood with most of the clauses would be as hard as the problem.
        let size = SIZES[round.min(SIZES.len() - 1)].min(self.store.entries.len() / 3);
        if centres.is_empty() {
            centres.extend((0..vars).rev().map(Var::new));
        }
        let mut limit = self.ticks + spent / RATIO;
        let mut is_swept = vec![false; vars];
        while self.may_go_on(limit)
            && let Some(centre) = centres.pop()
        {
            if is_swept[centre.index()] || !self.may_remove(centre) {
                continue;
            }
            let (mut solver, neighbours) = self.neighbourhood(centre, size);
            // The nearest fifth would have much the same neighbourhood.
            for var in &neighbours[..neighbours.len() / 5] {
                is_swept[var.index()] = true;
            }
            let outer = |lit: Lit| neighbours[lit.var().index() - 1].lit(lit.is_positive());
            let equal = equal_pairs(&mut solver, |lit| self.may_remove(outer(lit).var()));
            self.ticks += solver.work();
            if equal.is_empty() {
                continue;
            }
            for lemma in solver.observer.0.clauses().filter(|lemma| !lemma.contains(&TOP)) {
                let lits = lemma.iter().copied().filter(|&lit| lit != !TOP);
                self.observer.derived(&lits.map(outer).collect::<Vec<_>>());
            }
            for (kept, lit) in equal {
                limit += REWARD * spent / remaining as u64;
                if kept == TOP {
                    self.derive(&[outer(lit)]);
                    self.propagate();
                } else {
                    self.substitute(outer(lit), outer(kept));
                }
            }
            while let Some(var) = self.pop_touched() {
                is_swept[var.index()] = false;
                centres.push(var);
            }
        }
    }

    /// A solver with so many clauses, breadth first, and what its variables from 1 on stand for.
    fn neighbourhood(&mut self, centre: Var, size: usize) -> (Solver<(), Lemmas>, Vec<Var>) {
        let mut solver = Solver::with_hooks((), Lemmas(Cnf::new()));
        solver.set_options(Options::PLAIN);
        solver.set_work_budget(Some(TICKS_PER_CLAUSE * size as u64));
        solver.add_clause(&[TOP]);
        let mut vars = vec![centre];
        let mut places = FxHashMap::from_iter([(centre, 0)]);
        let mut room = size;
        let mut inner = Vec::new();
        let mut next = 0;
        while room > 0 && next < vars.len() {
            let lists = [true, false].map(|sign| &self.lists[vars[next].lit(sign).index()]);
            for lits in lists.into_iter().flatten().map(|&clause| self.lits(clause)) {
                let is_taken = |lit: &Lit| places.get(&lit.var()).is_some_and(|&at| at < next);
                if room == 0 || lits.is_empty() || lits.iter().any(is_taken) {
                    continue;
                }
                inner.clear();
                for lit in lits {
                    let place = *places.entry(lit.var()).or_insert(vars.len());
                    if place == vars.len() {
                        vars.push(lit.var());
                    }
                    inner.push(Var::new(place + 1).lit(lit.is_positive()));
                }
                solver.add_clause(&inner);
                room -= 1;
            }
            next += 1;
        }
        self.ticks += 25 * (10 + size - room) as u64;
        (solver, vars)
    }

    /// Replaces a literal by an equal one.
    fn substitute(&mut self, lit: Lit, kept: Lit) {
        self.derive(&[!lit, kept]);
        self.derive(&[lit, !kept]);
        self.propagate();
        if !self.assignment.is_open(lit.var()) {
            return;
        }
        let mut resolvents = Store::default();
        for (old, new) in [(lit, kept), (!lit, !kept)] {
            self.purge_removed(old);
            for lits in self.lists[old.index()].iter().map(|&clause| self.lits(clause)) {
                if !lits.contains(&!new) {
                    let rest = lits.iter().copied().filter(|&it| it != old && it != new);
                    resolvents.push(rest.chain([new]));
                }
            }
        }
        self.replace(lit.var(), &resolvents);
    }
}

/// Pairs of literals that agree in all models. The second of each may be removed, and is no first.
fn equal_pairs(
    solver: &mut Solver<(), Lemmas>,
    may_remove: impl Fn(Lit) -> bool,
) -> Vec<(Lit, Lit)> {
    let mut pairs = Vec::new();
    if solver.solve(&[]) != Outcome::Satisfiable {
        return pairs;
    }
    let mut rng = fastrand::Rng::with_seed(0);
    // The literals of a class have agreed in each model so far. Those that must stay come first.
    let mut classes = vec![solver.assignment().trail().to_vec()];
    classes[0][1..].sort_by_key(|&lit| (may_remove(lit), lit));
    while let Some(class) = classes.last_mut() {
        let Some(at) = (1..class.len()).find(|&at| may_remove(class[at])) else {
            classes.pop();
            continue;
        };
        let kept = class[0];
        let lit = class[at];
        solver.undo_decisions();
        for index in 0..solver.var_count() {
            solver.prefer(Var::new(index).lit(rng.bool()));
        }
        let mut outcome = solver.solve(&[kept, !lit]);
        if outcome == Outcome::Unsatisfiable {
            outcome = solver.solve(&[!kept, lit]);
        }
        match outcome {
            Outcome::Unknown => break,
            Outcome::Unsatisfiable => {
                class.remove(at);
                pairs.push((kept, lit));
                for clause in [[kept, !lit], [!kept, lit]] {
                    solver.add_clause(&clause);
                    solver.observer.learnt(&clause);
                }
            }
            Outcome::Satisfiable => {
                for at in 0..classes.len() {
                    let part = classes[at].extract_if(.., |lit| solver.is_true(*lit)).collect();
                    classes.push(part);
                }
                classes.retain(|class| class.len() > 1);
            }
        }
    }
    pairs
}
