//! Times satlab beside clingo and MiniSat, and prints a Markdown table.
//! README.md in this folder describes the method.

mod formulas;
mod runner;
mod workloads;

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use clap::Parser;

use runner::{Contender, Result, Timing, agreed_result, exit_code, geometric_mean};
use workloads::{Task, WORKLOADS, Workload};

/// Times satlab beside clingo and MiniSat, where those are on the PATH
#[derive(Parser)]
#[command(bin_name = "cargo bench --bench race --")]
struct Args {
    /// Run only the workloads whose name or kind holds one of these texts
    filters: Vec<String>,

    /// Stop each process after this long
    #[arg(long, value_name = "SECONDS", default_value_t = 10)]
    #[arg(value_parser = clap::value_parser!(u64).range(1..))]
    time_limit: u64,

    /// Take the median of N runs
    #[arg(long, value_name = "N", default_value_t = 3)]
    #[arg(value_parser = clap::value_parser!(u16).range(1..))]
    runs: u16,

    /// Make other random instances
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u16,

    /// Time this build of satlab
    #[arg(long, value_name = "PROGRAM", default_value = env!("CARGO_BIN_EXE_satlab"))]
    satlab: PathBuf,

    /// Cargo passes this under `cargo bench`, but not under `cargo test --benches`.
    #[arg(long, hide = true)]
    bench: bool,
}

impl Args {
    fn selects(&self, workload: &Workload) -> bool {
        let fits = |text: &String| workload.name().contains(text) || workload.kind.contains(text);
        self.filters.is_empty() || self.filters.iter().any(fits)
    }

    fn time(&self, contender: &Contender) -> Result<Timing> {
        contender.time(self.runs.into(), Duration::from_secs(self.time_limit))
    }
}

fn main() -> ExitCode {
    if !std::env::args().any(|argument| argument == "--bench") {
        return ExitCode::SUCCESS;
    }
    exit_code(race(&Args::parse()))
}

fn race(args: &Args) -> Result<()> {
    let chosen: Vec<_> = WORKLOADS.iter().filter(|workload| args.selects(workload)).collect();
    if chosen.is_empty() {
        let names: Vec<_> = WORKLOADS.iter().map(Workload::name).collect();
        return Err(format!("no workload fits; they are:\n  {}", names.join("\n  ")).into());
    }
    println!("| Kind | Workload | Result | satlab | Fastest peer | Its time | Speed-up |");
    println!("|---|---|---|--:|---|--:|--:|");
    let mut speedups = Vec::new();
    for workload in chosen {
        let speedup =
            row(args, workload).map_err(|error| format!("{}: {error}", workload.name()))?;
        if let Some(speedup) = speedup {
            speedups.push(speedup);
        }
    }
    if speedups.is_empty() {
        eprintln!("Nothing could be compared. Are clingo and minisat on the PATH?");
    } else {
        let mean = geometric_mean(&speedups);
        println!("| | **Geometric mean of {}** | | | | | **{mean:.2}** |", speedups.len());
    }
    Ok(())
}

/// Prints a workload's row, and returns the speed-up if there is one.
fn row(args: &Args, workload: &Workload) -> Result<Option<f64>> {
    let scratch = tempfile::tempdir()?;
    let input = workload.input(args.seed, scratch.path())?;
    let mode = if matches!(workload.task, Task::Cnf(_)) { "minisat -verb=0" } else { "solve" };
    let ours = args.time(&Contender::new(args.satlab.clone(), mode, &input))?;
    let mut peers = Vec::new();
    for &(name, flags) in workload.peers() {
        if let Ok(program) = which::which(name) {
            let label = format!("{name} {flags}");
            peers.push((label, args.time(&Contender::new(program, flags, &input))?));
        }
    }

    let result = agreed_result(&ours, &peers)?;
    let best = peers.iter().min_by_key(|(_, timing)| timing.time);
    let speedup = best
        .filter(|_| result.is_some())
        .map(|(_, theirs)| theirs.time.as_secs_f64() / ours.time.as_secs_f64());
    let peer = best.map(|(label, _)| format!("`{}`", label.trim_end())).unwrap_or_default();
    let time = best.map(|(_, timing)| timing.to_string()).unwrap_or_default();
    let bound = match best {
        _ if ours.result.is_none() => "< ",
        Some((_, theirs)) if theirs.result.is_none() => "> ",
        _ => "",
    };
    println!(
        "| {} | {} | {} | {ours} | {peer} | {time} | {} |",
        workload.kind,
        workload.name(),
        result.unwrap_or("unknown"),
        speedup.map(|speedup| format!("{bound}{speedup:.2}")).unwrap_or_default(),
    );
    Ok(speedup)
}
