//! `satlab entails`: a goal follows if the premises and its negation have no model.

use std::io::Write;

use satlab_cnf::{Cnf, Lit, Tseitin, Var};
use satlab_dimacs::Verdict;
use satlab_formula::Formulas;
use satlab_sat::Solver;
use satlab_source::{Diagnostic, nearest_spelling};

use crate::clausify::{Clausified, ClausifyArgs, Extras, Semantics};
use crate::decide::decide;
use crate::failure::{Exit, Failure, Result};
use crate::input::{InputArgs, Kind, add_text};
use crate::model_text::{self, ModelText};
use crate::session::Session;
use crate::stdout::Stdout;

#[derive(clap::Args)]
#[command(about = "Decide whether a formula follows, or give a counter-model")]
#[command(before_help = "Examples:
  satlab entails -e 'Impl(a, b), Not(b)' --goal 'Not(a)'
  satlab entails exercises/birds.lp --goal 'Or(fly, nofly)'")]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,

    /// The formula that is to hold in every model of the input
    #[arg(long, value_name = "FORMULA", allow_hyphen_values = true)]
    goal: String,

    #[command(flatten)]
    clausify: ClausifyArgs,
}

pub(crate) fn run(args: Args, session: &mut Session) -> Result<Exit> {
    let input = args.input.read(session, Kind::Formula)?;
    let extras = Extras { hidden_names: true, ..Extras::default() };
    let mut premises = args.clausify.clausify(session, &input, extras)?;
    model_text::name_by_number(&mut premises, input.kind);
    premises.names.append(&mut premises.hidden);
    let goal = define_goal(session, &args.goal, &mut premises)?;
    let Clausified { mut cnf, names, .. } = premises;

    if find_model(session, &cnf)?.is_none() {
        writeln!(Stdout, "The goal follows.")?;
        session.report([Diagnostic::warning("the premises have no model, so every goal follows")
            .help("`satlab explain` shows which of them clash")]);
        return Ok(Exit::Answered);
    }
    cnf.add_clause(&[!goal]);
    let Some(model) = find_model(session, &cnf)? else {
        writeln!(Stdout, "The goal follows.")?;
        return Ok(Exit::Answered);
    };
    let model = ModelText::set(&names).spell(|lit| model[lit.var().index()] == lit);
    writeln!(Stdout, "The goal does not follow.\nCounter-model: {model}")?;
    Ok(Exit::No)
}

fn find_model(session: &Session, cnf: &Cnf) -> Result<Option<Vec<Lit>>> {
    match decide(session, &mut Solver::new(), cnf, |solver| solver.solve(&[]))? {
        Verdict::Satisfiable(model) => Ok(Some(model)),
        Verdict::Unsatisfiable => Ok(None),
        Verdict::Unknown => Err(Failure::Interrupted),
    }
}

/// Adds clauses that forbid no model, and returns a literal that is true exactly if the goal is.
fn define_goal(session: &mut Session, text: &str, premises: &mut Clausified) -> Result<Lit> {
    let mut formulas = Formulas::new();
    // A program can show one name under several conditions.
    let mut conditions: Vec<Vec<Var>> = Vec::new();
    for (var, name) in &premises.names {
        let atom = formulas.atom(name);
        conditions.resize(formulas.atom_count(), Vec::new());
        conditions[atom.index()].push(*var);
    }
    let source = add_text(session, "<goal>", text);
    let (goal, warnings) = formulas.parse_formula(&session.sources, source)?;
    session.report(warnings);

    let mut atoms: Vec<Lit> =
        conditions.iter().map(|vars| any_of(vars, &mut premises.cnf)).collect();
    for atom in formulas.atoms().skip(conditions.len()) {
        let name = formulas.name(atom);
        let known = formulas.atoms().take(conditions.len()).map(|atom| formulas.name(atom));
        let warning = Diagnostic::warning(format!("the goal's atom `{name}` is not in the input"));
        let mend = nearest_spelling(name, known).map(|other| format!("did you mean `{other}`?"));
        session.report([mend.into_iter().fold(warning, Diagnostic::help)]);

        let var = premises.cnf.new_var();
        if premises.semantics != Semantics::Classical {
            // No rule supports it.
            premises.cnf.add_clause(&[var.negative()]);
        }
        premises.names.push((var, name.to_owned()));
        atoms.push(var.positive());
    }
    Ok(Tseitin::new(atoms).literal(&formulas, goal, &mut premises.cnf))
}

fn any_of(vars: &[Var], cnf: &mut Cnf) -> Lit {
    if let [var] = vars {
        return var.positive();
    }
    let any = cnf.new_var().positive();
    vars.iter().for_each(|var| cnf.add_clause(&[var.negative(), any]));
    cnf.add_clause(&vars.iter().map(|var| var.positive()).chain([!any]).collect::<Vec<_>>());
    any
}
