//! Negation normal form.

use std::ops::Not;

use rustc_hash::FxHashMap;
use satlab_formula::{Atom, Formula, Formulas, Node};

use crate::{Lit, Var};

/// A formula or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Signed {
    pub(crate) formula: Formula,
    pub(crate) positive: bool,
    /// Of a `BiImpl`, this may be just one of its two implications.
    half: Option<Half>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Half {
    Forward,
    Backward,
}

impl Signed {
    pub(crate) fn new(formula: Formula, positive: bool) -> Self {
        Self { formula, positive, half: None }
    }

    pub(crate) fn is_whole(self) -> bool {
        self.half.is_none()
    }
}

impl Not for Signed {
    type Output = Self;

    fn not(self) -> Self {
        debug_assert!(self.is_whole());
        Self { positive: !self.positive, ..self }
    }
}

/// The top of a formula in negation normal form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Constant(bool),
    Literal(Lit),
    And,
    Or,
}

/// Shows formulas in negation normal form without building it.
///
/// Each `And` and `Or` that it shows has two parts or more, and none of them is constant.
pub(crate) struct Nnf<'a> {
    pub(crate) formulas: &'a Formulas,
    /// For each formula an equivalent subformula whose top cannot be simplified.
    simplified: Vec<Signed>,
}

impl<'a> Nnf<'a> {
    pub(crate) fn new(formulas: &'a Formulas) -> Self {
        let mut nnf = Self { formulas, simplified: Vec::with_capacity(formulas.node_count()) };
        for formula in formulas.nodes() {
            nnf.simplified.push(nnf.simplify(formula));
        }
        nnf
    }

    /// What stands for the formula under this sign.
    pub(crate) fn of(&self, formula: Formula, positive: bool) -> Signed {
        let signed = self.simplified[formula.index()];
        if positive { signed } else { !signed }
    }

    fn simplify(&self, formula: Formula) -> Signed {
        let whole = Signed::new(formula, true);
        match self.formulas.node(formula) {
            Node::Top | Node::Bot | Node::Atom(_) => whole,
            Node::Not(operand) => self.of(operand, false),
            Node::BiImpl(left, right) => {
                match [left, right].map(|side| self.shape(self.of(side, true))) {
                    [Shape::Constant(value), _] => self.of(right, value),
                    [_, Shape::Constant(value)] => self.of(left, value),
                    _ => whole,
                }
            }
            Node::And(_) | Node::Or(_) | Node::Impl(..) => {
                let decisive = Shape::Constant(self.shape(whole) == Shape::Or);
                let constant = self.all_parts(whole).find(|&part| self.shape(part) == decisive);
                let mut parts = self.parts(whole);
                match (constant, parts.next(), parts.next()) {
                    (Some(only), ..) | (None, Some(only), None) => only,
                    (None, None, _) => self.part(whole, 0),
                    _ => whole,
                }
            }
        }
    }

    pub(crate) fn shape(&self, signed: Signed) -> Shape {
        match (self.formulas.node(signed.formula), signed.positive) {
            (Node::Top, positive) => Shape::Constant(positive),
            (Node::Bot, positive) => Shape::Constant(!positive),
            (Node::Atom(atom), positive) => Shape::Literal(Var::new(atom.index()).lit(positive)),
            (Node::BiImpl(..), _) if signed.is_whole() => Shape::And,
            (Node::And(_), true) | (Node::Or(_) | Node::Impl(..), false) => Shape::And,
            _ => Shape::Or,
        }
    }

    /// The parts of an `And` or `Or`.
    pub(crate) fn parts(&self, signed: Signed) -> impl DoubleEndedIterator<Item = Signed> {
        self.all_parts(signed).filter(|&part| !matches!(self.shape(part), Shape::Constant(_)))
    }

    fn all_parts(&self, signed: Signed) -> impl DoubleEndedIterator<Item = Signed> {
        (0..self.formulas.operands(signed.formula).len()).map(move |at| self.part(signed, at))
    }

    fn part(&self, signed: Signed, at: usize) -> Signed {
        let positive = match (self.formulas.node(signed.formula), signed.half) {
            (Node::BiImpl(..), None) => {
                return Signed { half: Some([Half::Forward, Half::Backward][at]), ..signed };
            }
            // Not(BiImpl(a, b)) is BiImpl(Not(a), b).
            (_, Some(half)) => (at == 1 || !signed.positive) == (half == Half::Forward),
            (Node::Impl(..), None) => signed.positive == (at == 1),
            _ => signed.positive,
        };
        self.of(self.formulas.operands(signed.formula)[at], positive)
    }
}

/// An equivalent set over the same atoms, with only `And`, `Or` and literals below each member's
/// top. Equal parts are shared, so the arena is linear even where its printed form is not.
pub fn negation_normal_form(formulas: &Formulas) -> Formulas {
    let (nnf, mut normal) = (Nnf::new(formulas), formulas.without_formulas());
    let mut built: FxHashMap<Signed, Formula> = FxHashMap::default();
    for &member in formulas.members() {
        let mut open = vec![(nnf.of(member, true), false)];
        while let Some((signed, has_parts)) = open.pop() {
            if built.contains_key(&signed) {
                continue;
            }
            if !has_parts {
                open.push((signed, true));
                open.extend(nnf.parts(signed).map(|part| (part, false)));
                continue;
            }
            let parts: Vec<Formula> = nnf.parts(signed).map(|part| built[&part]).collect();
            let formula = match nnf.shape(signed) {
                Shape::Literal(lit) => {
                    let atom = normal.add(Node::Atom(Atom::new(lit.var().index())));
                    if lit.is_positive() { atom } else { normal.add(Node::Not(atom)) }
                }
                Shape::And | Shape::Constant(true) => normal.all(&parts),
                Shape::Or | Shape::Constant(false) => normal.any(&parts),
            };
            built.insert(signed, formula);
        }
        normal.insert(built[&nnf.of(member, true)]);
    }
    normal
}
