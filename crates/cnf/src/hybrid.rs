//! Distribution where that stays small, and helper variables elsewhere.
//!
//! A subformula gets at most one helper, and is only copied if it is small. So the CNF is linear.

use satlab_formula::Formulas;
use satlab_interrupt::{Interrupt, Interrupted};

use crate::distribution::{Distribution, Part};
use crate::nnf::{Nnf, Shape, Signed};
use crate::{Conversion, Lit};

/// What one disjunction may grow to in an input that people can read: they expect no helpers.
const ROOMY: Size = Size { clauses: 32, literals: 200 };
/// What it may grow to in a large input, where memory matters more.
const TIGHT: Size = Size { clauses: 4, literals: 16 };
/// The nodes of a large input.
const LARGE: usize = 50_000;

/// The size of a CNF by plain distribution. The numbers saturate.
#[derive(Clone, Copy)]
struct Size {
    clauses: u16,
    literals: u16,
}

impl Size {
    const TRUE: Self = Self { clauses: 0, literals: 0 };
    const FALSE: Self = Self { clauses: 1, literals: 0 };
    const LITERAL: Self = Self { clauses: 1, literals: 1 };

    fn and(self, other: Self) -> Self {
        let clauses = self.clauses.saturating_add(other.clauses);
        Self { clauses, literals: self.literals.saturating_add(other.literals) }
    }

    fn or(self, other: Self) -> Self {
        let [own, others] =
            [(self, other), (other, self)].map(|(a, b)| a.literals.saturating_mul(b.clauses));
        Self {
            clauses: self.clauses.saturating_mul(other.clauses),
            literals: own.saturating_add(others),
        }
    }

    fn fits(self, limit: Self) -> bool {
        self.clauses <= limit.clauses && self.literals <= limit.literals
    }
}

#[derive(Clone, Copy)]
struct Facts {
    /// Of the negated and of the plain formula.
    sizes: [Size; 2],
    uses: u8,
    helper: Option<Lit>,
}

/// Adds the clauses of every member of the set.
pub(crate) fn distribute_or_define(
    formulas: &Formulas,
    output: &mut Conversion,
    interrupt: &Interrupt,
) -> Result<(), Interrupted> {
    let nnf = Nnf::new(formulas);
    let mut hybrid = Hybrid {
        nnf: &nnf,
        distribution: Distribution::new(&nnf, None, interrupt),
        limit: if formulas.node_count() < LARGE { ROOMY } else { TIGHT },
        facts: Vec::with_capacity(formulas.node_count()),
        goals: Vec::new(),
        open: Vec::new(),
        disjuncts: Vec::new(),
        output,
    };
    hybrid.measure();
    for &member in formulas.members() {
        hybrid.require(None, nnf.of(member, true), interrupt)?;
    }
    // Definitions may ask for more helpers, which join the end of the list.
    let mut defined = 0;
    while let Some(&formula) = hybrid.output.helpers.get(defined) {
        let formula = Signed::new(formula, true);
        let helper = hybrid.helper(formula);
        hybrid.require(Some(!helper), formula, interrupt)?;
        hybrid.require(Some(helper), !formula, interrupt)?;
        defined += 1;
    }
    Ok(())
}

struct Hybrid<'a> {
    nnf: &'a Nnf<'a>,
    distribution: Distribution<'a>,
    limit: Size,
    facts: Vec<Facts>,
    /// Each asks that a part holds unless a literal does.
    goals: Vec<(Option<Lit>, Part)>,
    open: Vec<Part>,
    disjuncts: Vec<Part>,
    output: &'a mut Conversion,
}

impl Hybrid<'_> {
    fn measure(&mut self) {
        for formula in self.nnf.formulas.nodes() {
            let mut sizes = [Size::LITERAL; 2];
            if self.nnf.of(formula, true).formula == formula {
                sizes = [false, true]
                    .map(|positive| self.size_from_parts(Signed::new(formula, positive)));
                for &operand in self.nnf.formulas.operands(formula) {
                    let uses = &mut self.facts[self.nnf.of(operand, true).formula.index()].uses;
                    *uses = uses.saturating_add(1);
                }
            }
            self.facts.push(Facts { sizes, uses: 0, helper: None });
        }
    }

    fn size_from_parts(&self, formula: Signed) -> Size {
        let parts = self.nnf.parts(formula).map(|part| self.size(Part::Formula(part)));
        match self.nnf.shape(formula) {
            Shape::Literal(_) => Size::LITERAL,
            Shape::And | Shape::Constant(true) => parts.fold(Size::TRUE, Size::and),
            Shape::Or | Shape::Constant(false) => parts.fold(Size::FALSE, Size::or),
        }
    }

    fn size(&self, part: Part) -> Size {
        match part {
            Part::Literal(_) => Size::LITERAL,
            Part::Formula(half) if !half.is_whole() => self.size_from_parts(half),
            Part::Formula(whole) => {
                self.facts[whole.formula.index()].sizes[usize::from(whole.positive)]
            }
        }
    }

    fn helper(&mut self, formula: Signed) -> Lit {
        let helper = *self.facts[formula.formula.index()].helper.get_or_insert_with(|| {
            self.output.helpers.push(formula.formula);
            self.output.cnf.new_var().positive()
        });
        if formula.positive { helper } else { !helper }
    }

    /// The subformula's literal if it has one, or must have one because it is large and shared.
    fn part(&mut self, formula: Signed) -> Part {
        if let Shape::Literal(lit) = self.nnf.shape(formula) {
            return Part::Literal(lit);
        }
        let Facts { uses, helper, .. } = self.facts[formula.formula.index()];
        let is_costly = uses > 1 && !self.size(Part::Formula(formula)).fits(self.limit);
        if formula.is_whole() && (helper.is_some() || is_costly) {
            Part::Literal(self.helper(formula))
        } else {
            Part::Formula(formula)
        }
    }

    fn require(
        &mut self,
        unless: Option<Lit>,
        formula: Signed,
        interrupt: &Interrupt,
    ) -> Result<(), Interrupted> {
        self.goals.push((unless, Part::Formula(formula)));
        while let Some((unless, goal)) = self.goals.pop() {
            interrupt.check()?;
            match goal {
                Part::Formula(formula) if self.nnf.shape(formula) == Shape::And => {
                    for conjunct in self.nnf.parts(formula).rev() {
                        let conjunct = self.part(conjunct);
                        self.goals.push((unless, conjunct));
                    }
                }
                _ => self.require_disjunction(unless, goal)?,
            }
        }
        Ok(())
    }

    fn require_disjunction(&mut self, unless: Option<Lit>, goal: Part) -> Result<(), Interrupted> {
        self.collect_disjuncts(unless, goal);
        let size = self.disjuncts.iter().map(|&part| self.size(part)).fold(Size::FALSE, Size::or);
        if !size.fits(self.limit) {
            // One literal is cheap to copy into every clause, but more could pile up.
            if let [Part::Literal(lit), large] | [large, Part::Literal(lit)] = self.disjuncts[..]
                && unless.is_none()
            {
                self.goals.push((Some(lit), large));
                return Ok(());
            }
            for at in 0..self.disjuncts.len() {
                if let Part::Formula(formula) = self.disjuncts[at] {
                    self.disjuncts[at] = Part::Literal(self.helper(formula));
                }
            }
        }
        self.distribution
            .add_disjunction(&self.disjuncts, &mut self.output.cnf)
            .map_err(|_| Interrupted)
    }

    fn collect_disjuncts(&mut self, unless: Option<Lit>, goal: Part) {
        self.disjuncts.clear();
        self.disjuncts.extend(unless.map(Part::Literal));
        self.open.push(goal);
        while let Some(part) = self.open.pop() {
            match part {
                Part::Formula(formula) if self.nnf.shape(formula) == Shape::Or => {
                    for disjunct in self.nnf.parts(formula).rev() {
                        let disjunct = self.part(disjunct);
                        self.open.push(disjunct);
                    }
                }
                _ => self.disjuncts.push(part),
            }
        }
    }
}
