//! From a program to a set of formulas.

use std::fmt;
use std::ops::Range;

use satlab_cnf::Var;
use satlab_formula::Formulas;
use satlab_interrupt::{Interrupt, Interrupted};
use satlab_program::normalise::{self, normalise};
use satlab_program::{Atom, Program};
use satlab_source::Diagnostic;

use crate::theory::Theory;
use crate::{Options, Semantics, completion, foundation};

/// A set of formulas with one model for each model of a program.
///
/// Variable `i` is the formulas' atom `i`. The program's named atoms come first, then its
/// helpers. Together they determine all further variables.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Translation {
    /// The set.
    pub formulas: Formulas,
    /// What its members are for, in their order.
    pub sections: Vec<Section>,
    /// The variable of each atom of the program, by index.
    pub variables: Vec<Var>,
    /// Each shown term and the variable that says whether it is shown, by rising variables.
    pub names: Vec<(Var, String)>,
    /// What the user should know: a left-out objective, or a shortcut that may be wrong.
    pub warnings: Vec<Diagnostic>,
}

/// Some members of a [`Translation`] that belong together.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Section {
    /// What they are for.
    pub subject: Subject,
    /// Their positions among all members.
    pub members: Range<usize>,
}

/// What a [`Section`] is for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Subject {
    /// The rules as implications, and the definitions of the helpers.
    Implications,
    /// Clark's completion.
    Completion,
    /// The formula of a loop that is a whole component of the positive dependency graph.
    Component(Vec<Var>),
    /// The formula of a loop inside the component before it.
    Loop(Vec<Var>),
    /// The level ranking of the component before it.
    Ranking,
    /// The definitions of shown terms that are no atoms.
    Shown,
}

/// Why there is no translation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Error {
    /// The program has a head cycle, or more loops than allowed.
    Refused(Diagnostic),
    /// The interrupt was raised.
    Interrupted,
}

impl From<Interrupted> for Error {
    fn from(_: Interrupted) -> Self {
        Self::Interrupted
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refused(error) => error.fmt(f),
            Self::Interrupted => Interrupted.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

/// Translates any program without head cycles. Objectives are left out, with a note.
///
/// # Errors
/// If the program has no compact translation, or the interrupt is raised.
pub fn translate(
    program: &Program,
    options: &Options,
    interrupt: &Interrupt,
) -> Result<Translation, Error> {
    let normal = normal_program(program, options.semantics, interrupt)?;
    let mut theory = Theory::new(&normal, options.name_atoms, interrupt)?;
    let is_helper = |atom: Atom| normal.name(atom).is_none();
    if options.semantics == Semantics::Classical {
        completion::add_implications(&mut theory, is_helper)?;
    } else {
        completion::add_equivalences(&mut theory)?;
    }
    let mut warnings = if options.semantics == Semantics::Stable {
        foundation::require(&mut theory, |_| true, options)?
    } else {
        // Helpers that held each other up would make models that differ in nothing else.
        foundation::require(&mut theory, is_helper, &Options::default())?
    };
    if !program.objectives().is_empty() {
        let note = Diagnostic::note("the minimize statement is left out: a CNF has no costs");
        warnings.push(note.help("`satlab solve` finds the optimal answer sets"));
    }
    let names = theory.name_shown_terms()?;
    let variables = program.atoms().map(|atom| theory.var(atom)).collect();
    Ok(Translation {
        formulas: theory.formulas,
        sections: theory.sections,
        variables,
        names,
        warnings,
    })
}

fn normal_program(
    program: &Program,
    semantics: Semantics,
    interrupt: &Interrupt,
) -> Result<Program, Error> {
    let mut options = normalise::Options::default();
    options.shift_head_cycles = semantics != Semantics::Stable;
    normalise(program, options, interrupt).map_err(|error| match error {
        normalise::Error::Interrupted => Error::Interrupted,
        normalise::Error::HeadCycle(cycle) => Error::Refused(
            cycle
                .diagnostic(program)
                .because("such a program has no compact CNF in general")
                .help("`satlab solve` finds its answer sets"),
        ),
    })
}
