//! The block graph of a normal program.

use satlab_program::Program;

use crate::rules::Rules;

/// What the head of an arc's source does to its target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ArcKind {
    /// A 0-arc: it is in the target's positive body, and helps to ground the target.
    Zero,
    /// A 1-arc: it is in the target's negative body, and blocks the target.
    One,
}

/// The graph whose nodes are the rules of the maximal grounded subprogram.
///
/// A constraint is a node that no arc leaves. Arcs are not stored, as there can be quadratically
/// many: they run through the atoms.
#[derive(Clone, Debug)]
pub struct BlockGraph {
    pub(crate) rules: Rules,
    nodes: Vec<usize>,
}

impl BlockGraph {
    /// The graph of a program that has only normal rules and constraints, as after normalisation.
    pub fn new(program: &Program) -> Self {
        let mut rules = Rules::new(program);
        let grounded = rules.grounded();
        rules.restrict(&grounded);
        Self { nodes: (0..rules.len()).filter(|&rule| grounded[rule]).collect(), rules }
    }

    /// The indices of the rules that are nodes, in rising order.
    pub fn nodes(&self) -> &[usize] {
        &self.nodes
    }

    /// All arcs, as source, target and kind.
    pub fn arcs(&self) -> impl Iterator<Item = (usize, usize, ArcKind)> + '_ {
        self.nodes.iter().flat_map(|&from| {
            let arcs = |kind| self.successors(from, kind).iter().map(move |&to| (from, to, kind));
            arcs(ArcKind::Zero).chain(arcs(ArcKind::One)).collect::<Vec<_>>()
        })
    }

    /// The targets of the arcs of one kind that leave a node.
    pub fn successors(&self, node: usize, kind: ArcKind) -> &[usize] {
        let Some(head) = self.rules[node].head else { return &[] };
        match kind {
            ArcKind::Zero => &self.rules.of(head).positive,
            ArcKind::One => &self.rules.of(head).negative,
        }
    }
}
