//! Runs an engine under a tracer.

use std::collections::HashMap;
use std::ops::ControlFlow;

use satlab_cnf::Var;
use satlab_source::Diagnostic;
use satlab_trace::{Algorithm, Settings, Trace, Tracer};

use super::{Args, TracedEngine};
use crate::clausify::{ClausifyArgs, Extras};
use crate::engines::{self, EngineArgs, EngineName};
use crate::failure::{Failure, Result};
use crate::input::{Grounding, Input, Kind};
use crate::session::Session;

pub(super) fn record(
    args: &Args,
    input: &Input,
    settings: Settings,
    session: &mut Session,
) -> Result<Trace> {
    let fitting = match input.kind {
        Kind::Formula | Kind::Dimacs => TracedEngine::Cdcl,
        _ => TracedEngine::Asp(EngineName::Native),
    };
    match args.engine.unwrap_or(fitting) {
        TracedEngine::Asp(_) if input.kind == Kind::Dimacs => {
            let error = Diagnostic::error("the input is DIMACS, but this engine needs a program");
            Err(error.help("trace clauses with `--engine dpll` or `--engine cdcl`").into())
        }
        TracedEngine::Asp(engine) => {
            let engine = EngineArgs { engine, switches: args.switches.clone() };
            of_program(&engine, args.models.unwrap_or(0), input, settings, session)
        }
        engine => of_clauses(engine, args, input, settings, session),
    }
}

fn of_program(
    engine: &EngineArgs,
    wanted: u64,
    input: &Input,
    mut settings: Settings,
    session: &mut Session,
) -> Result<Trace> {
    engine.validate()?;
    settings.engine = engine.label();
    let program = input.program(session, Grounding::WithProvenance)?;
    let mut found = 0;
    let mut on_answer = |_: &_| {
        found += 1;
        if found == wanted { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let algorithm = match engine.engine {
        EngineName::Native => {
            return Ok(Trace::of_native_run(
                &program,
                settings,
                &session.interrupt,
                &mut on_answer,
            ));
        }
        EngineName::Assat => Algorithm::Assat,
        EngineName::Cmodels => Algorithm::Cmodels,
        EngineName::Smodels => Algorithm::Smodels,
        EngineName::SmodelsCc => Algorithm::SmodelsCc,
        EngineName::Nomore => Algorithm::Nomore,
        EngineName::Derivation => Algorithm::Derivation,
        EngineName::Subsets => Algorithm::Subsets,
    };
    let mut tracer = Tracer::for_program(algorithm, settings);
    let summary = engines::run(engine, &program, session, &mut tracer, &mut on_answer)?;
    Ok(tracer.finish(summary.end))
}

fn of_clauses(
    engine: TracedEngine,
    args: &Args,
    input: &Input,
    mut settings: Settings,
    session: &mut Session,
) -> Result<Trace> {
    let is_dpll = engine == TracedEngine::Dpll;
    settings.engine = if is_dpll { "dpll" } else { "cdcl" }.into();
    if let Some((switch, _)) = args.switches.given().next() {
        return Err(Failure::usage(format!(
            "the engine {} has no switch `{switch}`",
            settings.engine
        )));
    }
    if args.models.is_some_and(|wanted| wanted != 1) {
        let error =
            Diagnostic::error(format!("the engine {} stops at its first model", settings.engine));
        return Err(error
            .help("leave out -n; `enum-models --all --steps` shows how to list all")
            .into());
    }
    let extras = Extras { hidden_names: true, ..Extras::default() };
    let clauses = ClausifyArgs::default().clausify(session, input, extras)?;
    let names: HashMap<Var, String> = clauses.names.into_iter().chain(clauses.hidden).collect();
    let prefix = if names.is_empty() { "x" } else { "_" };
    let name = |var: Var| {
        names.get(&var).cloned().unwrap_or_else(|| format!("{prefix}{}", var.index() + 1))
    };
    let mut tracer = Tracer::for_clauses(&clauses.cnf, &name, settings);
    let search = if is_dpll { satlab_textbook::dpll } else { satlab_textbook::cdcl };
    let summary = search(&clauses.cnf, &session.interrupt, &mut tracer);
    Ok(tracer.finish(summary.end))
}
