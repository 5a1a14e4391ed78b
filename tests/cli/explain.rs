//! `satlab explain`. The manual's pages test its wording.

use serde_json::{Value, json};

use crate::support::{Done, command, run};

fn explain(input: &str, flags: &str) -> Done {
    command(&format!("satlab explain {flags} -e")).arg(input).run()
}

fn answer(input: &str, flags: &str) -> Value {
    explain(input, &format!("--json {flags}")).exits(0).json()
}

fn column(entries: &Value, key: &str) -> Value {
    entries.as_array().unwrap().iter().map(|entry| entry[key].clone()).collect()
}

#[test]
fn cores_blame_the_right_lines() {
    let cases = [
        ("{ a; b; c }.\n:- not a.\n:- a, not b.\n:- c.\n:- b.", json!([2, 3, 5])),
        ("x.\np :- not p, x.\n{ y }.\n:- y.", json!([2])),
        ("a :- not b.\nb :- not a.\np :- not p, a.\nq :- not q, b.", json!([3, 4])),
        ("-p :- q.\np.\n{ r }.\n-p :- not q.", json!([2, 4])),
        ("d(1..3).\n1 { at(D,1..2) } 1 :- d(D).\n:- at(1,1).\n:- at(1,2).", json!([2, 3, 4])),
        ("And(\nImpl(a, b),\nOr(c, d),\na,\nNot(b))", json!([2, 4, 5])),
        ("p cnf 3 4\n1 2 0\n3 0\n-1 0\n-2 0", json!([2, 4, 5])),
    ];
    for (input, lines) in cases {
        assert_eq!(column(&answer(input, "")["core"], "line"), lines, "{input}");
    }
}

#[test]
fn a_core_has_the_values_of_variables() {
    let core = answer("n(1..9). :- n(X), X * X = 49.", "")["core"].clone();
    assert_eq!(core[0]["values"], json!([{ "X": "7" }]));
}

#[test]
fn sets_get_the_first_reason_that_applies() {
    let cases = [
        ("b. a :- b.", "a b", Value::Null, Value::Null),
        ("b. a :- b.", "a", json!("violated"), json!(["b"])),
        ("b. a :- b. #show a/0.", "a", Value::Null, Value::Null),
        ("a :- not b. b :- not a.", "{a, b}", json!("unsupported"), json!(["a", "b"])),
        ("a.", "a z", json!("unsupported"), json!(["z"])),
        ("p(X) :- q(X). q(X) :- p(X).", "p(1+1) q(2)", json!("unfounded"), json!(["p(2)", "q(2)"])),
        ("a :- h. h :- a. c :- a. #show a/0.", "a", json!("unfounded"), json!(["a", "h"])),
        ("a :- 1 { a; b }.", "a", json!("unfounded"), json!(["a"])),
        ("a ; b. a :- b. b :- a.", "a b", Value::Null, Value::Null),
        ("{ a }. #show. #show 3 : a.", "3", Value::Null, Value::Null),
    ];
    for (input, set, reason, atoms) in cases {
        let verdict = answer(input, &format!("--set '{set}'"));
        assert_eq!(verdict["stable"], reason.is_null(), "{input}");
        assert_eq!((&verdict["reason"], &verdict["atoms"]), (&reason, &atoms), "{input}");
    }
    assert_eq!(answer("b. a :- b.", "--set a --with-facts")["stable"], true);
    assert_eq!(
        answer("a ; b. b :- c. c :- b. a :- b.", "--set 'a b c'")["smaller_model"],
        json!(["a"])
    );
    assert_eq!(answer("a :- b. b :- a.", "--set 'a b' --completion")["stable"], true);
}

#[test]
fn a_contradictory_set_is_blamed_on_the_users_own_lines() {
    let verdict = answer("b.\na :- b.", "--set 'a -a b'");
    assert_eq!(column(&verdict["rules"], "statement"), json!(["a :- b."]));
}

#[test]
fn misspelt_atoms_get_a_suggestion() {
    run("satlab explain exercises/penguin.lp --set 'bird pengiun'")
        .exits(0)
        .says("did you mean `penguin`");
    explain("Impl(rain, wet)", "--why rian").exits(0).says("did you mean `rain`");
}

#[test]
fn derivations_reach_facts_and_choices_through_aggregates() {
    let steps =
        answer("f. { a; b }. g :- f, 2 { a; b } 2, not c.", "--why g")["derivation"].clone();
    assert_eq!(column(&steps, "kind"), json!(["fact", "choice", "choice", "condition", "rule"]));
    let picture = run("satlab explain exercises/birds.lp --why fly --format svg").output();
    assert!(picture.contains("<svg") && picture.contains("not nofly"));
}

#[test]
fn why_not_covers_rules_without_an_instance() {
    let program = "q(1..3). r(2). p(X) :- q(X), not r(X), X < 3. n(0). n(X+1) :- n(X), X < 3.
                   t(N) :- N = #count { X : p(X) }. u(X) :- q(X), e(X,Y), q(Y).";
    let cases = [
        ("p(2)", "`not r(2)` is false, since r(2) is a fact (line 1)"),
        ("p(3)", "with X=3: `X < 3` cannot hold"),
        ("p(4)", "with X=4: q(4) is false"),
        ("n(5)", "with X=4: n(4) is false"),
        ("t(2)", "with N=2: `N = #count { X : p(X) }` cannot hold"),
        ("u(1)", "with X=1: `e(X,Y)` cannot hold"),
    ];
    for (atom, failure) in cases {
        let reasons = answer(program, &format!("--why-not {atom}"));
        assert_eq!(column(&reasons["rules"], "fails"), json!([failure]));
        assert_eq!(reasons["forced"], true);
    }
}

#[test]
fn why_not_looks_at_the_other_answer_sets() {
    let reasons = answer("a :- not b. b :- not a.", "--why-not a --set b");
    assert_eq!((&reasons["model"], &reasons["other_model"]), (&json!(["b"]), &json!(["a"])));
    assert_eq!(
        column(&answer("{ a; b }.\n:- a, not b.\n:- b.", "--why-not a")["core"], "line"),
        json!([2, 3])
    );
    assert_eq!(answer("a.", "--why-not a")["holds"], true);
}

#[test]
fn a_long_chain_is_explained_without_recursion() {
    let chain = "n(0). n(X+1) :- n(X), X < 20000. #show.";
    assert!(explain(chain, "--why n(20000)").output().contains("--full shows all"));
}

#[test]
fn bad_requests_are_refused() {
    explain("a.", "--why 'a b'").exits(2).says("one atom");
    explain("a.", "--set 'p(1'").exits(2).says("<--set>:1");
    explain("a.", "--format svg").exits(2).says("only --why");
    explain("a.", "--why b --format svg").exits(2).says("no derivation to draw");
}

#[test]
fn constants_hold_in_the_atoms_asked_about() {
    for (flag, atom) in [("", "p(2)"), ("-c k=3", "p(3)")] {
        let done = run(&format!("satlab explain -e '#const k=2. p(1..3).' --why 'p(k)' {flag}"));
        assert_eq!(done.stderr, "");
        assert!(done.output().starts_with(&format!("{atom} is true")));
    }
}
