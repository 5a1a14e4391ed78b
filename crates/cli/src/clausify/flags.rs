//! The flags that say which models count, and how they become clauses.

use satlab_cnf::Method;
use satlab_source::Diagnostic;
use satlab_translate::{LoopMethod, Semantics};

use crate::failure::{Failure, Result};
use crate::input::Kind;

// Which models count.
#[derive(clap::Args, Clone, Debug, Default)]
pub(crate) struct SemanticsArgs {
    /// Which models count [default: classical for formulas and DIMACS, stable for programs]
    #[arg(long, value_name = "WHICH", help_heading = "Semantics")]
    semantics: Option<SemanticsFlag>,

    /// Clark's completion: short for --semantics supported
    #[arg(long, help_heading = "Semantics")]
    completion: bool,

    /// Completion and loop formulas: short for --semantics stable
    #[arg(long, help_heading = "Semantics")]
    loops: bool,
}

// The semantics, and how it becomes clauses.
#[derive(clap::Args, Clone, Debug, Default)]
pub(crate) struct ClausifyArgs {
    #[command(flatten)]
    pub(crate) semantics: SemanticsArgs,

    /// How stable models rule out unfounded loops [default: auto]
    #[arg(long, value_name = "METHOD", help_heading = "Translation")]
    loop_method: Option<LoopFlag>,

    /// How formulas become clauses [default: auto]
    #[arg(long, value_name = "METHOD", help_heading = "Translation")]
    cnf: Option<CnfFlag>,

    /// Refuse --loop-method all past N loops [default: 100000]
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_loops: Option<usize>,

    /// Refuse --cnf distribute past N literals [default: 10000000]
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_literals: Option<usize>,
}

#[derive(clap::ValueEnum, Clone, Copy, Debug)]
enum SemanticsFlag {
    /// All models
    Classical,
    /// The models of Clark's completion
    Supported,
    /// The answer sets
    Stable,
}

#[derive(clap::ValueEnum, Clone, Copy, Debug)]
enum LoopFlag {
    /// All loop formulas where they are few, and else a ranking
    Auto,
    /// A formula for each loop
    All,
    /// A formula for each component only, which may admit unstable models
    Scc,
    /// A level ranking of polynomial size
    Ranking,
}

#[derive(clap::ValueEnum, Clone, Copy, Debug)]
enum CnfFlag {
    /// Distribute where that stays small, and define helper variables elsewhere
    Auto,
    /// Distribute Or over And, without helper variables
    Distribute,
    /// Define a helper variable for each inner connective
    Tseitin,
}

impl SemanticsArgs {
    /// The semantics that the flags ask for, if any.
    pub(crate) fn chosen(&self) -> Result<Option<Semantics>> {
        match (self.semantics, self.completion, self.loops) {
            (None, false, false) => Ok(None),
            (Some(SemanticsFlag::Classical), false, false) => Ok(Some(Semantics::Classical)),
            (Some(SemanticsFlag::Supported), _, false) | (None, true, false) => {
                Ok(Some(Semantics::Supported))
            }
            (Some(SemanticsFlag::Stable), _, _) | (None, _, true) => Ok(Some(Semantics::Stable)),
            _ => Err(Diagnostic::error("--semantics contradicts --completion or --loops")
                .help("give one of them: --completion means supported, and --loops stable")
                .into()),
        }
    }

    /// The semantics that applies to an input of this kind.
    pub(crate) fn of(&self, kind: Kind) -> Result<Semantics> {
        match (self.chosen()?, kind) {
            (None, Kind::Formula | Kind::Dimacs) | (Some(Semantics::Classical), _) => {
                Ok(Semantics::Classical)
            }
            (Some(_), Kind::Dimacs) => Err(Diagnostic::error("DIMACS has only classical models")
                .because("a clause does not say which atom is the head of a rule")
                .help("leave out --completion, --loops and --semantics, or give the program itself")
                .into()),
            (chosen, _) => Ok(chosen.unwrap_or(Semantics::Stable)),
        }
    }
}

impl From<SemanticsArgs> for ClausifyArgs {
    fn from(semantics: SemanticsArgs) -> Self {
        Self { semantics, ..Self::default() }
    }
}

impl ClausifyArgs {
    /// Like [`SemanticsArgs::of`], and refuses flags that would have no effect.
    pub(super) fn semantics_of(&self, kind: Kind) -> Result<Semantics> {
        let semantics = self.semantics.of(kind)?;
        if self.loop_method.is_some() && semantics != Semantics::Stable {
            let error = Diagnostic::error("--loop-method is for stable models");
            return Err(error.help("add --loops, or leave it out").into());
        }
        if self.cnf.is_some() && kind == Kind::Dimacs {
            return Err(Failure::usage(
                "--cnf has nothing to convert: the input is DIMACS already",
            ));
        }
        Ok(semantics)
    }

    pub(super) fn translation_options(&self, semantics: Semantics) -> satlab_translate::Options {
        let mut options = satlab_translate::Options::default();
        options.semantics = semantics;
        options.max_loops = self.max_loops.unwrap_or(options.max_loops);
        options.loop_method = match self.loop_method {
            None | Some(LoopFlag::Auto) => LoopMethod::Auto,
            Some(LoopFlag::All) => LoopMethod::All,
            Some(LoopFlag::Scc) => LoopMethod::Scc,
            Some(LoopFlag::Ranking) => LoopMethod::Ranking,
        };
        options
    }

    pub(super) fn cnf_options(&self) -> satlab_cnf::Options {
        let mut options = satlab_cnf::Options::default();
        options.max_literals = self.max_literals.unwrap_or(options.max_literals);
        options.method = match self.cnf {
            None | Some(CnfFlag::Auto) => Method::Auto,
            Some(CnfFlag::Distribute) => Method::Distribute,
            Some(CnfFlag::Tseitin) => Method::Tseitin,
        };
        options
    }
}
