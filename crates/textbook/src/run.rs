//! What every engine does with its answers, its events and its counts.

use std::ops::ControlFlow;

use satlab_interrupt::Interrupt;
use satlab_program::AtomSet;

use crate::{End, Event, Observer};

/// The outcome of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// The answers that were found.
    pub answers: u64,
    /// The two-way branchings. Trying the second side is no new choice.
    pub choices: u64,
    /// The dead ends, without those that lookahead only foresaw.
    pub conflicts: u64,
    /// Why the run ended. An observer can stop it too, and ASSAT's solver can interrupt it.
    pub end: End,
}

impl Summary {
    /// A run that has not come to search.
    pub(crate) const UNSTARTED: Self =
        Self { answers: 0, choices: 0, conflicts: 0, end: End::Interrupted };
}

/// Takes each answer set, and says whether to go on.
pub type OnAnswer<'a> = dyn FnMut(&AtomSet) -> ControlFlow<()> + 'a;

/// The surroundings of a running engine. Its methods fail once the run has to end.
pub(crate) struct Run<'a> {
    pub summary: Summary,
    interrupt: &'a Interrupt,
    /// Follows the interrupt, and is also raised when the observer has had enough.
    stop: Interrupt,
    /// None if it is silent or has had enough.
    observer: Option<&'a mut dyn Observer>,
    on_answer: &'a mut OnAnswer<'a>,
}

impl<'a> Run<'a> {
    pub fn new(
        interrupt: &'a Interrupt,
        observer: &'a mut dyn Observer,
        on_answer: &'a mut OnAnswer<'a>,
    ) -> Self {
        let observer = observer.listens().then_some(observer);
        Self {
            summary: Summary::UNSTARTED,
            interrupt,
            stop: interrupt.child(),
            observer,
            on_answer,
        }
    }

    /// Raised once the run has to end.
    pub fn stop(&self) -> &Interrupt {
        &self.stop
    }

    pub fn is_observed(&self) -> bool {
        self.observer.is_some()
    }

    /// Builds an event and hands it over, if anyone listens.
    #[inline]
    pub fn tell(&mut self, event: impl FnOnce() -> Event) {
        if self.observer.as_mut().is_some_and(|observer| observer.observe(event()).is_break()) {
            self.observer = None;
            self.stop.raise();
        }
    }

    #[inline]
    pub fn poll(&self) -> Result<(), End> {
        let end = |_| if self.interrupt.is_raised() { End::Interrupted } else { End::Stopped };
        self.stop.check().map_err(end)
    }

    pub fn answer(&mut self, set: &AtomSet) -> Result<(), End> {
        self.poll()?;
        self.summary.answers += 1;
        self.tell(|| Event::Answer(set.clone()));
        if (self.on_answer)(set).is_break() { Err(End::Stopped) } else { Ok(()) }
    }

    /// Takes a stop by the callback for the end of the search, if nothing was left to search.
    pub fn unless_complete(&self, end: End, is_complete: bool) -> Result<(), End> {
        if is_complete && end == End::Stopped { self.poll() } else { Err(end) }
    }

    pub fn finish(self, outcome: Result<(), End>) -> Summary {
        let cut_short = self.stop.is_raised() && !self.interrupt.is_raised();
        let otherwise = if cut_short { End::Stopped } else { End::Exhausted };
        Summary { end: outcome.err().unwrap_or(otherwise), ..self.summary }
    }
}
