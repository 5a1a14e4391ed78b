//! The choice of an engine, and the run of a textbook engine.

mod black_box;
mod comparison;

use clap::ValueEnum;
use satlab_program::Program;
use satlab_program::normalise::HeadCycle;
use satlab_source::Diagnostic;
use satlab_textbook::{Engine, Observer, OnAnswer, Propagation, Strategy, Summary};

use self::black_box::SatSolver;
pub(crate) use self::comparison::compare;
use crate::failure::Result;
use crate::session::Session;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum EngineName {
    /// Conflict-driven search with unfounded sets and weights; the fastest
    #[default]
    Native,
    /// The completion, a black-box SAT solver, and loop formulas on demand
    Assat,
    /// ASP-SAT: the stability test inside the SAT search
    Cmodels,
    /// Expand(L, U) and branching
    Smodels,
    /// Smodels' propagation and lookahead, with learnt conflict clauses
    SmodelsCc,
    /// The a-colourings of the block graph
    Nomore,
    /// Derivation trees
    Derivation,
    /// Subsets of the heads, tested by the reduct
    Subsets,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
enum StrategyName {
    /// Unit propagation, learning, VSIDS; the default
    #[default]
    Ulv,
    /// Failed literals, learning, VSIDS
    Flv,
    /// Failed literals, learning, the unit heuristic
    Flu,
    /// Failed literals, backtracking, the unit heuristic
    Fbu,
}

// An engine and its switches.
#[derive(clap::Args, Clone, Debug, Default)]
#[command(next_help_heading = "Engine")]
pub(crate) struct EngineArgs {
    /// The algorithm
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    pub(crate) engine: EngineName,

    #[command(flatten)]
    pub(crate) switches: Switches,
}

#[derive(clap::Args, Clone, Debug, Default)]
pub(crate) struct Switches {
    /// cmodels: its propagation, learning and heuristic
    #[arg(long, value_enum)]
    strategy: Option<StrategyName>,

    /// smodels: try both values of each candidate before a choice
    #[arg(long)]
    lookahead: bool,

    /// nomore: no backward propagation (rules E to H), and so no jumping either
    #[arg(long)]
    no_backprop: bool,

    /// nomore: no jumping (rules I to K)
    #[arg(long)]
    no_jumping: bool,

    /// assat: builtin (the default), auto, minisat or another SAT solver's command
    #[arg(long, value_name = "SOLVER")]
    solver: Option<String>,
}

impl EngineArgs {
    pub(crate) fn is_native(&self) -> bool {
        self.engine == EngineName::Native
    }

    /// The engine with its switches, such as `smodels --lookahead`.
    pub(crate) fn label(&self) -> String {
        self.switches
            .given()
            .fold(word(self.engine), |label, (switch, _)| format!("{label} {switch}"))
    }

    /// Refuses a switch of another engine.
    pub(crate) fn validate(&self) -> Result<()> {
        let Some((switch, owner)) = self.switches.given().find(|&(_, owner)| owner != self.engine)
        else {
            return Ok(());
        };
        let (engine, owner) = (word(self.engine), word(owner));
        let error = Diagnostic::error(format!("the engine {engine} has no switch `{switch}`"));
        Err(error.help(format!("use it with `--engine {owner}`")).into())
    }
}

impl Switches {
    /// Each switch as it was typed, with the engine that it belongs to.
    pub(crate) fn given(&self) -> impl Iterator<Item = (String, EngineName)> {
        let flag = |given: bool, name: &str| given.then(|| name.to_owned());
        let switches = [
            (self.strategy.map(|name| format!("--strategy {}", word(name))), EngineName::Cmodels),
            (flag(self.lookahead, "--lookahead"), EngineName::Smodels),
            (flag(self.no_backprop, "--no-backprop"), EngineName::Nomore),
            (flag(self.no_jumping, "--no-jumping"), EngineName::Nomore),
            (self.solver.as_ref().map(|name| format!("--solver {name}")), EngineName::Assat),
        ];
        switches.into_iter().filter_map(|(switch, owner)| Some((switch?, owner)))
    }

    fn strategy(&self) -> Strategy {
        match self.strategy.unwrap_or_default() {
            StrategyName::Ulv => Strategy::Ulv,
            StrategyName::Flv => Strategy::Flv,
            StrategyName::Flu => Strategy::Flu,
            StrategyName::Fbu => Strategy::Fbu,
        }
    }

    fn propagation(&self) -> Propagation {
        match (self.no_backprop, self.no_jumping) {
            (true, _) => Propagation::Forward,
            (false, true) => Propagation::Backward,
            (false, false) => Propagation::Jumping,
        }
    }
}

/// A value as the user types it.
fn word(value: impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}

/// Runs a textbook engine, and calls back with each answer set. An interrupt is no failure here:
/// the summary tells of it.
pub(crate) fn run(
    args: &EngineArgs,
    program: &Program,
    session: &Session,
    observer: &mut dyn Observer,
    on_answer: &mut OnAnswer<'_>,
) -> Result<Summary> {
    with_engine(args, program, session, |engine| {
        satlab_textbook::solve(engine, program, &session.interrupt, observer, on_answer)
    })
}

/// Like [`run`], but each answer set is cheaper than the one before.
pub(crate) fn optimize(
    args: &EngineArgs,
    program: &Program,
    session: &Session,
    on_better: &mut OnAnswer<'_>,
) -> Result<Summary> {
    with_engine(args, program, session, |engine| {
        satlab_textbook::optimize(engine, program, &session.interrupt, on_better)
    })
}

fn with_engine(
    args: &EngineArgs,
    program: &Program,
    session: &Session,
    search: impl FnOnce(Engine<'_>) -> std::result::Result<Summary, HeadCycle>,
) -> Result<Summary> {
    args.validate()?;
    let switches = &args.switches;
    let mut solver = SatSolver::find(switches.solver.as_deref(), session)?;
    let engine = match args.engine {
        EngineName::Assat => Engine::Assat(&mut solver),
        EngineName::Cmodels => Engine::Cmodels(switches.strategy()),
        EngineName::Smodels => Engine::Smodels { lookahead: switches.lookahead },
        EngineName::SmodelsCc => Engine::SmodelsCc,
        EngineName::Nomore => Engine::Nomore(switches.propagation()),
        EngineName::Derivation => Engine::Derivation,
        EngineName::Subsets => Engine::Subsets,
        EngineName::Native => unreachable!("the native engine is no textbook engine"),
    };
    let summary = search(engine).map_err(|cycle| {
        let error = cycle.diagnostic(program);
        let name = word(args.engine);
        error.help(format!("the engine {name} cannot handle that: use `--engine native`"))
    })?;
    solver.failure().map_or(Ok(summary), Err)
}
