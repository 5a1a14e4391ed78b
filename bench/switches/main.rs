//! Measures what each switch of the solvers is worth, and prints a Markdown table.
//! README.md in this folder describes the method.

mod effects;
mod instance;

use std::error::Error;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use clap::Parser;
use satlab::asp::Options;

use effects::{Run, effect};
use instance::{Instance, Timing};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Solves shuffled instances with random switches off, and estimates the worth of each switch
#[derive(Parser)]
#[command(bin_name = "cargo run --release --example switches --")]
struct Args {
    /// One instance each: a program in any format, or DIMACS in a file named *.cnf
    #[arg(required = true)]
    files: Vec<PathBuf>,

    /// Vary only these switches
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    only: Vec<String>,

    /// Solve each instance N times
    #[arg(long, value_name = "N", default_value_t = 16)]
    #[arg(value_parser = clap::value_parser!(u16).range(8..))]
    runs: u16,

    /// Stop each run after this long
    #[arg(long, value_name = "SECONDS", default_value_t = 5)]
    #[arg(value_parser = clap::value_parser!(u64).range(1..))]
    time_limit: u64,

    /// Make other random choices
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
}

/// The switches that have no effect.
const DEPRECATED: [&str; 7] = [
    "start_scores",
    "short_backjumps",
    "trail_reuse",
    "vivification",
    "probing",
    "simplification",
    "subsumption",
];

/// Calls back with each switch, or only with those that clauses have.
fn for_each_switch(
    options: &mut Options,
    clauses: bool,
    mut f: impl FnMut(&'static str, &mut bool),
) {
    for (name, switch) in options.search.shortcuts_mut() {
        if !DEPRECATED.contains(&name) {
            f(name, switch);
        }
    }
    if !clauses {
        for (name, switch) in options.switches_mut() {
            f(name, switch);
        }
    }
}

impl Args {
    fn switches(&self) -> Result<Vec<&'static str>> {
        let clauses = self.files.iter().all(|path| Instance::is_cnf(path));
        let mut names = Vec::new();
        for_each_switch(&mut Options::default(), clauses, |name, _| names.push(name));
        if let Some(name) = self.only.iter().find(|name| !names.contains(&name.as_str())) {
            return Err(format!("no switch `{name}`; they are {}", names.join(", ")).into());
        }
        names.retain(|&name| self.only.is_empty() || self.only.iter().any(|only| only == name));
        Ok(names)
    }

    /// The switches that are off in each run. With many switches each is off in only a quarter of
    /// the runs, so that the solver stays near its default.
    fn plan(&self, switches: &[&'static str], rng: &mut fastrand::Rng) -> Vec<Vec<&'static str>> {
        let mut plan = vec![Vec::new(); self.runs.into()];
        let count = plan.len() / if switches.len() > 8 { 4 } else { 2 };
        for &name in switches {
            rng.shuffle(&mut plan);
            for off in &mut plan[..count] {
                off.push(name);
            }
        }
        rng.shuffle(&mut plan);
        plan
    }

    fn runs(
        &self,
        instance: &Instance,
        switches: &[&'static str],
        rng: &mut fastrand::Rng,
    ) -> Result<Vec<Run>> {
        let mut runs = Vec::new();
        let mut known = None;
        for off in self.plan(switches, rng) {
            let mut options = Options::default();
            for_each_switch(&mut options, false, |name, switch| *switch = !off.contains(&name));
            let limit = Duration::from_secs(self.time_limit);
            let Timing { time, finding } = instance.shuffled(rng).solve(options, limit);
            if let Some(finding) = finding {
                if known.as_ref().is_some_and(|known| *known != finding) {
                    return Err(format!("the result changes without {}", off.join(", ")).into());
                }
                known = Some(finding);
            }
            runs.push(Run { off, seconds: time.as_secs_f64() });
        }
        Ok(runs)
    }
}

fn measure(args: &Args) -> Result<()> {
    let switches = args.switches()?;
    let mut rng = fastrand::Rng::with_seed(args.seed);
    let mut instances = Vec::new();
    for path in &args.files {
        let runs = Instance::read(path)
            .and_then(|instance| args.runs(&instance, &switches, &mut rng))
            .map_err(|error| format!("{}: {error}", path.display()))?;
        for Run { off, seconds } in &runs {
            eprintln!("{}\t{seconds:.4}\t{}", path.display(), off.join(","));
        }
        instances.push(runs);
    }
    println!("| Switched off | Time |\n|---|--:|");
    for name in switches {
        let ratio = effect(name, &instances);
        println!("| `{name}` | {:.2} ± {:.2} |", ratio.value, ratio.standard_error());
    }
    Ok(())
}

fn main() -> ExitCode {
    match measure(&Args::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
