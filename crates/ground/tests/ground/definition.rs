//! Random programs against the definitions.

use fastrand::Rng;

use crate::answer_sets;

const ATOMS: [&str; 4] = ["a", "b", "c", "d"];

/// A formula as text, and its truth in a subset of a model under Ferraris' reduct. Sets of atoms
/// are bit masks, the subset first.
struct Formula(String, Box<dyn Fn(u8, u8) -> bool>);

fn some<T>(rng: &mut Rng, most: usize, make: fn(&mut Rng) -> T) -> Vec<T> {
    (0..rng.usize(1..=most)).map(|_| make(rng)).collect()
}

fn joined<'f>(parts: impl IntoIterator<Item = &'f Formula>, separator: &str) -> String {
    parts.into_iter().map(|part| &part.0[..]).collect::<Vec<_>>().join(separator)
}

fn atom(rng: &mut Rng) -> Formula {
    let index = rng.usize(..ATOMS.len());
    Formula(ATOMS[index].to_owned(), Box::new(move |here, _| here >> index & 1 == 1))
}

fn signed(rng: &mut Rng, Formula(text, holds): Formula) -> Formula {
    match rng.u8(..8) {
        0 | 1 => Formula(format!("not {text}"), Box::new(move |_, there| !holds(there, there))),
        2 => Formula(format!("not not {text}"), Box::new(move |_, there| holds(there, there))),
        _ => Formula(text, holds),
    }
}

fn literal(rng: &mut Rng) -> Formula {
    let atom = atom(rng);
    signed(rng, atom)
}

fn all(parts: Vec<Formula>, separator: &str) -> Formula {
    Formula(
        joined(&parts, separator),
        Box::new(move |here, there| parts.iter().all(|part| part.1(here, there))),
    )
}

fn implication(text: String, from: Formula, to: Formula) -> Formula {
    let holds =
        move |here, there| [here, there].iter().all(|&set| !from.1(set, there) || to.1(set, there));
    Formula(text, Box::new(holds))
}

fn aggregate(rng: &mut Rng) -> Formula {
    let elements =
        some(rng, 4, |rng| ((rng.i32(-2..4), rng.u8(..2)), all(some(rng, 2, literal), ", ")));
    let function = ["#count", "#sum", "#sum", "#sum+", "#min", "#max"][rng.usize(..6)];
    let (relation, bound) =
        (["<", "<=", "=", "!=", "!=", ">=", ">"][rng.usize(..7)], rng.i32(-1..4));
    let texts: Vec<_> = elements
        .iter()
        .map(|((weight, tag), condition)| format!("{weight},{tag} : {}", condition.0))
        .collect();
    let holds = move |set, there| {
        let mut tuples: Vec<_> =
            elements.iter().filter(|each| each.1.1(set, there)).map(|each| each.0).collect();
        tuples.sort_unstable();
        tuples.dedup();
        let weights = tuples.iter().map(|tuple| tuple.0);
        let value = match function {
            "#count" => weights.len() as i32,
            "#sum" => weights.sum(),
            "#sum+" => weights.filter(|&weight| weight > 0).sum(),
            "#min" => weights.min().unwrap_or(i32::MAX),
            _ => weights.max().unwrap_or(i32::MIN),
        };
        let order = ["<", "=", ">"][(value.cmp(&bound) as i32 + 1) as usize];
        if relation == "!=" { value != bound } else { relation.contains(order) }
    };
    let text = format!("{function} {{ {} }} {relation} {bound}", texts.join("; "));
    signed(
        rng,
        Formula(text, Box::new(move |here, there| holds(here, there) && holds(there, there))),
    )
}

fn rule(rng: &mut Rng) -> Formula {
    let part = |rng: &mut Rng| match rng.u8(..4) {
        0 => literal(rng),
        1 => {
            let (condition, consequence) = (all(some(rng, 2, literal), ", "), literal(rng));
            implication(format!("{} : {}", consequence.0, condition.0), condition, consequence)
        }
        _ => aggregate(rng),
    };
    let body = all(some(rng, 2, part), "; ");
    let atoms = some(rng, 2, atom);
    let head = match rng.u8(..8) {
        0 => Formula(String::new(), Box::new(|_, _| false)),
        1 | 2 => Formula(
            format!("{{ {} }}", joined(&atoms, "; ")),
            Box::new(move |here, there| {
                atoms.iter().all(|atom| atom.1(here, there) || !atom.1(there, there))
            }),
        ),
        3 => Formula(
            joined(&atoms, "; "),
            Box::new(move |here, there| atoms.iter().any(|atom| atom.1(here, there))),
        ),
        _ => atom(rng),
    };
    implication(format!("{} :- {}.", head.0, body.0), body, head)
}

#[test]
fn aggregates_mean_what_the_reduct_says() {
    for seed in 0..600 {
        let Formula(text, holds) = all(some(&mut Rng::with_seed(seed), 6, rule), "\n");
        let stable = |&set: &u8| {
            holds(set, set) && !(0..set).any(|less| less & set == less && holds(less, set))
        };
        let show = |set: u8| {
            let atoms =
                (0..ATOMS.len()).filter(|index| set >> index & 1 == 1).map(|index| ATOMS[index]);
            format!("{{{}}}", atoms.collect::<Vec<_>>().join(" "))
        };
        let mut expected: Vec<String> = (0..1 << ATOMS.len()).filter(stable).map(show).collect();
        expected.sort();
        assert_eq!(answer_sets(&text), expected, "{text}");
    }
}

fn rule_with_variables(rng: &mut Rng) -> String {
    let atom = |rng: &mut Rng| {
        let [first, second] = [(); 2].map(|()| ["X", "X", "Y", "Y", "1", "3-X"][rng.usize(..6)]);
        [format!("p({first})"), format!("q(f({first}))"), format!("r({first},{second})")]
            [rng.usize(..3)]
        .clone()
    };
    let part = |rng: &mut Rng| match rng.u8(..9) {
        0 => format!("not {}", atom(rng)),
        1 => ["X != Y", "X < Y"][rng.usize(..2)].to_owned(),
        2 => format!("{} {{ {}; {} }}", rng.u8(1..3), atom(rng), atom(rng)),
        3 => format!("{} : {}", atom(rng), atom(rng)),
        _ => atom(rng),
    };
    let head = match rng.u8(..12) {
        0 => String::new(),
        1 | 2 => format!("{{ {} }}", atom(rng)),
        _ => atom(rng),
    };
    let body: String = (0..rng.usize(..4)).map(|_| format!("; {}", part(rng))).collect();
    format!("{head} :- d(X); d(Y){body}.\n")
}

#[test]
fn a_rule_means_all_its_instances() {
    for seed in 0..300 {
        let rules = some(&mut Rng::with_seed(seed), 7, rule_with_variables).concat();
        let instances = [["1", "1"], ["1", "2"], ["2", "1"], ["2", "2"]]
            .map(|[x, y]| rules.replace('X', x).replace('Y', y));
        let [found, expected] =
            [rules.clone(), instances.concat()].map(|text| answer_sets(&format!("d(1;2). {text}")));
        assert_eq!(found, expected, "{rules}");
    }
}
