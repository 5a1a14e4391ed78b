//! clingo's text format.

use std::fmt::Display;
use std::io::{self, Write};

use satlab_program::Weight;

use super::report::{Summary, Times, Witness};
use super::shown::Shown;

pub(super) fn header(out: &mut impl Write, solver: &str, inputs: &[String]) -> io::Result<()> {
    let more = if inputs.len() > 1 { " ..." } else { "" };
    writeln!(out, "{solver}\nReading from {}{more}\nSolving...", inputs[0])
}

pub(super) fn witness(
    out: &mut Vec<u8>,
    witness: &Witness,
    shown: Option<&Shown>,
    costs: bool,
    numbered: bool,
) -> io::Result<()> {
    if let Some(shown) = shown {
        if numbered {
            writeln!(out, "Answer: {}", witness.number)?;
        }
        shown.write(&witness.shown, out);
        out.push(b'\n');
        if let Some((least, most)) = witness.consequences {
            writeln!(out, "Consequences: [{least};{most}]")?;
        }
    }
    if costs {
        writeln!(out, "Optimization: {}", spaced(&witness.costs))?;
    }
    Ok(())
}

fn spaced(costs: &[Weight]) -> String {
    costs.iter().map(Weight::to_string).collect::<Vec<_>>().join(" ")
}

pub(super) fn summary(out: &mut impl Write, summary: &Summary, verbose: bool) -> io::Result<()> {
    writeln!(out, "{}", summary.verdict.words())?;
    if !verbose && summary.statistics.is_none() {
        return Ok(());
    }
    let mut row = |name: &str, value: &dyn Display| writeln!(out, "{name:<12} : {value}");
    let known = |known: bool| if known { "yes" } else { "unknown" };
    let more = if summary.exhausted { "" } else { "+" };
    row("\nModels      ", &format_args!("{}{more}", summary.models))?;
    if let Some((kind, _)) = summary.consequences {
        row(&format!("  {kind:?}"), &known(summary.exhausted))?;
    }
    if let Some((optimal, costs)) = &summary.optimum {
        row("  Optimum", &known(*optimal > 0))?;
        if *optimal > 1 {
            row("  Optimal", optimal)?;
        }
        row("Optimization", &spaced(costs))?;
    }
    if let Some((_, (least, _))) = summary.consequences {
        row("Consequences", &format_args!("{least}{more}"))?;
    }
    row("Calls", &1)?;
    let Times { total, solving, first_model, cpu } = summary.times;
    let [total, solving, first_model, cpu] =
        [total, solving, first_model, cpu].map(|time| time.as_secs_f64());
    row(
        "Time",
        &format_args!("{total:.3}s (Solving: {solving:.2}s 1st Model: {first_model:.2}s)"),
    )?;
    row("CPU Time", &format_args!("{cpu:.3}s"))?;
    if let Some(statistics) = summary.statistics {
        row("\nChoices     ", &statistics.choices)?;
        row("Conflicts", &statistics.conflicts)?;
        if let Some(restarts) = statistics.restarts {
            row("Restarts", &restarts)?;
        }
        row("\nRules       ", &statistics.rules)?;
        row("Atoms", &statistics.atoms)?;
    }
    Ok(())
}
