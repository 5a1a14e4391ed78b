//! The strategy fbu: the text's DLL with failed literals, and no learning.

use satlab_cnf::Var;

use crate::backtracking::{Agenda, Node, Search};
use crate::completion::{Completion, StabilityTest, variable};
use crate::dpll::ClauseSet;
use crate::lookahead::{Probing, look_ahead};
use crate::run::Run;
use crate::{Assumption, ClauseStep, End, Event};

pub(super) struct Backtracking<'a> {
    completion: &'a Completion,
    clauses: ClauseSet,
    test: StabilityTest<'a>,
    guesses: Agenda<Var>,
    /// The guesses can leave the atoms of a positive loop open.
    atoms: Agenda<Var>,
    has_empty_clause: bool,
}

impl<'a> Backtracking<'a> {
    pub fn new(completion: &'a Completion) -> Self {
        Self {
            completion,
            clauses: ClauseSet::new(&completion.clauses),
            test: StabilityTest::new(completion),
            guesses: Agenda::new(completion.guessed_variables()),
            atoms: Agenda::new(completion.rules.atoms().map(variable).collect()),
            has_empty_clause: false,
        }
    }
}

impl Search for Backtracking<'_> {
    type Choice = Var;
    type Mark = [usize; 3];

    fn start(&mut self, run: &mut Run<'_>) -> Result<Node<Var>, End> {
        self.has_empty_clause = !self.clauses.propagate(Some(run));
        let best = look_ahead(self, run)?;
        if self.has_empty_clause {
            return Ok(Node::DeadEnd);
        }
        let clauses = &self.clauses;
        if let Some(var) = best.or_else(|| self.atoms.open(|var| clauses.is_open(var)).next()) {
            return Ok(Node::Split(var));
        }
        let is_true = |literal| clauses.is_true(literal);
        if !self.test.violated_loops(is_true, run).is_empty() {
            return Ok(Node::DeadEnd);
        }
        run.answer(&self.completion.atoms(is_true))?;
        Ok(Node::Done)
    }

    fn assumption(var: Var, first: bool) -> Assumption {
        Assumption::Literal(var.lit(first))
    }

    fn descend(&mut self, var: Var, first: bool, run: &mut Run<'_>) -> Result<Node<Var>, End> {
        self.clauses.assign(var.lit(first));
        self.start(run)
    }

    fn mark(&self) -> Self::Mark {
        [self.clauses.trail().len(), self.guesses.settled, self.atoms.settled]
    }

    fn undo(&mut self, [length, guesses, atoms]: Self::Mark) {
        self.clauses.undo(length);
        (self.guesses.settled, self.atoms.settled) = (guesses, atoms);
    }
}

impl Probing for Backtracking<'_> {
    type Variable = Var;
    type Failure = ();

    fn candidates(&mut self) -> Vec<Var> {
        self.guesses.open(|var| self.clauses.is_open(var)).collect()
    }

    fn is_open(&self, var: Var) -> bool {
        self.clauses.is_open(var)
    }

    fn is_dead_end(&self) -> bool {
        self.has_empty_clause
    }

    fn probe(&mut self, var: Var, value: bool) -> Result<usize, ()> {
        let length = self.clauses.trail().len();
        self.clauses.assign(var.lit(value));
        let implied = self.clauses.propagate(None).then(|| self.clauses.trail().len() - length);
        self.clauses.undo(length);
        implied.ok_or(())
    }

    fn refute(&mut self, var: Var, failed: bool, (): (), run: &mut Run<'_>) {
        run.tell(|| Event::Clause(ClauseStep::Refuted(var.lit(failed))));
        self.clauses.assign(var.lit(!failed));
        self.has_empty_clause = !self.clauses.propagate(Some(run));
    }
}
