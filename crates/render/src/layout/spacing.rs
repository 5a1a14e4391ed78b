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

/// Gives a row the least sum of squared distances to its neighbours.
fn settle(slots: &mut [Slot], row: &[usize]) {
    // Each slot starts packed against the one before. Shifts that never fall keep the gaps.
    let (mut packed, mut edge) = (Vec::new(), 0.0);
    let shifts = nearest_rising(row.iter().map(|&slot| {
        let slot = &slots[slot];
        let x = edge + slot.reach_left();
        edge = x + slot.reach_right();
        packed.push(x);
        let (mut pull, mut total) = (0.0, 0.0);
        for other in slot.above.iter().chain(&slot.below).map(|&other| &slots[other]) {
            // Links between bends pull hardest, which straightens long arcs.
            let weight = [8.0, 2.0, 1.0][usize::from(slot.is_node) + usize::from(other.is_node)];
            pull += weight * (other.x - x);
            total += weight;
        }
        (pull / total, total)
    }))
    .collect::<Vec<_>>();
    for ((&slot, x), shift) in row.iter().zip(packed).zip(shifts) {
        slots[slot].x = x + shift;
    }
}

/// The sequence that never falls and is nearest to these weighted wishes. Neighbours whose wishes
/// are out of order are pooled, and get their mean.
pub(super) fn nearest_rising(
    wishes: impl Iterator<Item = (f64, f64)>,
) -> impl Iterator<Item = f64> {
    let mut pools: Vec<(f64, f64, usize)> = Vec::new();
    for (mut mean, mut weight) in wishes {
        let mut count = 1;
        while let Some(left) = pools.pop_if(|left| left.0 > mean) {
            mean = (mean * weight + left.0 * left.1) / (weight + left.1);
            weight += left.1;
            count += left.2;
        }
        pools.push((mean, weight, count));
    }
    pools.into_iter().flat_map(|(mean, _, count)| std::iter::repeat_n(mean, count))
}
