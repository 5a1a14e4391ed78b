//! Stopping a grounding that is interrupted, endless or huge.

use satlab_source::{Diagnostic, Span};

use super::Grounder;
use crate::messages::brief;
use crate::{Error, Limits, Progress};

/// The steps between two looks at the limits.
const INTERVAL: u64 = 1 << 12;

/// Why grounding ends early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    Interrupted,
    Atoms,
    Memory,
    Steps,
}

/// The error for a stop in the statement at `span`. If that is recursive, `latest` is its last atom.
pub(crate) fn limit_error(
    stop: Stop,
    limits: &Limits,
    span: Span,
    latest: Option<String>,
) -> Error {
    let (passed, flag) = match stop {
        Stop::Interrupted => return Error::Interrupted,
        Stop::Atoms => (format!("makes more than {} atoms", limits.atoms), "--max-atoms"),
        Stop::Memory => (format!("needs more than {} MB", limits.megabytes), "--max-memory"),
        Stop::Steps => (format!("takes more than {} steps", limits.steps), "--max-steps"),
    };
    let error = Diagnostic::error(format!("grounding {passed}"));
    let error = match latest {
        Some(atom) => error
            .label(span, "this rule feeds itself, and may never end")
            .because(format!("it has come as far as `{atom}`"))
            .help("bound the term that grows, for example with `X < 100` in the body"),
        None => error
            .label(span, "the limit was passed in this statement")
            .help("use smaller domains, or split a rule with many variables into several"),
    };
    error.help(format!("if the size is intended, raise the limit with {flag}")).into()
}

impl Grounder<'_> {
    /// Counts one step.
    #[inline]
    pub fn tick(&mut self) -> Result<(), Stop> {
        self.steps += 1;
        if self.steps.is_multiple_of(INTERVAL) { self.poll() } else { Ok(()) }
    }

    /// Counts work that is worth many steps.
    pub fn spend(&mut self, steps: usize) -> Result<(), Stop> {
        let before = self.steps / INTERVAL;
        self.steps += steps as u64;
        if self.steps / INTERVAL == before { Ok(()) } else { self.poll() }
    }

    #[cold]
    fn poll(&self) -> Result<(), Stop> {
        if let Some(hook) = &self.options.progress {
            let rules = self.emitter.program.rule_count() as u64;
            hook(Progress { atoms: self.store.atoms, rules });
        }
        self.check_limits()
    }

    /// The size of the largest set of tuples. These cost as much as atoms.
    fn tuples(&self) -> u64 {
        self.collector.tuples().max(self.directives.tuples()) as u64
    }

    pub(super) fn check_limits(&self) -> Result<(), Stop> {
        let limits = &self.options.limits;
        let bytes = self.store.bytes
            + self.eval.symbols.bytes()
            + self.emitter.bytes
            + self.directives.bytes()
            + self.collector.bytes();
        if self.interrupt.is_raised() {
            Err(Stop::Interrupted)
        } else if self.store.atoms.max(self.tuples()) > limits.atoms.min(Limits::MOST_ATOMS) {
            Err(Stop::Atoms)
        } else if bytes as u64 >> 20 >= limits.megabytes.min(Limits::MOST_MEGABYTES) {
            Err(Stop::Memory)
        } else if self.steps > limits.steps {
            Err(Stop::Steps)
        } else {
            Ok(())
        }
    }

    pub(super) fn explain(&mut self, stop: Stop) -> Error {
        let Some(statement) = self.ast.statements().get(self.emitter.statement as usize) else {
            return Error::Interrupted;
        };
        let latest = self.heads.first().copied().filter(|_| self.rounds > 0);
        let latest = latest.and_then(|atom| self.store.symbol(atom, &mut self.eval.symbols));
        let latest = latest.map(|symbol| brief(&self.eval.symbols, symbol));
        limit_error(stop, &self.options.limits, statement.span, latest)
    }
}
