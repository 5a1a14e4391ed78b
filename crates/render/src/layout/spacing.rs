//! Moves each slot towards its neighbours, keeping the order and the gaps in its row.

use satlab_interrupt::{Interrupt, Interrupted};

use super::layers::{Layers, Slot};

const SWEEPS: usize = 40;

pub(super) fn place(layers: &mut Layers, interrupt: &Interrupt) -> Result<(), Interrupted> {
    let Layers { slots, rows, .. } = layers;
    slots.iter_mut().for_each(|slot| slot.x = 0.0);
    for _ in 0..SWEEPS / 2 {
        for row in rows.iter().chain(rows.iter().rev()) {
            interrupt.check()?;
            settle(slots, row);
        }
    }
    Ok(())
}

/// Slots that touch each other, and so move as one.
#[derive(Clone, Copy)]
struct Block {
    slots: usize,
    weight: f64,
    /// The weighted sum of the shifts that its slots ask for.
    pull: f64,
}

impl Block {
    fn shift(self) -> f64 {
        self.pull / self.weight
    }
}

/// Gives a row the least sum of squared distances to its neighbours, by pooling adjacent violators.
fn settle(slots: &mut [Slot], row: &[usize]) {
    let (mut blocks, mut packed, mut edge) = (Vec::<Block>::new(), Vec::new(), 0.0);
    for slot in row.iter().map(|&slot| &slots[slot]) {
        let x = edge + slot.reach_left();
        edge = x + slot.reach_right();
        packed.push(x);
        let mut block = Block { slots: 1, weight: 0.0, pull: 0.0 };
        for other in slot.above.iter().chain(&slot.below).map(|&other| &slots[other]) {
            // Links between bends pull hardest, which straightens long arcs.
            let weight = [8.0, 2.0, 1.0][usize::from(slot.is_node) + usize::from(other.is_node)];
            block.weight += weight;
            block.pull += weight * (other.x - x);
        }
        while let Some(left) = blocks.pop_if(|left| left.shift() > block.shift()) {
            block.slots += left.slots;
            block.weight += left.weight;
            block.pull += left.pull;
        }
        blocks.push(block);
    }
    let shifts = blocks.iter().flat_map(|block| std::iter::repeat_n(block.shift(), block.slots));
    for ((&slot, x), shift) in row.iter().zip(packed).zip(shifts) {
        slots[slot].x = x + shift;
    }
}
