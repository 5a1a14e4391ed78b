//! Negation normal form.

use std::ops::Not;

use rustc_hash::FxHashMap;
use satlab_formula::{Atom, Formula, Formulas, Node};

use crate::{Lit, Var};

/// A formula in negation normal form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Part {
    Constant(bool),
    Literal(Lit),
    And(Formula, Reading),
    Or(Formula, Reading),
}

/// How the operands of a connective become the parts of an `And` or `Or`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Reading {
    /// Whether the first operand keeps its sign.
    first: bool,
    /// Whether the others do. That is also whether a whole formula stands under no negation.
    others: bool,
    kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Kind {
    Junction,
    /// A `BiImpl`, whose parts are its two directions.
    Equivalence,
    Direction,
}

impl Part {
    /// The formula of the arena that this is, and whether it is not negated.
    pub(crate) fn source(self) -> Option<(Formula, bool)> {
        match self {
            Self::And(formula, reading) | Self::Or(formula, reading) => {
                (reading.kind != Kind::Direction).then_some((formula, reading.others))
            }
            Self::Constant(_) | Self::Literal(_) => None,
        }
    }

    pub(crate) fn literal(&self) -> Option<Lit> {
        if let Self::Literal(lit) = *self { Some(lit) } else { None }
    }

    pub(crate) fn is_equivalence(self) -> bool {
        matches!(self, Self::And(_, Reading { kind: Kind::Equivalence, .. }))
    }

    fn signed(self, positive: bool) -> Self {
        if positive { self } else { !self }
    }
}

impl Not for Part {
    type Output = Self;

    /// De Morgan's laws, and `Not(BiImpl(a, b))` as `BiImpl(a, Not(b))`.
    #[inline]
    fn not(self) -> Self {
        let flip = |reading: Reading| Reading {
            first: !reading.first,
            others: !reading.others,
            ..reading
        };
        match self {
            Self::Constant(value) => Self::Constant(!value),
            Self::Literal(lit) => Self::Literal(!lit),
            Self::And(formula, reading) if self.is_equivalence() => {
                Self::And(formula, flip(reading))
            }
            Self::And(formula, reading) => Self::Or(formula, flip(reading)),
            Self::Or(formula, reading) => Self::And(formula, flip(reading)),
        }
    }
}

/// Shows formulas in negation normal form without building it.
///
/// Each `And` and `Or` that it shows has two parts or more, and none of them is constant.
pub(crate) struct Nnf<'a> {
    formulas: &'a Formulas,
    simplified: Vec<Part>,
}

impl<'a> Nnf<'a> {
    pub(crate) fn new(formulas: &'a Formulas) -> Self {
        let mut nnf = Self { formulas, simplified: Vec::with_capacity(formulas.node_count()) };
        for formula in formulas.nodes() {
            nnf.simplified.push(nnf.simplify(formula));
        }
        nnf
    }

    #[inline]
    pub(crate) fn of(&self, formula: Formula) -> Part {
        self.simplified[formula.index()]
    }

    fn simplify(&self, formula: Formula) -> Part {
        let reading = |first, kind| Reading { first, others: true, kind };
        match self.formulas.node(formula) {
            Node::Top => Part::Constant(true),
            Node::Bot => Part::Constant(false),
            Node::Atom(atom) => Part::Literal(Var::new(atom.index()).positive()),
            Node::Not(operand) => !self.of(operand),
            Node::And(_) => self.fold(Part::And(formula, reading(true, Kind::Junction)), false),
            Node::Or(_) => self.fold(Part::Or(formula, reading(true, Kind::Junction)), true),
            Node::Impl(..) => self.fold(Part::Or(formula, reading(false, Kind::Junction)), true),
            Node::BiImpl(left, right) => match [self.of(left), self.of(right)] {
                [Part::Constant(value), other] | [other, Part::Constant(value)] => {
                    other.signed(value)
                }
                _ => Part::And(formula, reading(true, Kind::Equivalence)),
            },
        }
    }

    /// Removes constants from an `And` or `Or`. The value `decisive` settles it.
    fn fold(&self, whole: Part, decisive: bool) -> Part {
        let mut folded = Part::Constant(!decisive);
        for part in self.all_parts(whole) {
            folded = match (folded, part) {
                (_, Part::Constant(value)) if value == decisive => return part,
                (_, Part::Constant(_)) => folded,
                (Part::Constant(_), _) => part,
                _ => whole,
            };
        }
        folded
    }

    /// The parts of an `And` or `Or`.
    #[inline]
    pub(crate) fn parts(&self, whole: Part) -> impl DoubleEndedIterator<Item = Part> {
        self.all_parts(whole).filter(|part| !matches!(part, Part::Constant(_)))
    }

    #[inline]
    fn all_parts(&self, whole: Part) -> impl DoubleEndedIterator<Item = Part> {
        let operands = match whole {
            Part::And(formula, _) | Part::Or(formula, _) => self.formulas.operands(formula),
            Part::Constant(_) | Part::Literal(_) => &[],
        };
        operands.iter().enumerate().map(move |(at, &operand)| match whole {
            Part::And(formula, Reading { others, kind: Kind::Equivalence, .. }) => {
                let is_forward = at == 0;
                Part::Or(
                    formula,
                    Reading {
                        first: !is_forward,
                        others: others == is_forward,
                        kind: Kind::Direction,
                    },
                )
            }
            Part::And(_, reading) | Part::Or(_, reading) => {
                self.of(operand).signed(if at == 0 { reading.first } else { reading.others })
            }
            Part::Constant(_) | Part::Literal(_) => whole,
        })
    }
}

/// An equivalent set over the same atoms, with only `And`, `Or` and literals below each member's
/// top. Equal parts are shared, so the arena is linear even where its printed form is not.
pub fn negation_normal_form(formulas: &Formulas) -> Formulas {
    let (nnf, mut normal) = (Nnf::new(formulas), formulas.clone());
    normal.clear_formulas();
    let mut built: FxHashMap<Part, Formula> = FxHashMap::default();
    for &member in formulas.members() {
        let mut open = vec![(nnf.of(member), false)];
        while let Some((whole, has_parts)) = open.pop() {
            if built.contains_key(&whole) {
                continue;
            }
            if !has_parts {
                open.push((whole, true));
                open.extend(nnf.parts(whole).map(|part| (part, false)));
                continue;
            }
            let parts: Vec<Formula> = nnf.parts(whole).map(|part| built[&part]).collect();
            let formula = match whole {
                Part::Literal(lit) => {
                    let atom = normal.add(Node::Atom(Atom::new(lit.var().index())));
                    if lit.is_positive() { atom } else { normal.add(Node::Not(atom)) }
                }
                Part::And(..) | Part::Constant(true) => normal.all(&parts),
                Part::Or(..) | Part::Constant(false) => normal.any(&parts),
            };
            built.insert(whole, formula);
        }
        normal.insert(built[&nnf.of(member)]);
    }
    normal
}
