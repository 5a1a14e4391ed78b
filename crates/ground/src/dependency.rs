//! The order in which rules are instantiated.
//!
//! The graph leads from a rule to its body atoms, from those to the head atoms that they may
//! match, and on to the rules of these. Atoms count by their shapes and not just their predicates,
//! so `val(sum,N) :- N = #count { X : val(item,X) }` is not recursive.

use rustc_hash::FxHashMap;
use satlab_program::{Components, Name, Sign, Symbol, Symbols, Term};

use crate::rule::{Goal, Rules};
use crate::store::{GroundAtom, RelationId, Store};
use crate::term::Expr;

/// A predicate with more shapes than this is not matched pair by pair, if that takes long.
const FEW_SHAPES: usize = 16;
const MANY_PAIRS: usize = 1 << 20;

/// Stands for one ground atom, or for all atoms of one shape in heads or in bodies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Node(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Side {
    Head,
    Body,
}

/// A term with its variables blanked out.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    Any,
    Integer,
    Value(Symbol),
    Function(bool, Name, Vec<Shape>),
}

impl Shape {
    pub fn of(expr: &Expr) -> Self {
        match expr {
            Expr::Value(symbol) => Self::Value(*symbol),
            Expr::Chain(_) => Self::Integer,
            Expr::Function { negated, name, arguments } => {
                Self::Function(*negated, *name, arguments.iter().map(Self::of).collect())
            }
            _ => Self::Any,
        }
    }

    fn admits(&self, symbol: Symbol, symbols: &Symbols) -> bool {
        match (self, symbols.term(symbol)) {
            (Self::Any, _) | (Self::Integer, Term::Integer(_)) => true,
            (Self::Value(value), _) => *value == symbol,
            (Self::Function(sign, ours, shapes), Term::Function { negated, name, arguments }) => {
                (*sign, *ours) == (negated, name) && all_admit(shapes, arguments, symbols)
            }
            _ => false,
        }
    }

    fn overlaps(&self, other: &Self, symbols: &Symbols) -> bool {
        match (self, other) {
            (Self::Value(value), shape) | (shape, Self::Value(value)) => {
                shape.admits(*value, symbols)
            }
            (Self::Any, _) | (_, Self::Any) | (Self::Integer, Self::Integer) => true,
            (Self::Function(sign, name, ours), Self::Function(other_sign, other_name, theirs)) => {
                (sign, name) == (other_sign, other_name) && all_overlap(ours, theirs, symbols)
            }
            _ => false,
        }
    }
}

fn all_admit(shapes: &[Shape], row: &[Symbol], symbols: &Symbols) -> bool {
    shapes.len() == row.len() && shapes.iter().zip(row).all(|(a, &b)| a.admits(b, symbols))
}

fn all_overlap(ours: &[Shape], theirs: &[Shape], symbols: &Symbols) -> bool {
    ours.len() == theirs.len() && ours.iter().zip(theirs).all(|(a, b)| a.overlaps(b, symbols))
}

/// The nodes of the atoms in a program's rules.
#[derive(Default)]
pub(crate) struct Graph {
    count: u32,
    ground: FxHashMap<GroundAtom, Node>,
    shapes: FxHashMap<(RelationId, Side, Vec<Shape>), Node>,
}

/// The nodes of one predicate that has shapes.
#[derive(Default)]
struct Family<'g> {
    heads: Vec<(&'g [Shape], Node)>,
    bodies: Vec<(&'g [Shape], Node)>,
    ground: Vec<(u32, Node)>,
}

#[derive(Default)]
struct Edges {
    nodes: u32,
    /// From what needs an atom derived first.
    positive: Vec<(u32, u32)>,
    /// From what only gains by knowing the atom first.
    negative: Vec<(u32, u32)>,
}

/// The rules in stages. A stage is a component of the positive dependencies, and it comes after
/// all that it depends on, except through a cycle with negation.
pub(crate) struct Schedule {
    stages: Vec<u32>,
    /// Each rule after its stage, by rising stages. Plain rules are numbered first.
    pub order: Vec<(u32, u32)>,
}

impl Schedule {
    /// The stage after which no more atoms are derived for this node.
    #[inline]
    pub fn stage(&self, node: Node) -> u32 {
        self.stages[node.0 as usize]
    }
}

impl Graph {
    pub fn ground_node(&mut self, atom: GroundAtom) -> Node {
        let count = &mut self.count;
        *self.ground.entry(atom).or_insert_with(|| Node(std::mem::replace(count, *count + 1)))
    }

    pub fn shape_node(&mut self, relation: RelationId, side: Side, arguments: &[Expr]) -> Node {
        let count = &mut self.count;
        let entry = self.shapes.entry((relation, side, arguments.iter().map(Shape::of).collect()));
        *entry.or_insert_with(|| Node(std::mem::replace(count, *count + 1)))
    }

    pub fn schedule(self, rules: &Rules, store: &Store, symbols: &Symbols) -> Schedule {
        let rule_count = (rules.plain.len() + rules.general.len()) as u32;
        let first_rule = self.count;
        let mut edges = Edges { nodes: first_rule + rule_count, ..Edges::default() };
        edges.add_rules(rules, first_rule);
        for (relation, family) in self.families() {
            edges.add_matches(&family, |row| store[relation].arguments(row), symbols);
        }
        drop(self);
        let mut stages = edges.stages();
        let mut order: Vec<_> =
            (0..rule_count).map(|rule| (stages[(first_rule + rule) as usize], rule)).collect();
        order.sort_unstable();
        stages.truncate(first_rule as usize);
        Schedule { stages, order }
    }

    fn families(&self) -> FxHashMap<RelationId, Family<'_>> {
        let mut families: FxHashMap<RelationId, Family<'_>> = FxHashMap::default();
        for ((relation, side, shapes), &node) in &self.shapes {
            let family = families.entry(*relation).or_default();
            let list = if *side == Side::Head { &mut family.heads } else { &mut family.bodies };
            list.push((shapes, node));
        }
        for (atom, &node) in &self.ground {
            if let Some(family) = families.get_mut(&atom.relation) {
                family.ground.push((atom.row, node));
            }
        }
        families
    }
}

impl Edges {
    fn add_body(&mut self, rule: u32, sign: Sign, node: Node) {
        let list = if sign == Sign::Positive { &mut self.positive } else { &mut self.negative };
        list.push((rule, node.0));
    }

    fn add_rules(&mut self, rules: &Rules, first: u32) {
        let mut numbers = first..;
        for (rule, number) in rules.plain.iter().zip(&mut numbers) {
            let (head, body) = rules.parts(rule);
            self.positive.extend(head.iter().map(|literal| (literal.node.0, number)));
            body.iter().for_each(|literal| self.add_body(number, literal.sign, literal.node));
        }
        for (rule, number) in rules.general.iter().zip(numbers) {
            self.positive.extend(rule.head.derived().map(|atom| (atom.node.0, number)));
            for goal in rule.body.iter().chain(rule.elements().flat_map(|each| each.goals())) {
                if let Goal::Atom(sign, atom) = goal {
                    self.add_body(number, *sign, atom.node);
                }
            }
        }
    }

    fn add_matches<'s>(
        &mut self,
        family: &Family<'_>,
        arguments: impl Fn(u32) -> &'s [Symbol],
        symbols: &Symbols,
    ) {
        let Family { heads, bodies, ground } = family;
        let shapes = heads.len() + bodies.len();
        if shapes > FEW_SHAPES && shapes.saturating_mul(heads.len() + ground.len()) > MANY_PAIRS {
            return self.add_all_matches(family);
        }
        for &(body, from) in bodies {
            let matching = heads.iter().filter(|(head, _)| all_overlap(body, head, symbols));
            self.positive.extend(matching.map(|(_, to)| (from.0, to.0)));
        }
        for &(row, node) in ground {
            let admits =
                |(shapes, _): &&(&[Shape], Node)| all_admit(shapes, arguments(row), symbols);
            self.positive.extend(bodies.iter().filter(admits).map(|(_, from)| (from.0, node.0)));
            self.positive.extend(heads.iter().filter(admits).map(|(_, to)| (node.0, to.0)));
        }
    }

    /// Takes every shape to match everything, through two extra nodes.
    fn add_all_matches(&mut self, Family { heads, bodies, ground }: &Family<'_>) {
        let (anything, any_head) = (self.nodes, self.nodes + 1);
        self.nodes += 2;
        self.positive.push((anything, any_head));
        self.positive.extend(bodies.iter().map(|(_, from)| (from.0, anything)));
        self.positive.extend(heads.iter().map(|(_, to)| (any_head, to.0)));
        self.positive
            .extend(ground.iter().flat_map(|(_, at)| [(anything, at.0), (at.0, any_head)]));
    }

    fn stages(self) -> Vec<u32> {
        let nodes = self.nodes as usize;
        let widen = |&(from, to): &(u32, u32)| (from as usize, to as usize);
        let outer = Components::new(nodes, self.positive.iter().chain(&self.negative).map(widen));
        let inner = Components::new(nodes, self.positive.iter().map(widen));
        let mut components = vec![(0, 0); inner.count()];
        for node in 0..nodes {
            components[inner.of(node)] = (outer.of(node) as u32, inner.of(node) as u32);
        }
        components.sort_unstable();
        let mut stage_of_inner = vec![0; components.len()];
        for (stage, &(_, component)) in components.iter().enumerate() {
            stage_of_inner[component as usize] = stage as u32;
        }
        (0..nodes).map(|node| stage_of_inner[inner.of(node)]).collect()
    }
}
