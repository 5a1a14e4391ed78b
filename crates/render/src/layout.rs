//! Where everything goes.
//!
//! Each connected part is put into layers (`layers`). A tree is then drawn tidily (`tidy`); any
//! other part gets an order with few crossings (`ordering`) and positions near its neighbours
//! (`spacing`). The arcs follow (`routing`), and the parts are set side by side in rows.
//!
//! No library does this well enough. With its default options, dagre 0.1.2 led 7 of a block graph's
//! 49 arcs through nodes, mirrored the operands of a syntax tree, and overflowed a 1 MB stack on a
//! chain of 3,000 nodes. layout-rs 0.1.3 drew the two arcs of a two-node cycle on top of each other.
//! rust-sugiyama places only the nodes, so the routing would remain ours.

mod geometry;
mod layers;
mod ordering;
mod parts;
mod places;
mod routing;
mod spacing;
#[cfg(test)]
mod tests;
mod tidy;

use satlab_interrupt::Interrupt;

use crate::graph::Sample;
use crate::{Direction, DrawError, Graph, text};
pub(crate) use geometry::{Frame, Point, Route};
use layers::Layers;
use parts::{ConnectedPart, parts};
pub(crate) use places::Layout;
use places::LegendRow;

const MARGIN: f64 = 22.0;
const PART_GAP: f64 = 30.0;
const SAMPLE: Point = Point { x: 44.0, y: 16.0 };

impl Layout {
    pub fn new(graph: &Graph, max_bends: usize, interrupt: &Interrupt) -> Result<Self, DrawError> {
        let plain = Self::directed(graph, max_bends, interrupt)?;
        let Direction::Fit(ratio) = graph.direction else { return Ok(plain) };
        let turned =
            Self::directed(&graph.clone().direction(Direction::Right), max_bends, interrupt)?;
        let frame_height = |layout: &Self| layout.size.y.max(layout.size.x / ratio);
        Ok(if frame_height(&turned) < 0.7 * frame_height(&plain) { turned } else { plain })
    }

    fn directed(graph: &Graph, max_bends: usize, interrupt: &Interrupt) -> Result<Self, DrawError> {
        let mut layout = Self {
            size: Point::default(),
            nodes: vec![Frame::default(); graph.nodes.len()],
            arcs: vec![Route::default(); graph.arcs.len()],
            legend: Vec::new(),
        };
        let parts = parts(graph);
        let mut sizes = Vec::new();
        for part in &parts {
            interrupt.check()?;
            let mut layers = Layers::new(graph, part, max_bends).ok_or(graph.too_large())?;
            if layers.is_tree() {
                tidy::place(&mut layers);
            } else {
                ordering::reduce_crossings(&mut layers, interrupt)?;
                spacing::place(&mut layers, interrupt)?;
            }
            sizes.push(routing::draw(graph, part, &layers, &mut layout));
        }
        layout.set_in_rows(&parts, &sizes);
        let drawing = layout.size.x;
        layout.add_legend(graph);
        let centring = Point { x: (layout.size.x - drawing) / 2.0, y: 0.0 };
        for part in parts.iter() {
            layout.transform(part, |point| point + centring, |size| size);
        }
        layout.size = layout.size + Point { x: MARGIN, y: MARGIN };
        Ok(layout)
    }

    /// Moves the parts into rows that give the whole about the shape of a slide.
    fn set_in_rows(&mut self, parts: &[ConnectedPart], sizes: &[Point]) {
        let area: f64 = sizes.iter().map(|size| (size.x + PART_GAP) * (size.y + PART_GAP)).sum();
        let width = sizes.iter().map(|size| size.x).fold((2.5 * area).sqrt(), f64::max);
        let mut corner = Point { x: MARGIN, y: MARGIN };
        self.size = corner;
        for (part, &size) in parts.iter().zip(sizes) {
            if corner.x + size.x > MARGIN + width + 1.0 {
                corner = Point { x: MARGIN, y: self.size.y + PART_GAP };
            }
            self.transform(part, |point| point + corner, |size| size);
            self.size = self.size.max(corner + size);
            corner.x += size.x + PART_GAP;
        }
    }

    fn add_legend(&mut self, graph: &Graph) {
        let mut gap = MARGIN;
        for (sample, meaning) in &graph.legend {
            let Point { x: width, y: height } = text::extent(meaning);
            let y = self.size.y + gap + height / 2.0;
            let indent = if matches!(sample, Sample::Nothing) { 0.0 } else { SAMPLE.x + 12.0 };
            let sample = Frame { centre: Point { x: MARGIN + SAMPLE.x / 2.0, y }, size: SAMPLE };
            self.legend.push(LegendRow { sample, text: Point { x: MARGIN + indent, y } });
            self.size = self.size.max(Point { x: MARGIN + indent + width, y: y + height / 2.0 });
            gap = 6.0;
        }
    }
}
