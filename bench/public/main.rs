//! Times satlab beside its peers on problems that other people wrote, and prints Markdown tables.
//! README.md in this folder describes the method.

mod instances;
#[path = "../race/runner.rs"]
mod runner;

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use clap::Parser;

use instances::{Instance, Task};
use runner::{Contender, Result, Timing, agreed_result, exit_code, geometric_mean};

/// In a mean, no family counts for more.
const CAP: f64 = 8.0;
const CLINGOS: [(&str, &str); 2] = [("clingo", "-q"), ("python3", "-m clingo -q")];
const CORE_GUIDED: [(&str, &str); 2] =
    [("clingo", "-q --opt-strategy=usc"), ("python3", "-m clingo -q --opt-strategy=usc")];
const SAT_SOLVERS: [(&str, &str); 5] = [
    ("kissat", "-q -n"),
    ("cadical3", "-q -n"),
    ("cadical", "-q -n"),
    ("minisat", "-verb=0"),
    ("clasp", "-q"),
];

/// Times satlab beside its peers, on files from clones that you have made
#[derive(Parser)]
#[command(bin_name = "cargo bench --bench public --")]
struct Args {
    /// A folder with a clone of each repository, named OWNER+NAME
    clones: Option<PathBuf>,

    /// Run only the families whose name or set holds one of these texts
    filters: Vec<String>,

    /// Stop each process after this long
    #[arg(long, value_name = "SECONDS", default_value_t = 20)]
    #[arg(value_parser = clap::value_parser!(u64).range(1..))]
    time_limit: u64,

    /// Take the median of N runs
    #[arg(long, value_name = "N", default_value_t = 1)]
    #[arg(value_parser = clap::value_parser!(u16).range(1..))]
    runs: u16,

    /// Time this build of satlab
    #[arg(long, value_name = "PROGRAM", default_value = env!("CARGO_BIN_EXE_satlab"))]
    satlab: PathBuf,

    /// Cargo passes this under `cargo bench`.
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() -> ExitCode {
    exit_code(race(&Args::parse()))
}

fn race(args: &Args) -> Result<()> {
    let Some(clones) = &args.clones else {
        eprintln!("skipped: this benchmark needs a folder of clones; see bench/public/README.md");
        return Ok(());
    };
    let mut instances = instances::all()?;
    instances.retain(|instance| {
        let fits = |text: &String| instance.family.contains(text) || instance.set.contains(text);
        args.filters.is_empty() || args.filters.iter().any(fits)
    });
    if instances.is_empty() {
        return Err("no family fits; bench/public/instances.jsonl lists them".into());
    }
    for set in instances.chunk_by(|left, right| left.set == right.set) {
        println!("\n### {}\n", set[0].set);
        println!("| Family | satlab | Fastest peer | Speed-up |\n|---|--:|--:|--:|");
        let mut speedups = Vec::new();
        for family in set.chunk_by(|left, right| left.family == right.family) {
            let mut ours = 0.0;
            let mut theirs = 0.0;
            let mut bound = "";
            for instance in family {
                let scratch = tempfile::tempdir()?;
                let times = instance
                    .input(clones, scratch.path())
                    .and_then(|input| time(args, instance, &input))
                    .map_err(|error| format!("{}: {error}", instance.family))?;
                ours += times.ours.time.as_secs_f64();
                theirs += times.theirs.as_secs_f64();
                if times.ours.result.is_none() {
                    bound = "> ";
                }
            }
            let speedup = theirs / ours;
            println!(
                "| {} | {bound}{ours:.2} s | {theirs:.2} s | {speedup:.2} |",
                family[0].family
            );
            speedups.push(speedup.min(CAP));
        }
        let mean = geometric_mean(&speedups);
        println!("| **Mean of {}** | | | **{mean:.2}** |", speedups.len());
    }
    Ok(())
}

struct Times {
    ours: Timing,
    /// That of the fastest peer.
    theirs: Duration,
}

fn time(args: &Args, instance: &Instance, input: &[OsString]) -> Result<Times> {
    let (mode, peers) = match instance.task {
        Task::Cnf => ("sat -q", SAT_SOLVERS.to_vec()),
        Task::Optimum => ("solve -q", [CORE_GUIDED, CLINGOS].concat()),
        Task::One | Task::All => ("solve -q", CLINGOS.to_vec()),
    };
    let mut fastest = Duration::from_secs(args.time_limit);
    let ours = Contender::new(args.satlab.clone(), mode, input).time(args.runs.into(), fastest)?;
    let mut timings = Vec::new();
    for (program, flags) in peers {
        // A peer is stopped once it is behind.
        let timing =
            Contender::new(program.into(), flags, input).time(args.runs.into(), fastest)?;
        fastest = fastest.min(timing.time);
        timings.push((format!("{program} {flags}"), timing));
    }
    agreed_result(&ours, &timings)?;
    Ok(Times { ours, theirs: fastest })
}
