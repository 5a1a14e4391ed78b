//! What the flags ask of this program.

use satlab_asp::Consequences;
use satlab_program::{Atom, Literal, Program, Weight};
use satlab_source::Diagnostic;

use super::flags::{Args, EnumMode, OptMode, Project};
use crate::failure::Result;

#[derive(Debug)]
pub(super) struct Plan {
    /// The most answers to list.
    pub(super) limit: Option<u64>,
    /// [`OptMode::Ignore`] also if the program has no objective.
    pub(super) costs: OptMode,
    pub(super) bound: Vec<Weight>,
    pub(super) consequences: Option<Consequences>,
    pub(super) projection: Option<Vec<Atom>>,
    pub(super) threads: usize,
}

impl Plan {
    pub(super) fn new(args: &Args, program: &Program) -> Result<Self> {
        let consequences = match args.enum_mode {
            EnumMode::Auto => None,
            EnumMode::Brave => Some(Consequences::Brave),
            EnumMode::Cautious => Some(Consequences::Cautious),
        };
        let (mode, bound) = args.opt_mode.clone();
        let priorities = program.objectives().len();
        if bound.len() > priorities.max(1) {
            let message =
                format!("the bound has {} costs, but the program has {priorities}", bound.len());
            return Err(Diagnostic::error(message)
                .help("give one cost for each priority, the highest first")
                .into());
        }
        let costs = match mode {
            _ if priorities == 0 => OptMode::Ignore,
            // Those of a chance sequence of improving answers would mean nothing.
            OptMode::Optimum if consequences.is_some() => OptMode::AllOptimal,
            mode => mode,
        };
        let projection = match (args.project, program.projection()) {
            (Project::No, _) => None,
            (Project::Auto | Project::Directives, Some(atoms)) => Some(atoms.to_vec()),
            (Project::Directives, None) => Some(Vec::new()),
            (Project::Auto | Project::Show, _) => {
                Some(conditions(program).map(Literal::atom).collect())
            }
        };
        let open_ended =
            consequences.is_some() || matches!(costs, OptMode::Optimum | OptMode::AllOptimal);
        let limit = Some(args.models.unwrap_or(u64::from(!open_ended))).filter(|&limit| limit > 0);
        Ok(Self { limit, costs, bound, consequences, projection, threads: args.threads.into() })
    }
}

/// The literals that decide what is shown.
pub(super) fn conditions(program: &Program) -> impl Iterator<Item = Literal> {
    program.outputs().iter().filter_map(|output| output.condition)
}
