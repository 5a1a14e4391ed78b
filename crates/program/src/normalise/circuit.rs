//! Circuits without negation.
//!
//! A weight body may be recursive, and a negated gate would cut the positive dependency of its
//! head on its literals. That rules out binary adders.

use crate::Literal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Wire {
    Constant(bool),
    Input(Literal),
    Gate(u32),
}

impl Wire {
    pub(super) const TRUE: Self = Self::Constant(true);
    pub(super) const FALSE: Self = Self::Constant(false);
}

/// Gates of one kind, `(left and right) or otherwise`. Each comes after its inputs.
#[derive(Default)]
pub(super) struct Circuit {
    gates: Vec<[Wire; 3]>,
}

impl Circuit {
    pub(super) fn len(&self) -> usize {
        self.gates.len()
    }

    pub(super) fn gate(&mut self, left: Wire, right: Wire, otherwise: Wire) -> Wire {
        match (left, right, otherwise) {
            (_, _, Wire::TRUE) | (Wire::TRUE, Wire::TRUE, _) => Wire::TRUE,
            (Wire::FALSE, _, _) | (_, Wire::FALSE, _) => otherwise,
            (Wire::TRUE, only, Wire::FALSE) | (only, Wire::TRUE, Wire::FALSE) => only,
            _ if right == otherwise => otherwise,
            _ => {
                self.gates.push([left, right, otherwise]);
                Wire::Gate(self.gates.len() as u32 - 1)
            }
        }
    }

    /// The inputs of a gate that computes this wire.
    pub(super) fn inputs(&self, wire: Wire) -> [Wire; 3] {
        match wire {
            Wire::Gate(gate) => self.gates[gate as usize],
            _ => [Wire::FALSE, Wire::FALSE, wire],
        }
    }

    /// The gates that `output` depends on, each after its inputs.
    pub(super) fn gates_below(&self, output: Wire) -> impl Iterator<Item = u32> + use<> {
        let mut needed = vec![false; self.len()];
        let mut open = vec![output];
        while let Some(wire) = open.pop() {
            for input in self.inputs(wire) {
                if let Wire::Gate(gate) = input
                    && !std::mem::replace(&mut needed[gate as usize], true)
                {
                    open.push(input);
                }
            }
        }
        (0..self.len() as u32).filter(move |&gate| needed[gate as usize])
    }
}
