//! What a picture shows.

use crate::{Line, Shape, Tone, text};

/// Names a node of one [`Graph`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(usize);

/// A labelled node.
#[derive(Clone, Debug)]
pub struct Node {
    pub(crate) lines: Vec<String>,
    pub(crate) shape: Shape,
    pub(crate) tone: Tone,
}

impl Node {
    /// A plain, rounded node. The label may hold line breaks; long lines are wrapped.
    pub fn new(label: impl AsRef<str>) -> Self {
        Self { lines: text::lines(label.as_ref()), shape: Shape::Rounded, tone: Tone::Plain }
    }

    /// The node with another shape.
    pub fn shape(self, shape: Shape) -> Self {
        Self { shape, ..self }
    }

    /// The node in another tone.
    pub fn tone(self, tone: Tone) -> Self {
        Self { tone, ..self }
    }
}

/// An arc between two nodes, or from a node to itself.
#[derive(Clone, Debug)]
pub struct Arc {
    pub(crate) from: usize,
    pub(crate) to: usize,
    pub(crate) line: Line,
    pub(crate) label: Vec<String>,
}

impl Arc {
    /// A solid arrow without a label.
    pub fn new(from: NodeId, to: NodeId) -> Self {
        Self { from: from.0, to: to.0, line: Line::Solid, label: Vec::new() }
    }

    /// The arc in another style.
    pub fn style(self, line: Line) -> Self {
        Self { line, ..self }
    }

    /// The arc with a label. An empty label is none.
    pub fn label(self, label: impl AsRef<str>) -> Self {
        Self { label: text::lines(label.as_ref()), ..self }
    }
}

/// What a row of the legend explains.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Sample {
    Line(Line),
    Tone(Tone),
    Nothing,
}

/// Where arcs point, as far as cycles allow.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Direction {
    /// From top to bottom.
    Down,
    /// From left to right.
    Right,
    /// Down, unless the picture fits much better sideways into a frame with this ratio of width to
    /// height. DOT is always written downwards.
    Fit(f64),
}

/// A directed graph to draw. The children of a tree's node stand in the order of their arcs.
#[derive(Clone, Debug)]
pub struct Graph {
    pub(crate) title: String,
    pub(crate) nodes: Vec<Node>,
    pub(crate) arcs: Vec<Arc>,
    pub(crate) legend: Vec<(Sample, Vec<String>)>,
    pub(crate) direction: Direction,
}

impl Graph {
    /// An empty graph. The title is not drawn: it names the picture for screen readers.
    pub fn new(title: impl AsRef<str>) -> Self {
        let title = text::lines(title.as_ref()).join(" ");
        Self {
            title,
            nodes: Vec::new(),
            arcs: Vec::new(),
            legend: Vec::new(),
            direction: Direction::Down,
        }
    }

    /// The graph with its arcs in another direction.
    pub fn direction(self, direction: Direction) -> Self {
        Self { direction, ..self }
    }

    pub(crate) fn is_sideways(&self) -> bool {
        self.direction == Direction::Right
    }

    /// Adds a node.
    pub fn add_node(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        NodeId(self.nodes.len() - 1)
    }

    /// Adds an arc.
    ///
    /// # Panics
    /// If one of its ends is no node of this graph.
    pub fn add_arc(&mut self, arc: Arc) {
        assert!(arc.from.max(arc.to) < self.nodes.len(), "the arc belongs to another graph");
        self.arcs.push(arc);
    }

    /// Says in the legend what arcs of this style mean, if the graph has such an arc by now.
    pub fn explain_line(&mut self, line: Line, meaning: &str) {
        if self.arcs.iter().any(|arc| arc.line == line) {
            self.legend.push((Sample::Line(line), text::lines(meaning)));
        }
    }

    /// Says in the legend what nodes of this tone mean, if the graph has such a node by now.
    pub fn explain_tone(&mut self, tone: Tone, meaning: &str) {
        if self.nodes.iter().any(|node| node.tone == tone) {
            self.legend.push((Sample::Tone(tone), text::lines(meaning)));
        }
    }

    /// Adds a remark to the legend.
    pub fn add_note(&mut self, note: &str) {
        self.legend.push((Sample::Nothing, text::lines(note)));
    }
}
