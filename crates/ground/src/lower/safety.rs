//! Safety: every variable must get its values from somewhere.

use satlab_program::Sign;
use satlab_source::{Diagnostic, nearest_spelling};
use satlab_syntax::Relation;

use super::Lowering;
use super::bounds::integer_bounds;
use super::scope::{Kind, Place, Variable};
use crate::rule::Goal;
use crate::term::{Bound, Expr, Pattern, Slot, Solving};

impl Lowering<'_> {
    /// Reports the variables from slot `first` on that the present goals leave without values.
    pub(super) fn check_safety(&mut self, first: Slot) {
        let variables = &mut self.draft.variables;
        let mut open: Vec<Slot> = (first..variables.len())
            .filter(|&slot| !std::mem::replace(&mut variables[slot].closed, true))
            .collect();
        if open.is_empty() {
            return;
        }
        let mut bound = Bound::default();
        for goal in &self.draft.goals {
            goal.variables(&mut |slot| bound.extend((slot < first).then_some(slot)));
        }
        self.bind(&mut bound);
        open.retain(|slot| !bound.contains(slot));
        if !open.is_empty() {
            self.add_implied_intervals(&open);
            self.bind(&mut bound);
        }
        for slot in open.into_iter().filter(|slot| !bound.contains(slot)) {
            let Variable { kind, span, .. } = self.draft.variables[slot];
            if kind != Kind::Generated {
                self.error(span, |this| this.unsafe_variable(slot));
            }
        }
    }

    /// Extends `bound` by all that the goals can give values to.
    fn bind(&self, bound: &mut Bound) {
        let solve = |term: &Expr, bound: &mut Bound| {
            Pattern::new(term, bound, Solving::Safe, &self.out.eval.symbols);
        };
        loop {
            let before = bound.len();
            for goal in &self.draft.goals {
                match goal {
                    Goal::Atom(Sign::Positive, _) => {
                        goal.variables(&mut |slot| _ = bound.insert(slot))
                    }
                    Goal::Compare(left, Relation::Equal, right) if left.is_bound(bound) => {
                        solve(right, bound)
                    }
                    Goal::Compare(left, Relation::Equal, right) if right.is_bound(bound) => {
                        solve(left, bound)
                    }
                    Goal::Interval(slot, from, to, _)
                        if from.is_bound(bound) && to.is_bound(bound) =>
                    {
                        bound.insert(*slot);
                    }
                    Goal::Aggregate(index) => {
                        let aggregate = &self.draft.aggregates[*index];
                        let ready = aggregate.globals.iter().all(|slot| bound.contains(slot));
                        aggregate.assigned().filter(|_| ready).inspect(|term| solve(term, bound));
                    }
                    _ => {}
                }
            }
            if bound.len() == before {
                return;
            }
        }
    }

    /// Gives an interval to each of the variables that comparisons bound on both sides.
    fn add_implied_intervals(&mut self, slots: &[Slot]) {
        let (draft, symbols) = (&mut self.draft, &mut self.out.eval.symbols);
        let bounds = integer_bounds(draft.outer.iter().flatten().chain(&draft.goals), symbols);
        for &slot in slots {
            if let Some(&[Some(from), Some(to)]) = bounds.get(&slot) {
                let clamp = |end: i64| end.clamp(i32::MIN.into(), i32::MAX.into()) as i32;
                let [from, to] = [from, to].map(|end| Expr::Value(symbols.integer(clamp(end))));
                draft.goals.push(Goal::Interval(slot, from, to, draft.variables[slot].span));
            }
        }
    }

    fn unsafe_variable(&self, slot: Slot) -> Diagnostic {
        let local = !self.draft.outer.is_empty();
        let Variable { kind, place, span, .. } = self.draft.variables[slot];
        let name = self.spelling(kind).unwrap_or("_");
        let reason = match place {
            Place::Head if local => "its condition gives it no values",
            Place::Head => "the body gives it no values",
            Place::Tuple => "the element's condition gives it no values",
            Place::Guard => "a bound gives no values; only `X = #count { .. }` and the like can",
            Place::Comparison => "this comparison gives it no values",
            Place::Negation => "an atom under `not` gives it no values",
            Place::Element => {
                "it is global, and an atom in an aggregate or condition gives values only to local variables"
            }
            Place::Atom => {
                "only arithmetic such as `2*X+1`, with one variable, can be solved for it"
            }
        };
        let error =
            Diagnostic::error(format!("the variable `{name}` is unsafe")).label(span, reason);
        if kind == Kind::Anonymous {
            return error.help(
                "each `_` is a variable of its own; use one that occurs in a positive atom too",
            );
        }
        let others =
            self.draft.variables.iter().filter_map(|variable| self.spelling(variable.kind));
        let alone = self.draft.mentions.iter().filter(|&&other| other == slot).count() == 1;
        let error = match nearest_spelling(name, others) {
            Some(other) if alone => error.help(format!("did you mean `{other}`?")),
            _ if name.chars().filter(|letter| letter.is_lowercase()).count() > 1 => {
                let mut letters = name.trim_start_matches('_').chars();
                let constant: String = letters
                    .next()
                    .into_iter()
                    .flat_map(char::to_lowercase)
                    .chain(letters)
                    .collect();
                error.help(format!(
                    "a capital makes `{name}` a variable: for a constant, write `{constant}`"
                ))
            }
            _ => error,
        };
        let part = if local { "condition" } else { "body" };
        error.help(format!(
            "add a positive atom to the {part} that lists its values, such as `domain({name})`"
        ))
    }

    fn spelling(&self, kind: Kind) -> Option<&str> {
        if let Kind::Named(name) = kind { Some(&self.ast[name]) } else { None }
    }
}
