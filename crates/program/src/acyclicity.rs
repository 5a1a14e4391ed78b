//! `#edge` statements as ordinary rules.

use std::collections::BTreeMap;

use crate::{Literal, Program, Rule};

impl Program {
    /// Forbids cycles among the edges `(from, to, condition)` whose conditions hold.
    ///
    /// A node is derived once each edge into it is absent or comes from a derived node. All nodes
    /// have such a derivation exactly if the graph is acyclic, so no engine needs to know of edges.
    pub fn require_acyclic<'a>(
        &mut self,
        edges: impl IntoIterator<Item = (u32, u32, &'a [Literal])>,
    ) {
        let mut nodes = BTreeMap::new();
        for (from, to, condition) in edges {
            let harmless = self.new_atom();
            for literal in condition {
                self.add_rule(Rule::normal(&harmless, &[literal.negated()]));
            }
            let source = nodes.entry(from).or_insert_with(|| (self.new_atom(), vec![])).0;
            self.add_rule(Rule::normal(&harmless, &[source.positive()]));
            nodes
                .entry(to)
                .or_insert_with(|| (self.new_atom(), vec![]))
                .1
                .push(harmless.positive());
        }
        for (node, incoming) in nodes.values() {
            self.add_rule(Rule::normal(node, incoming));
            self.add_rule(Rule::constraint(&[node.not()]));
        }
    }
}
