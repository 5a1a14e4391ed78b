//! The tally of a search, and which of its answers are printed.

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use num_bigint::BigUint;
use satlab_asp::Consequences;
use satlab_program::{Literal, Program, Weight};

use super::flags::{Args, Format, OptMode, Which};
use super::plan::Plan;
use super::shown::Shown;
use super::{json, text};
use crate::progress::Progress;
use crate::session::Session;
use crate::stdout::Stdout;

/// One answer, or one estimate of the consequences.
#[derive(Debug, Default)]
pub(super) struct Witness {
    pub(super) number: u64,
    /// Indices into [`Shown`].
    pub(super) shown: Vec<u32>,
    pub(super) costs: Vec<Weight>,
    /// The least and the most consequences that there can be.
    pub(super) consequences: Option<(usize, usize)>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Verdict {
    #[default]
    Unknown,
    Unsatisfiable,
    Satisfiable,
    OptimumFound,
}

impl Verdict {
    pub(super) fn words(self) -> &'static str {
        match self {
            Self::Unknown => "UNKNOWN",
            Self::Unsatisfiable => "UNSATISFIABLE",
            Self::Satisfiable => "SATISFIABLE",
            Self::OptimumFound => "OPTIMUM FOUND",
        }
    }
}

/// All that is said after the answers.
#[derive(Debug, Default)]
pub(super) struct Summary {
    pub(super) verdict: Verdict,
    pub(super) models: BigUint,
    pub(super) exhausted: bool,
    /// After an optimisation: how many answers are known to be optimal, and the best costs.
    pub(super) optimum: Option<(u64, Vec<Weight>)>,
    pub(super) consequences: Option<(Consequences, (usize, usize))>,
    pub(super) times: Times,
    pub(super) statistics: Option<Statistics>,
}

#[derive(Debug, Default)]
pub(super) struct Times {
    pub(super) total: Duration,
    pub(super) solving: Duration,
    pub(super) first_model: Duration,
    pub(super) cpu: Duration,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Statistics {
    pub(super) choices: u64,
    pub(super) conflicts: u64,
    /// Only of the native engine.
    pub(super) restarts: Option<u64>,
    pub(super) rules: usize,
    pub(super) atoms: usize,
}

/// Takes a search's answers as they are found.
pub(super) struct Report<'a> {
    args: &'a Args,
    plan: &'a Plan,
    shown: Shown,
    /// The last answer, and whether its atoms and its costs are still to be printed.
    last: Witness,
    held: [bool; 2],
    /// Set once the optimum is proven. All answers after that are optimal.
    optimum_proven: bool,
    /// The answers before the proof, or those counted without being seen.
    other_models: BigUint,
    pub(super) statistics: Statistics,
    printed: u64,
    header_is_due: bool,
    line: Vec<u8>,
    error: Option<io::Error>,
    started: [Instant; 2],
    first_model: Duration,
    progress: Progress,
}

impl<'a> Report<'a> {
    pub(super) fn new(
        args: &'a Args,
        plan: &'a Plan,
        program: &Program,
        session: &Session,
    ) -> Self {
        let own_separator =
            args.out_ifs.as_ref().map(|text| text.replace("\\n", "\n").replace("\\t", "\t"));
        let separator = match args.outf {
            _ if args.quiet[0] == Which::None => None,
            Format::Text => Some(own_separator.as_deref().unwrap_or(" ")),
            Format::Json => Some(", "),
            Format::Nothing => None,
        };
        Self {
            args,
            plan,
            shown: Shown::new(program, separator, args.outf == Format::Json),
            last: Witness::default(),
            held: [false; 2],
            optimum_proven: false,
            other_models: BigUint::ZERO,
            statistics: Statistics {
                rules: program.rule_count(),
                atoms: program.atom_count(),
                ..Statistics::default()
            },
            printed: 0,
            header_is_due: true,
            line: Vec::new(),
            error: None,
            started: [session.started, Instant::now()],
            first_model: Duration::ZERO,
            progress: Progress::start("solving", "answers"),
        }
    }

    /// Whether nothing of the answers but their number is printed.
    pub(super) fn only_counts(&self) -> bool {
        self.plan.costs == OptMode::Ignore && self.plan.consequences.is_none() && !self.prints(0)
    }

    /// Whether atoms (0) or costs (1) are ever printed.
    fn prints(&self, what: usize) -> bool {
        self.args.outf != Format::Nothing && self.args.quiet[what] != Which::None
    }

    pub(super) fn counted(&mut self, models: BigUint) {
        self.other_models = models;
    }

    /// The costs of the last answer, if there is one.
    pub(super) fn best_costs(&self) -> Option<Vec<Weight>> {
        (self.last.number > 0).then(|| self.last.costs.clone())
    }

    /// Starts the list of all optimal answers, which counts from 1 again.
    pub(super) fn prove_optimum(&mut self) {
        self.other_models += std::mem::take(&mut self.last.number);
        (self.optimum_proven, self.held) = (true, [false; 2]);
    }

    /// Takes an answer, and says whether more are wanted.
    #[inline]
    pub(super) fn answer(
        &mut self,
        holds: impl Fn(Literal) -> bool,
        costs: impl FnOnce() -> Vec<Weight>,
    ) -> ControlFlow<()> {
        let improving = self.plan.costs == OptMode::AllOptimal && !self.optimum_proven;
        match self.plan.consequences.filter(|_| !improving) {
            Some(kind) => self.estimate(kind, holds),
            None if self.prints(0) => self.shown.select(holds, &mut self.last.shown),
            None => {}
        }
        if self.plan.costs != OptMode::Ignore {
            self.last.costs = costs();
        }
        if self.last.number == 0 && !self.optimum_proven {
            self.first_model = self.started[1].elapsed();
        }
        self.last.number += 1;
        self.progress.set(self.last.number);

        let is_final = self.optimum_proven && self.plan.consequences.is_none();
        let now =
            self.args.quiet.map(|which| which == Which::All || which == Which::Last && is_final);
        self.held = self.args.quiet.map(|which| which == Which::Last && !is_final);
        self.error = self.print(now).err();
        let enough = !improving && self.plan.limit.is_some_and(|limit| self.last.number >= limit);
        if enough || self.error.is_some() {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }

    /// Unites or intersects an answer with those before it.
    fn estimate(&mut self, kind: Consequences, holds: impl Fn(Literal) -> bool) {
        let before = std::mem::take(&mut self.last.shown);
        let shown = &mut self.last.shown;
        self.shown.select(holds, shown);
        match kind {
            _ if self.last.number == 0 => {}
            Consequences::Cautious => shown.retain(|index| before.binary_search(index).is_ok()),
            Consequences::Brave => {
                shown.extend(before);
                shown.sort_unstable();
                shown.dedup();
            }
        }
        let mut facts = Vec::new();
        self.shown.select(|_| false, &mut facts);
        let brave = kind == Consequences::Brave;
        self.last.consequences =
            Some(if brave { (shown.len(), self.shown.len()) } else { (facts.len(), shown.len()) });
    }

    /// Prints the last answer's atoms and its costs, as far as asked.
    fn print(&mut self, [atoms, costs]: [bool; 2]) -> io::Result<()> {
        let costs = costs && !self.last.costs.is_empty();
        if !atoms && !costs {
            return Ok(());
        }
        self.print_header()?;
        self.line.clear();
        let shown = atoms.then_some(&self.shown);
        match self.args.outf {
            Format::Text => {
                text::witness(&mut self.line, &self.last, shown, costs, self.args.verbose > 0)?
            }
            Format::Json => {
                json::witness(&mut self.line, &self.last, shown, costs, self.printed == 0)?
            }
            Format::Nothing => {}
        }
        self.printed += 1;
        Stdout.write_all(&self.line)
    }

    /// The header waits until there is something to put under it, since an engine may yet refuse.
    fn print_header(&mut self) -> io::Result<()> {
        if !std::mem::take(&mut self.header_is_due) {
            return Ok(());
        }
        let input = &self.args.input;
        let files = input.files.iter().map(|file| {
            if file.as_os_str() == "-" { "stdin".into() } else { file.display().to_string() }
        });
        let mut names: Vec<String> =
            files.chain(input.texts.iter().map(|_| "<text>".to_owned())).collect();
        if names.is_empty() {
            names.push("stdin".to_owned());
        }
        let solver = concat!("satlab version ", env!("CARGO_PKG_VERSION"));
        match self.args.outf {
            Format::Text if self.args.verbose > 0 => text::header(&mut Stdout, solver, &names),
            Format::Json => json::header(&mut Stdout, solver, &names),
            Format::Text | Format::Nothing => Ok(()),
        }
    }

    pub(super) fn finish(mut self, exhausted: bool) -> io::Result<Summary> {
        self.error.take().map_or(Ok(()), Err)?;
        if let Some(range) = self.last.consequences.as_mut().filter(|_| exhausted) {
            *range = (self.last.shown.len(), self.last.shown.len());
        }
        self.print(self.held)?;
        self.print_header()?;
        let summary = self.summary(exhausted);
        match self.args.outf {
            Format::Text => text::summary(&mut Stdout, &summary, self.args.verbose > 0)?,
            Format::Json => json::summary(&mut Stdout, &summary, self.printed > 0)?,
            Format::Nothing => {}
        }
        Ok(summary)
    }

    fn summary(&self, exhausted: bool) -> Summary {
        let models = &self.other_models + self.last.number;
        let optimal = match self.plan.costs {
            _ if models == BigUint::ZERO => None,
            OptMode::AllOptimal if self.optimum_proven && self.plan.consequences.is_none() => {
                Some(self.last.number.max(1))
            }
            OptMode::AllOptimal | OptMode::Optimum => {
                Some(u64::from(self.optimum_proven || exhausted))
            }
            OptMode::Enumerate | OptMode::Ignore => None,
        };
        let verdict = match (models == BigUint::ZERO, exhausted) {
            (true, true) => Verdict::Unsatisfiable,
            (true, false) => Verdict::Unknown,
            _ if optimal.is_some_and(|optimal| optimal > 0) => Verdict::OptimumFound,
            _ => Verdict::Satisfiable,
        };
        let [total, solving] = self.started.map(|start| start.elapsed());
        let cpu = cpu_time::ProcessTime::try_now().map_or(total, |time| time.as_duration());
        Summary {
            verdict,
            models,
            exhausted,
            optimum: optimal.map(|optimal| (optimal, self.last.costs.clone())),
            consequences: self.plan.consequences.zip(self.last.consequences),
            times: Times { total, solving, first_model: self.first_model, cpu },
            statistics: self.args.stats.then_some(self.statistics),
        }
    }
}
