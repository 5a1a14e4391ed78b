//! External solvers that crash, hang or lie. Shell scripts stand in for them.

#![cfg(unix)]

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::time::Duration;

use crate::support::{Done, Scratch};

const LIST: &str = "enum-models --all --solver ./minisat -e a";

#[test]
fn no_fault_is_taken_for_an_answer() {
    for (script, message) in [
        ("exit 0", "no verdict"),
        ("exit 20", "no verdict"),
        ("kill -SEGV $$", "crashed"),
        ("echo out of memory >&2; exit 1", "out of memory"),
        ("echo INDET > $2", "gave up"),
        ("echo SAT 1 > $2; exit 10", "cut short"),
        ("echo SAT -1 0 > $2; exit 10", "clause 1 is false"),
        ("echo SAT -1 1 0 > $2; exit 10", "both -1 and 1"),
        ("echo SAT 1 2 0 > $2; exit 10", "has no variable"),
        ("echo SAT 1 0 > $2; exit 20", "exited with 20"),
        ("echo UNSAT > $2; exit 20", "that have a model"),
    ] {
        let scratch = Scratch::new();
        scratch.script("minisat", script);
        let done = scratch.run(LIST).exits(3).says(message);
        assert!(done.stdout.is_empty() && !done.stderr.contains("0 models"), "{done:?}");
    }
}

#[test]
fn a_repeated_model_is_listed_once() {
    let scratch = Scratch::new();
    scratch.script("minisat", "echo SAT 1 0 > $2; exit 10");
    assert_eq!(scratch.run(LIST).exits(3).says("incomplete").stdout, "{a}\n");
}

#[test]
fn auto_does_not_hide_a_broken_minisat() {
    let scratch = Scratch::new();
    scratch.script("bin/minisat", "exit 1");
    scratch.command("enum-models -e a").env("PATH", scratch.path("bin")).run().exits(3);
    let doctor = scratch.command("satlab doctor").env("PATH", scratch.path("bin")).run();
    assert!(
        doctor.output().lines().any(|line| line.contains("minisat") && line.contains("broken"))
    );
}

#[test]
fn a_hanging_solver_ends_at_the_time_limit() {
    let scratch = Scratch::new();
    scratch.script("minisat", "sleep 600");
    scratch.run(&format!("{LIST} --time-limit 0.1")).exits(3).says("time limit");
}

fn is_running(pid: &str) -> bool {
    let state = Command::new("ps").args(["-o", "stat=", "-p", pid]).output().unwrap().stdout;
    !matches!(state.trim_ascii().first(), None | Some(b'Z'))
}

#[test]
fn models_stream_and_ctrl_c_leaves_nothing_behind() {
    let scratch = Scratch::new();
    // Answers the first call, and hangs in the second with a child of its own.
    let answer_once = "mkdir first && { echo SAT 1 0 > $2; exit 10; }";
    scratch
        .script("minisat", &format!("{answer_once}\nsleep 600 &\necho $! > new; mv new pid\nwait"));
    fs::create_dir(scratch.path("tmp")).unwrap();
    let mut run = scratch.command(LIST).env("TMPDIR", scratch.path("tmp"));
    let mut child = run.command.stdin(Stdio::null()).spawn().unwrap();

    let mut first = String::new();
    BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut first).unwrap();
    assert_eq!(first, "{a}\n");
    wait_until(|| scratch.path("pid").exists());
    let signal = format!("kill -INT {}", child.id());
    assert!(Command::new("sh").args(["-c", &signal]).status().unwrap().success());

    Done::from(child.wait_with_output().unwrap()).exits(3).says("interrupted").says("incomplete");
    assert_eq!(fs::read_dir(scratch.path("tmp")).unwrap().count(), 0);
    wait_until(|| !is_running(scratch.read("pid").trim()));
}

#[track_caller]
fn wait_until(holds: impl Fn() -> bool) {
    let wait = || std::thread::sleep(Duration::from_millis(10));
    assert!((0..6000).inspect(|_| wait()).any(|_| holds()), "it never happened");
}
