//! The textbook engines of `satlab solve` and `satlab compare --engines`.

use serde_json::Value;

use crate::support::{Done, TEXTBOOK_ENGINES, command, peer, run};

const HEAD_CYCLE: &str = "-e 'a ; b. a :- b. b :- a.'";
const TOWNS: &str = "bench/textbook/hamilton.lp -c n=4";

fn solve(arguments: &str) -> Value {
    run(&format!("satlab solve --outf=2 --stats {arguments}")).exits(0).json()
}

fn witnesses(report: &Value) -> Vec<Value> {
    report["Call"][0]["Witnesses"].as_array().cloned().unwrap_or_default()
}

fn answers(report: &Value) -> Vec<String> {
    let mut answers: Vec<String> =
        witnesses(report).iter().map(|w| w["Value"].to_string()).collect();
    answers.sort();
    answers
}

fn answers_and_choices(arguments: &str) -> [Option<u64>; 2] {
    let report = solve(&format!("-n 0 -q {arguments}"));
    [&report["Models"]["Number"], &report["Stats"]["Core"]["Choices"]].map(Value::as_u64)
}

#[test]
fn every_engine_lists_the_native_answers() {
    let aggregates =
        "-e '{ p(1..4) }. q ; r :- 2 { p(X) } 3. :- #sum { X : p(X) } > 7. s :- not not s.'";
    for input in [TOWNS, aggregates] {
        let expected = answers(&solve(&format!("-n 0 {input}")));
        assert!(expected.len() > 5);
        for engine in TEXTBOOK_ENGINES {
            assert_eq!(
                answers(&solve(&format!("-n 0 {input} --engine {engine}"))),
                expected,
                "{engine}"
            );
        }
    }
}

#[test]
fn every_engine_optimises_without_listing_all_answers() {
    let input = "-e '{ p(1..40) }. :- not p(7). #minimize { 1,X : p(X) }.'";
    for engine in TEXTBOOK_ENGINES {
        let report = solve(&format!("{input} --engine {engine}"));
        assert_eq!(report["Result"], "OPTIMUM FOUND", "{engine}");
        assert_eq!(witnesses(&report).last().unwrap()["Value"][0], "p(7)", "{engine}");
    }
}

#[test]
fn nomore_makes_the_least_choices() {
    let grid = "bench/textbook/grid.lp bench/textbook/colouring.lp";
    for (input, least) in [("bench/textbook/independent.lp", 276), (grid, 7811)] {
        let counts = answers_and_choices(&format!("{input} --engine nomore"));
        assert_eq!(counts, [Some(least + 1), Some(least)]);
        let [_, more] = answers_and_choices(&format!("{input} --engine nomore --no-jumping"));
        assert!(more > Some(least));
    }
}

#[test]
fn a_head_cycle_is_refused_with_a_way_out() {
    for engine in TEXTBOOK_ENGINES {
        let done = run(&format!("satlab solve {HEAD_CYCLE} --engine {engine}"));
        done.exits(2).says("head cycle").says("--engine native");
    }
}

#[test]
fn a_switch_needs_its_engine() {
    run("satlab solve -e a. --lookahead").exits(2).says("--engine smodels");
    run("satlab solve -e a. --engine nomore --strategy flv").exits(2).says("--engine cmodels");
    run("satlab solve -e a. --engine cmodels --solver minisat").exits(2).says("--engine assat");
}

#[test]
fn assat_calls_minisat() {
    if peer("minisat").is_some() {
        let line = format!("satlab solve --outf=2 -n 0 {TOWNS} --engine assat --solver minisat");
        let report = command(&line).with_peers().run().exits(0).json();
        assert_eq!(answers(&report), answers(&solve(&format!("-n 0 {TOWNS}"))));
    }
}

#[cfg(unix)]
#[test]
fn assat_does_not_believe_a_broken_solver() {
    let scratch = crate::support::Scratch::new();
    scratch.script("sat", "echo s UNSATISFIABLE; exit 20");
    let done = scratch.run("satlab solve -e a. --engine assat --solver ./sat").exits(3);
    assert!(!done.stdout.contains("UNSATISFIABLE"), "{done:?}");
}

fn rows(done: Done) -> Vec<String> {
    done.output().lines().skip(1).map(str::to_owned).collect()
}

#[test]
fn the_comparison_has_a_row_for_each_engine() {
    let rows = rows(run(&format!("satlab compare --engines {TOWNS}")));
    assert_eq!(rows.len(), 1 + TEXTBOOK_ENGINES.len());
    for (row, engine) in rows.iter().zip(["native"].iter().chain(&TEXTBOOK_ENGINES)) {
        let answers = row.strip_prefix(engine).and_then(|cells| cells.split_whitespace().next());
        assert_eq!(answers, Some("6"), "{row}");
    }
}

#[test]
fn the_comparison_goes_on_after_a_refusal_or_a_time_limit() {
    let refused = rows(run(&format!("satlab compare --engines {HEAD_CYCLE}")));
    assert_eq!(
        refused.iter().filter(|row| row.contains("head cycle")).count(),
        TEXTBOOK_ENGINES.len()
    );
    let cut = rows(run("satlab compare --engines --engine-time-limit 0.02 -e '{ p(1..60) }.'"));
    assert_eq!(
        cut.iter().filter(|row| row.ends_with("unfinished")).count(),
        1 + TEXTBOOK_ENGINES.len()
    );
}
