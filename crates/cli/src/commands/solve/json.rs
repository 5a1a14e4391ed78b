//! clingo's JSON format. It is written piece by piece, so that answers stream out and counts of
//! any size stay exact.

use std::io::{self, Write};

use serde_json::Value;

use super::report::{Summary, Times, Witness};
use super::shown::Shown;

pub(super) fn header(out: &mut impl Write, solver: &str, inputs: &[String]) -> io::Result<()> {
    let (solver, inputs) = (Value::from(solver), Value::from(inputs));
    write!(out, "{{\n  \"Solver\": {solver},\n  \"Input\": {inputs},\n  \"Call\": [\n    {{")
}

fn range((least, most): (usize, usize)) -> String {
    format!(r#""Consequences": {{"True": {least}, "Open": {}}}"#, most - least)
}

pub(super) fn witness(
    out: &mut Vec<u8>,
    witness: &Witness,
    shown: Option<&Shown>,
    costs: bool,
    is_first: bool,
) -> io::Result<()> {
    out.extend_from_slice(if is_first { b"\n      \"Witnesses\": [" } else { b"," });
    out.extend_from_slice(b"\n        {");
    if let Some(shown) = shown {
        out.extend_from_slice(b"\"Value\": [");
        shown.write(&witness.shown, out);
        out.push(b']');
        if let Some(consequences) = witness.consequences {
            write!(out, ", {}", range(consequences))?;
        }
    }
    if costs {
        write!(out, "{}\"Costs\": {:?}", if shown.is_some() { ", " } else { "" }, witness.costs)?;
    }
    out.push(b'}');
    Ok(())
}

pub(super) fn summary(
    out: &mut impl Write,
    summary: &Summary,
    has_witnesses: bool,
) -> io::Result<()> {
    let known = |known: bool| if known { "yes" } else { "unknown" };
    let more = if summary.exhausted { "no" } else { "yes" };
    let mut models = vec![format!(r#""Number": {}, "More": "{more}""#, summary.models)];
    if let Some((kind, consequences)) = summary.consequences {
        models.push(format!(
            r#""{kind:?}": "{}", {}"#,
            known(summary.exhausted),
            range(consequences)
        ));
    }
    if let Some((optimal, costs)) = &summary.optimum {
        models.push(format!(
            r#""Optimum": "{}", "Optimal": {optimal}, "Costs": {costs:?}"#,
            known(*optimal > 0)
        ));
    }
    let Times { total, solving, first_model, cpu } = summary.times;
    let [total, solving, first_model, cpu] =
        [total, solving, first_model, cpu].map(|time| time.as_secs_f64());
    let mut fields = vec![
        format!(r#""Result": "{}""#, summary.verdict.words()),
        format!(r#""Models": {{{}}}"#, models.join(", ")),
        r#""Calls": 1"#.to_owned(),
        format!(
            r#""Time": {{"Total": {total:.3}, "Solve": {solving:.3}, "Model": {first_model:.3}, "CPU": {cpu:.3}}}"#
        ),
    ];
    if let Some(statistics) = summary.statistics {
        let restarts = statistics
            .restarts
            .map(|restarts| format!(r#", "Restarts": {restarts}"#))
            .unwrap_or_default();
        let core = format!(
            r#""Choices": {}, "Conflicts": {}{restarts}"#,
            statistics.choices, statistics.conflicts
        );
        let program = format!(
            r#""Rules": {{"Original": {}}}, "Atoms": {}"#,
            statistics.rules, statistics.atoms
        );
        fields.push(format!(r#""Stats": {{"Core": {{{core}}}, "LP": {{{program}}}}}"#));
    }
    let close = if has_witnesses { "\n      ]" } else { "" };
    writeln!(out, "{close}\n    }}\n  ],\n  {}\n}}", fields.join(",\n  "))
}
