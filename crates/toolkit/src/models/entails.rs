//! A goal follows if the premises and its negation have no model.

use std::collections::HashSet;

use satlab_cnf::{Cnf, Lit, Tseitin, Var};
use satlab_dimacs::Verdict;
use satlab_formula::Formulas;
use satlab_input::Context;
use satlab_input::error::{Error, Failure, Result};
use satlab_input::input::{Input, Kind};
use satlab_input::load::Opened;
use satlab_sat::Solver;
use satlab_source::{Diagnostic, nearest_spelling};
use satlab_translate::Semantics;

use super::Answer;
use crate::clauses::{ClauseOptions, Clauses, Extras};
use crate::session::Session;

/// So many atoms of a goal are pointed out as being new.
const MOST_WARNINGS: usize = 20;

impl Session {
    /// A model of the premises in which the formula `goal` is false, or none if the goal follows.
    pub fn counter_model(
        &mut self,
        premises: impl Into<Input>,
        goal: &str,
        options: &ClauseOptions,
    ) -> Result<Option<Answer>, Error> {
        self.answer(|context| {
            let input = context.open(premises.into(), Kind::Formula)?;
            let extras = Extras { atom_names: true, ..Extras::default() };
            let mut premises = options.clausify(context, &input, extras)?;
            premises.name_by_number(input.kind);
            let shown: HashSet<&String> = premises.names.iter().map(|(_, name)| name).collect();
            premises.atom_names.retain(|(_, name)| !shown.contains(name));
            premises.names.append(&mut premises.atom_names);
            let goal = define_goal(context, &input, goal, &mut premises)?;
            let Clauses { mut cnf, names, .. } = premises;
            if find_model(context, &cnf)?.is_none() {
                let warning =
                    Diagnostic::warning("the premises have no model, so every goal follows");
                context.report([warning.help("`satlab explain` shows which of them clash")]);
                return Ok(None);
            }
            cnf.add_clause(&[!goal]);
            let model = find_model(context, &cnf)?;
            Ok(model.map(|model| Answer::of_model(&names, |lit| model[lit.var().index()] == lit)))
        })
    }
}

fn find_model(context: &Context, cnf: &Cnf) -> Result<Option<Vec<Lit>>> {
    match super::decide::decide(context, &mut Solver::new(), cnf, |solver| {
        solver.allow_all_rewriting();
        solver.solve(&[])
    })? {
        Verdict::Satisfiable(model) => Ok(Some(model)),
        Verdict::Unsatisfiable => Ok(None),
        Verdict::Unknown => Err(Failure::Interrupted),
    }
}

/// Adds clauses that forbid no model, and returns a literal that is true exactly if the goal is.
fn define_goal(
    context: &mut Context,
    input: &Opened,
    text: &str,
    premises: &mut Clauses,
) -> Result<Lit> {
    let mut formulas = Formulas::new();
    // A program can show one name under several conditions.
    let mut conditions: Vec<Vec<Var>> = Vec::new();
    for (var, name) in &premises.names {
        let atom = formulas.atom(name);
        conditions.resize(formulas.atom_count(), Vec::new());
        conditions[atom.index()].push(*var);
    }
    let goal = input.goal(context, text, &mut formulas)?;

    let mut atoms: Vec<Lit> =
        conditions.iter().map(|vars| any_of(vars, &mut premises.cnf)).collect();
    for atom in formulas.atoms().skip(conditions.len()) {
        let name = formulas.name(atom);
        let known = formulas.atoms().take(conditions.len()).map(|atom| formulas.name(atom));
        // A goal with indices may have thousands of them.
        if atom.index() < conditions.len() + MOST_WARNINGS {
            let mut warning =
                Diagnostic::warning(format!("the goal's atom `{name}` is not in the input"));
            if let Some(other) = nearest_spelling(name, known) {
                warning = warning.help(format!("did you mean `{other}`?"));
            }
            context.report([warning]);
        }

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
    for var in vars {
        cnf.add_clause(&[var.negative(), any]);
    }
    cnf.add_clause(&vars.iter().map(|var| var.positive()).chain([!any]).collect::<Vec<_>>());
    any
}
