//! Lowering rules, by the kind of their head.

use satlab_program::{Role, Sign};
use satlab_syntax::{
    self as syntax, AggregateFunction, BodyLiteral, List, Literal, LiteralKind, Relation,
};

use super::Lowering;
use super::scope::{Local, Place};
use super::symmetry::break_symmetries;
use crate::dependency::Side;
use crate::instantiate::Stop;
use crate::rule::{Aggregate, Goal, Head, Occurrence, Rule, Written};
use crate::term::{Bound, Expr};

/// The atom, if the literal can derive one.
fn derived_atom(literal: Literal) -> Option<syntax::Atom> {
    match (literal.sign, literal.kind) {
        (syntax::Sign::Positive, LiteralKind::Atom(atom)) => Some(atom),
        _ => None,
    }
}

/// Lets the sides of `X/3 = Y/3` meet in a new variable. A join then computes the side that it
/// knows first once, and not for each value of the other.
fn split_equations(rule: &mut Rule) {
    let computes = |side: &Expr| matches!(side, Expr::Chain(_) | Expr::Unary(..));
    for at in 0..rule.body.len() {
        if let Goal::Compare(left, Relation::Equal, right) = &mut rule.body[at]
            && computes(left)
            && computes(right)
            && !shares_variables(left, right)
        {
            let meeting = Expr::Variable(rule.slots);
            let right = std::mem::replace(right, meeting.clone());
            rule.body.push(Goal::Compare(meeting, Relation::Equal, right));
            rule.slots += 1;
        }
    }
}

fn shares_variables(left: &Expr, right: &Expr) -> bool {
    let (mut slots, mut shares) = (Bound::default(), false);
    left.variables(&mut |slot| _ = slots.insert(slot));
    right.variables(&mut |slot| shares |= slots.contains(&slot));
    shares
}

impl Lowering<'_> {
    pub(super) fn rule(&mut self, head: syntax::Head, body: List<BodyLiteral>) -> Result<(), Stop> {
        let ast = self.ast;
        let (literal, elements) = match head {
            syntax::Head::Aggregate(aggregate) => return self.choice_rule(ast[aggregate], body),
            syntax::Head::Empty => (None, &[][..]),
            syntax::Head::Literal(literal) => (Some(literal), &[][..]),
            syntax::Head::Disjunction(elements) => (None, &ast[elements]),
        };
        let with = |conditional: bool| {
            let elements =
                elements.iter().filter(move |each| each.condition.is_empty() != conditional);
            elements.filter_map(|element| Some((ast[element.literal?], element)))
        };
        let plain = literal.into_iter().chain(with(false).map(|(literal, _)| literal));
        let atoms = plain.filter_map(|literal| self.disjunct(literal)).collect();
        self.body(body)?;
        let mut conditional = Vec::new();
        for (literal, element) in with(true) {
            conditional.extend(
                self.conditional(element.condition, element.span, |this| this.disjunct(literal))?,
            );
        }
        let mut rule = self.finish_rule(Head::Disjunction(atoms, conditional));
        if !self.options.is_as_written() {
            break_symmetries(&mut rule);
        }
        split_equations(&mut rule);
        self.out.rules.general.push(rule);
        Ok(())
    }

    pub(super) fn head_atom(&mut self, atom: syntax::Atom) -> Occurrence {
        self.draft.place = Place::Head;
        let (relation, arguments) = self.atom(atom, Side::Head);
        let arguments = self.exprs(arguments);
        self.occurrence(relation, arguments, Side::Head)
    }

    /// The atom that a literal of a head derives. Any other literal adds its opposite to the goals.
    fn disjunct(&mut self, literal: Literal) -> Option<Occurrence> {
        let atom = derived_atom(literal);
        if atom.is_none() {
            let sign = if literal.sign == syntax::Sign::Not {
                syntax::Sign::NotNot
            } else {
                syntax::Sign::Not
            };
            self.literal(Literal { sign, ..literal }, false);
        }
        atom.map(|atom| self.head_atom(atom))
    }

    /// `1 { p(X) : q(X) } 2 :- body` is `{ p(X) } :- body, q(X)` and the constraint
    /// `:- body, not 1 { p(X) : q(X) } 2`.
    fn choice_rule(
        &mut self,
        choice: syntax::Aggregate,
        body: List<BodyLiteral>,
    ) -> Result<(), Stop> {
        let guards = self.guards(choice);
        for (_, term) in &guards {
            self.require_defined(term);
        }
        self.body(body)?;
        let mut chosen = Vec::new();
        for &element in &self.ast[choice.elements] {
            let atom = element.literal.and_then(|literal| derived_atom(self.ast[literal]));
            if let Some(atom) = atom.filter(|_| self.has_weight(choice, element)) {
                chosen.extend(self.local(|this| Ok(this.choice_element(choice, element, atom)))?);
            }
        }
        let mut bounds = None;
        if !guards.is_empty() {
            let function = Some(choice.function.unwrap_or(AggregateFunction::Count));
            let mut aggregate =
                Aggregate::new(Sign::Not, function, guards, Written::Aggregate(choice));
            aggregate.set_elements(self.elements(aggregate.written)?);
            bounds = Some(aggregate);
        }
        let mut constraint = self.finish_rule(Head::CONSTRAINT);
        self.add_choices(&constraint, chosen)?;
        if let Some(aggregate) = bounds {
            constraint.role = Role::Bound;
            constraint.body.push(Goal::Aggregate(constraint.aggregates.len()));
            constraint.aggregates.push(aggregate);
            self.out.rules.general.push(constraint);
        }
        Ok(())
    }

    /// Adds a rule with the common body for each element; those without a condition share one.
    fn add_choices(&mut self, common: &Rule, chosen: Vec<Local<Occurrence>>) -> Result<(), Stop> {
        let size = common.body.len() + common.elements().count();
        let mut shared = None;
        for Local { made: atom, goals, names, .. } in chosen {
            if let Some(Head::Choice(atoms)) = shared
                .filter(|_| goals.is_empty())
                .map(|at: usize| &mut self.out.rules.general[at].head)
            {
                atoms.push(atom);
                continue;
            }
            shared = goals.is_empty().then_some(self.out.rules.general.len());
            let mut rule = Rule { head: Head::Choice(vec![atom]), ..common.clone() };
            rule.body.extend(goals);
            rule.names.extend(names);
            self.out.rules.general.push(rule);
            self.terms += 2 * size as u64;
            self.check_limits()?;
        }
        Ok(())
    }

    /// Adds the goals under which an element's atom may be chosen, and returns the atom.
    fn choice_element(
        &mut self,
        choice: syntax::Aggregate,
        element: syntax::Element,
        atom: syntax::Atom,
    ) -> Occurrence {
        self.draft.place = Place::Tuple;
        let tuple = self.exprs(element.tuple);
        tuple.iter().for_each(|term| self.require_defined(term));
        if matches!(choice.function, Some(AggregateFunction::Sum | AggregateFunction::SumPlus)) {
            for (relation, end) in
                [(Relation::GreaterEqual, i32::MIN), (Relation::LessEqual, i32::MAX)]
            {
                let end = Expr::Value(self.out.eval.symbols.integer(end));
                self.require(&tuple[0], relation, end);
            }
        }
        let atom = self.head_atom(atom);
        self.condition(element.condition);
        atom
    }

    fn require_defined(&mut self, term: &Expr) {
        if !matches!(term, Expr::Variable(_)) {
            self.require(
                term,
                Relation::GreaterEqual,
                Expr::Value(satlab_program::Symbol::INFIMUM),
            );
        }
    }

    /// Adds a comparison, unless it plainly holds.
    fn require(&mut self, term: &Expr, relation: Relation, bound: Expr) {
        if term.value().is_none() || !self.out.eval.compare(term, relation, &bound) {
            self.draft.goals.push(Goal::Compare(term.clone(), relation, bound));
        }
    }
}
