//! The rules of the atoms on positive cycles, in the form that the unfounded-set check reads.

use std::collections::BTreeMap;

use satlab_cnf::{Lit, Var};
use satlab_program::{Atom, Components, Rule, Weight};

use crate::atoms::Atoms;

/// One rule as a way to derive one of its head atoms.
#[derive(Clone, Debug)]
pub(crate) struct Support {
    /// While this is false, the rule derives nothing.
    pub(crate) lit: Lit,
    /// The body's positive atoms from the head's own component.
    pub(crate) internal: Box<[u32]>,
    /// Set if the body is a sum with internal atoms. It may do without some of them.
    pub(crate) sum: Option<Box<Sum>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Sum {
    /// Each literal, its weight, and its node if it is internal.
    pub(crate) terms: Vec<(Lit, Weight, Option<u32>)>,
    pub(crate) bound: Weight,
}

/// An atom on a positive cycle.
#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub(crate) lit: Lit,
    component: usize,
    pub(crate) supports: Vec<u32>,
    /// The supports that have this node as an internal atom, each with its head.
    pub(crate) uses: Vec<(u32, u32)>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct SupportGraph {
    pub(crate) nodes: Vec<Node>,
    pub(crate) supports: Vec<Support>,
    /// By literal: the supports that may fail when it is false, each with its head.
    pub(crate) watches: Vec<Vec<(u32, u32)>>,
}

impl SupportGraph {
    /// For each component, the variables on which it depends whether its atoms are founded.
    pub(crate) fn scopes(&self) -> Vec<Vec<Var>> {
        let mut scopes: BTreeMap<usize, Vec<Var>> = BTreeMap::new();
        for node in &self.nodes {
            let scope = scopes.entry(node.component).or_default();
            scope.push(node.lit.var());
            for support in node.supports.iter().map(|&index| &self.supports[index as usize]) {
                scope.push(support.lit.var());
                scope
                    .extend(support.sum.iter().flat_map(|sum| &sum.terms).map(|term| term.0.var()));
            }
        }
        scopes.into_values().collect()
    }
}

pub(crate) struct GraphBuilder<'a> {
    graph: SupportGraph,
    atoms: &'a Atoms,
    components: &'a Components,
    /// By atom.
    nodes: Vec<Option<u32>>,
}

impl<'a> GraphBuilder<'a> {
    pub(crate) fn new(atoms: &'a Atoms, components: &'a Components) -> Self {
        let mut graph = SupportGraph::default();
        let mut add_node = |atom: Atom, lit| {
            let component = components.of(atom.index());
            graph.nodes.push(Node { lit, component, supports: Vec::new(), uses: Vec::new() });
            graph.nodes.len() as u32 - 1
        };
        let nodes = atoms
            .all()
            .map(|(atom, lit)| components.is_on_cycle(atom.index()).then(|| add_node(atom, lit)))
            .collect();
        Self { graph, atoms, components, nodes }
    }

    /// Records that the rule can derive `atom` unless `lit` is false.
    pub(crate) fn add(&mut self, atom: Atom, rule: &Rule<'_>, lit: Lit) {
        let Some(head) = self.nodes[atom.index()] else { return };
        let component = self.components.of(atom.index());
        let internal_node = |atom: Atom| {
            self.nodes[atom.index()].filter(|_| self.components.of(atom.index()) == component)
        };
        let mut internal: Vec<u32> = rule.positive_body().filter_map(internal_node).collect();
        internal.sort_unstable();
        internal.dedup();
        let sum = rule.sum.filter(|_| !internal.is_empty()).map(|(bound, _)| {
            let terms = rule.weighted_body().map(|(literal, weight)| {
                (
                    self.atoms.lit(literal),
                    weight,
                    internal_node(literal.atom()).filter(|_| literal.is_positive()),
                )
            });
            Box::new(Sum { terms: terms.collect(), bound })
        });

        let graph = &mut self.graph;
        let index = graph.supports.len() as u32;
        graph.nodes[head as usize].supports.push(index);
        internal.iter().for_each(|&node| graph.nodes[node as usize].uses.push((index, head)));
        for watched in sum.iter().flat_map(|sum| &sum.terms).map(|term| term.0).chain([lit]) {
            if graph.watches.len() <= watched.index() {
                graph.watches.resize_with(watched.index() + 1, Vec::new);
            }
            graph.watches[watched.index()].push((index, head));
        }
        graph.supports.push(Support { lit, internal: internal.into(), sum });
    }

    pub(crate) fn finish(self) -> SupportGraph {
        self.graph
    }
}
