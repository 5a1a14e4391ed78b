//! Timing one solver on one input, from the start of its process to the end.

use std::error::Error;
use std::ffi::OsString;
use std::io::{self, Read};
use std::path::PathBuf;
use std::process::{Command, ExitCode, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};
use std::{fmt, thread};

pub type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The bytes at the end of the output that are sure to hold the summary.
const TAIL: usize = 4096;

/// A solver with its arguments.
pub struct Contender {
    program: PathBuf,
    arguments: Vec<OsString>,
}

pub struct Timing {
    pub time: Duration,
    /// What was found, or `None` if time ran out.
    pub result: Option<String>,
}

impl fmt::Display for Timing {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.result {
            Some(_) => write!(formatter, "{:.3} s", self.time.as_secs_f64()),
            None => write!(formatter, "> {} s", self.time.as_secs()),
        }
    }
}

impl Contender {
    pub fn new(program: PathBuf, flags: &str, input: &[OsString]) -> Self {
        let flags = flags.split_whitespace().map(OsString::from);
        Self { program, arguments: flags.chain(input.iter().cloned()).collect() }
    }

    /// The median of some runs. One that runs out of time is not repeated.
    pub fn time(&self, runs: usize, limit: Duration) -> Result<Timing> {
        let mut timings = Vec::new();
        for _ in 0..runs {
            let timing =
                self.run(limit).map_err(|error| format!("{}: {error}", self.program.display()))?;
            if timing.result.is_none() {
                return Ok(timing);
            }
            timings.push(timing);
        }
        timings.sort_by_key(|timing| timing.time);
        Ok(timings.swap_remove(runs / 2))
    }

    fn run(&self, limit: Duration) -> Result<Timing> {
        let mut command = Command::new(&self.program);
        command.args(&self.arguments).stdin(Stdio::null()).stdout(Stdio::piped());
        let started = Instant::now();
        let mut child = command.spawn()?;
        let pipe = child.stdout.take().expect("a pipe");
        let (sender, receiver) = mpsc::channel();
        thread::spawn(move || sender.send(tail(pipe)));
        let Ok(output) = receiver.recv_timeout(limit) else {
            child.kill()?;
            child.wait()?;
            return Ok(Timing { time: limit, result: None });
        };
        let status = child.wait()?;
        let time = started.elapsed();
        let result = result(&output?).ok_or_else(|| format!("no verdict ({status})"))?;
        Ok(Timing { time, result: Some(result) })
    }
}

/// Reads everything, and keeps the end.
fn tail(mut pipe: impl Read) -> io::Result<String> {
    let mut kept = Vec::new();
    let mut buffer = vec![0; 1 << 16];
    loop {
        let length = pipe.read(&mut buffer)?;
        if length == 0 {
            return Ok(String::from_utf8_lossy(&kept).into_owned());
        }
        kept.extend_from_slice(&buffer[length.saturating_sub(TAIL)..length]);
        kept.drain(..kept.len().saturating_sub(TAIL));
    }
}

/// What all solvers must agree on: the optimum, the number of all models, or the verdict.
fn result(output: &str) -> Option<String> {
    let says = |verdict| output.lines().any(|line| line.trim_start_matches("s ") == verdict);
    let row = |name: &str| {
        let rows = output.lines().rev().filter_map(|line| line.split_once(':'));
        rows.filter(|(key, _)| key.trim() == name).map(|(_, value)| value.trim()).next()
    };
    if says("OPTIMUM FOUND") {
        Some(format!("optimum {}", row("Optimization")?))
    } else if says("SATISFIABLE") {
        // A search for one model may or may not notice that it is the only one.
        let count = row("Models").filter(|count| *count != "1" && !count.ends_with('+'));
        Some(count.map_or("a model".to_owned(), |count| format!("{count} models")))
    } else {
        says("UNSATISFIABLE").then(|| "no model".to_owned())
    }
}

/// The result of all who finished in time.
pub fn agreed_result<'a>(
    ours: &'a Timing,
    peers: &'a [(String, Timing)],
) -> Result<Option<&'a str>> {
    let peers = peers.iter().map(|(label, timing)| (label.trim_end(), timing));
    let mut results = std::iter::once(("satlab", ours))
        .chain(peers)
        .filter_map(|(label, timing)| Some((label, timing.result.as_deref()?)));
    let Some((first, agreed)) = results.next() else { return Ok(None) };
    match results.find(|&(_, result)| result != agreed) {
        Some((other, result)) => Err(format!("{first} says {agreed}, but {other} {result}").into()),
        None => Ok(Some(agreed)),
    }
}

pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

/// Prints the error that has ended a race, if any.
pub fn exit_code(result: Result<()>) -> ExitCode {
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
