//! Counting answer sets without visiting each.

use satlab_count::{Count, Task};
use satlab_program::Atom;

use crate::Solver;

impl Solver {
    /// The number of answer sets that [`for_each_answer`](Self::for_each_answer) would list.
    pub fn count(&mut self, projection: Option<&[Atom]>) -> Count {
        let theory = self.core.propagator();
        let mut task = Task::default();
        task.threads = self.threads;
        task.projection = projection.map(|atoms| self.meaning.vars(atoms));
        task.opaque = theory.unfounded.graph().scopes();
        task.opaque.extend(theory.minimality.iter().map(|check| check.scope()));
        satlab_count::count(&mut self.core, &task)
    }
}
