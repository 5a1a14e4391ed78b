//! Depth-first search of a binary tree, which the engines without learning share.

use crate::run::Run;
use crate::{Assumption, End, Event};

/// What an engine makes of a node.
pub(crate) enum Node<Choice> {
    /// No answer lies below it.
    DeadEnd,
    /// Its answers have been reported.
    Done,
    /// It has two children, one for each side of the choice.
    Split(Choice),
}

/// An engine's state at the current node.
pub(crate) trait Search {
    /// What a node splits on.
    type Choice: Copy;
    /// Enough to return to a node.
    type Mark;

    /// Whether an answer is all there is in its node.
    const ONE_ANSWER_A_LEAF: bool = true;

    /// Works on the root.
    fn start(&mut self, run: &mut Run<'_>) -> Result<Node<Self::Choice>, End>;

    /// What the first or the second side of a choice assumes.
    fn assumption(choice: Self::Choice, first: bool) -> Assumption;

    /// Goes down to a child of the current node, and works on it.
    fn descend(
        &mut self,
        choice: Self::Choice,
        first: bool,
        run: &mut Run<'_>,
    ) -> Result<Node<Self::Choice>, End>;

    fn mark(&self) -> Self::Mark;

    fn undo(&mut self, mark: Self::Mark);
}

/// Visits the whole tree. The stack is explicit, since a path can be as long as the program.
pub(crate) fn explore<S: Search>(mut search: S, run: &mut Run<'_>) -> Result<(), End> {
    let mut second_sides = Vec::new();
    let mut depth = 0;
    let mut visited = search.start(run);
    loop {
        let node = match visited {
            Ok(node) => node,
            Err(end) => {
                return run.unless_complete(end, S::ONE_ANSWER_A_LEAF && second_sides.is_empty());
            }
        };
        run.summary.conflicts += u64::from(matches!(node, Node::DeadEnd));
        let (choice, first) = if let Node::Split(choice) = node {
            run.summary.choices += 1;
            second_sides.push((choice, search.mark(), depth));
            (choice, true)
        } else {
            let Some((choice, mark, parent_depth)) = second_sides.pop() else { return Ok(()) };
            search.undo(mark);
            depth = parent_depth;
            (choice, false)
        };
        run.poll()?;
        depth += 1;
        let assumption = S::assumption(choice, first);
        run.tell(|| Event::Branch { depth, assumption, second: !first });
        visited = search.descend(choice, first, run);
    }
}

/// The candidates for a choice, in the order of preference.
pub(crate) struct Agenda<T> {
    candidates: Vec<T>,
    /// So many at the front are settled in the current node. An engine's mark includes this.
    pub settled: usize,
}

impl<T: Copy> Agenda<T> {
    pub fn new(candidates: Vec<T>) -> Self {
        Self { candidates, settled: 0 }
    }

    /// The candidates that are still open. A settled one must stay settled in all nodes below.
    pub fn open(&mut self, is_open: impl Fn(T) -> bool) -> impl Iterator<Item = T> {
        let rest = &self.candidates[self.settled..];
        self.settled += rest.iter().take_while(|&&candidate| !is_open(candidate)).count();
        self.candidates[self.settled..].iter().copied().filter(move |&candidate| is_open(candidate))
    }
}
