//! What every engine does with its answers, its events and its counts.

use std::ops::ControlFlow;

use satlab_interrupt::Interrupt;
use satlab_program::AtomSet;

use crate::{Event, Observer};

/// Why a run ended.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum End {
    /// The search is complete: there is no further answer.
    #[default]
    Exhausted,
    /// The callback or the observer asked for no more.
    Stopped,
    /// The interrupt was raised, or ASSAT's solver gave no verdict.
    Interrupted,
}

/// The outcome of a run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// The answers that were found.
    pub answers: u64,
    /// The two-way branchings. Trying the second side is no new choice.
    pub choices: u64,
    /// The dead ends, without those that lookahead only foresaw.
    pub conflicts: u64,
    /// Why the run ended.
    pub end: End,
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
            summary: Summary::default(),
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

    pub fn finish(self, outcome: Result<(), End>) -> Summary {
        let cut_short = self.stop.is_raised() && !self.interrupt.is_raised();
        let otherwise = if cut_short { End::Stopped } else { End::Exhausted };
        Summary { end: outcome.err().unwrap_or(otherwise), ..self.summary }
    }
}
