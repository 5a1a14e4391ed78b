//! A recorded run. These types are the JSON format, which the crate's README describes.
//!
//! Stored traces must stay readable: a new field needs a default, and nothing is renamed.

use serde::{Deserialize, Serialize};

/// Where a rule or clause stands in the listing. A rule's line has the rule's own index.
pub(crate) type LineIndex = usize;

/// Where a node stands in the search tree.
pub(crate) type NodeIndex = usize;

/// The steps of one run, with all that is needed to show them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Trace {
    pub(crate) format: String,
    pub(crate) version: u64,
    pub(crate) engine: String,
    pub(crate) input: String,
    pub(crate) end: End,
    pub(crate) answers: Vec<Vec<String>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) model: Option<ThreeValuedModel>,
    pub(crate) notes: Vec<String>,
    pub(crate) subject: Subject,
    pub(crate) lines: Vec<Line>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) glossary: Vec<(String, String)>,
    pub(crate) legend: Vec<(Mark, String)>,
    pub(crate) block_graph: Option<BlockArcs>,
    /// What the tree shows, if that is no search.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) tree_title: Option<String>,
    pub(crate) tree: Vec<TreeNode>,
    pub(crate) figures: Vec<Figure>,
    pub(crate) steps: Vec<Step>,
}

impl Trace {
    /// Why the trace ends.
    pub fn end(&self) -> End {
        self.end
    }
}

/// Why a trace ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum End {
    /// The whole search is done.
    Complete,
    /// As many answers were found as were asked for.
    Enough,
    /// The run has more steps than were asked for.
    Cut,
    /// The run was interrupted.
    Interrupted,
}

/// The least fixpoint of Fitting's or the well-founded operator.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct ThreeValuedModel {
    pub r#true: Vec<String>,
    pub r#false: Vec<String>,
    pub undefined: Vec<String>,
}

/// What the lines are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Subject {
    Program,
    Clauses,
}

impl Subject {
    pub fn heading(self) -> &'static str {
        match self {
            Self::Program => "Program",
            Self::Clauses => "Clauses",
        }
    }
}

/// A rule or a clause.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Line {
    pub label: String,
    pub text: String,
    /// The step that adds the line, if the input does not have it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub since: Option<usize>,
}

/// The state of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Mark {
    Applied,
    Promised,
    Unapplied,
    Deleted,
    Satisfied,
    Violated,
}

/// A block graph. Its nodes, and the ends of its arcs, are rules by index.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct BlockArcs {
    /// Each rule with its head, by rising index.
    pub nodes: Vec<(LineIndex, String)>,
    /// Source, target, and 0 or 1.
    pub arcs: Vec<(LineIndex, LineIndex, u8)>,
}

impl BlockArcs {
    /// Where a rule stands among the nodes.
    pub fn position(&self, rule: LineIndex) -> Option<usize> {
        self.nodes.binary_search_by_key(&rule, |node| node.0).ok()
    }
}

/// A node of the search tree. It comes after its parent.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct TreeNode {
    pub parent: Option<NodeIndex>,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub edge: String,
    pub label: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub outcome: Option<Outcome>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Outcome {
    Answer,
    DeadEnd,
}

/// A graph that belongs to single steps, such as the implication graph of a conflict.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Figure {
    pub title: String,
    pub nodes: Vec<FigureNode>,
    /// The line of each node, if the nodes are lines. They appear, and are at work, together.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub lines: Vec<LineIndex>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct FigureNode {
    pub label: String,
    pub detail: String,
    pub role: Role,
    /// The nodes from which an arc leads here.
    pub from: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Role {
    Decision,
    Implied,
    /// A literal whose own reason is not shown.
    Earlier,
    /// A literal whose negation is in the learnt clause.
    Learnt,
    Conflict,
    /// An atom of a loop.
    Loop,
    /// A rule that could support a loop from outside.
    External,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Kind {
    Start,
    Propagate,
    Choice,
    Backtrack,
    Test,
    Conflict,
    Learn,
    Answer,
    End,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Step {
    pub kind: Kind,
    pub text: String,
    /// How many choices are open.
    pub depth: usize,
    /// The current node of the search tree.
    pub node: NodeIndex,
    /// The lines at work. In a block graph, the last is the one that the step colours.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub lines: Vec<LineIndex>,
    /// The arcs of the block graph that are at work, each from a line to a line.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub arcs: Vec<(LineIndex, LineIndex)>,
    /// The lines whose mark changes.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub marks: Vec<(LineIndex, Option<Mark>)>,
    /// Named values after the step, such as L and U.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub state: Vec<(String, String)>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub figure: Option<usize>,
}
