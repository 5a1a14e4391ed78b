//! The integer bounds that linear comparisons imply, as in `0 < X, X < Y, Y < 4`.

use rustc_hash::FxHashMap;
use satlab_program::Symbols;
use satlab_syntax::Relation;

use crate::rule::Goal;
use crate::term::{Expr, Linear, Slot};

/// Bounds can creep for ever, and those of any round are right.
const MOST_ROUNDS: usize = 200;

/// The lower and the upper bound of each variable.
type Bounds = FxHashMap<Slot, [Option<i64>; 2]>;

/// `high - low - gap`, with each variable once, if that is linear. It is claimed to be at least 0.
fn inequality(low: &Expr, gap: i64, high: &Expr, symbols: &Symbols) -> Option<Linear> {
    let gap = Linear { terms: Vec::new(), constant: -gap };
    let mut sum = high.linear(symbols)?.plus(low.linear(symbols)?.scaled(-1)?)?.plus(gap)?;
    sum.terms.sort_unstable();
    let runs = sum.terms.chunk_by(|left, right| left.0 == right.0);
    let merged = runs.map(|run| {
        Some((run[0].0, run.iter().try_fold(0i64, |sum, term| sum.checked_add(term.1))?))
    });
    sum.terms = merged.collect::<Option<_>>()?;
    sum.terms.retain(|&(_, factor)| factor != 0);
    Some(sum)
}

fn inequalities(goal: &Goal, symbols: &Symbols) -> [Option<Linear>; 2] {
    let below = |low: &Expr, gap, high: &Expr| inequality(low, gap, high, symbols);
    match goal {
        Goal::Compare(left, relation, right) => match relation {
            Relation::Less => [below(left, 1, right), None],
            Relation::LessEqual => [below(left, 0, right), None],
            Relation::Greater => [below(right, 1, left), None],
            Relation::GreaterEqual => [below(right, 0, left), None],
            Relation::Equal => [below(left, 0, right), below(right, 0, left)],
            Relation::NotEqual => [None, None],
        },
        Goal::Interval(slot, from, to, _) => {
            [below(from, 0, &Expr::Variable(*slot)), below(&Expr::Variable(*slot), 0, to)]
        }
        _ => [None, None],
    }
}

/// Tightens the bound of one variable by the most that the others can add; some if it changed.
fn tighten(sum: &Linear, (slot, factor): (Slot, i64), bounds: &mut Bounds) -> Option<()> {
    let mut others = sum.terms.iter().filter(|term| term.0 != slot);
    let most = others.try_fold(sum.constant, |most, &(other, factor)| {
        most.checked_add(bounds.get(&other)?[usize::from(factor > 0)]?.checked_mul(factor)?)
    })?;
    let quotient = most.div_euclid(factor.checked_abs()?);
    let [low, high] = bounds.entry(slot).or_default();
    let (end, value, tighter) = match factor > 0 {
        true => (low, quotient.checked_neg()?, std::cmp::Ordering::Greater),
        false => (high, quotient, std::cmp::Ordering::Less),
    };
    end.is_none_or(|old| value.cmp(&old) == tighter).then(|| *end = Some(value))
}

pub(super) fn integer_bounds<'g>(
    goals: impl Iterator<Item = &'g Goal>,
    symbols: &Symbols,
) -> Bounds {
    let sums: Vec<Linear> = goals.flat_map(|goal| inequalities(goal, symbols)).flatten().collect();
    let mut bounds = Bounds::default();
    for _ in 0..MOST_ROUNDS {
        let terms = sums.iter().flat_map(|sum| sum.terms.iter().map(move |&term| (sum, term)));
        if terms.filter_map(|(sum, term)| tighten(sum, term, &mut bounds)).count() == 0 {
            break;
        }
    }
    bounds
}
