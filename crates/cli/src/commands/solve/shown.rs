//! What answers print, sorted and spelt out once, so that printing one is only copying.

use std::fmt::Write;
use std::ops::Range;

use satlab_program::{Literal, Program};

#[derive(Debug, Default)]
pub(super) struct Shown {
    /// By output, in the order of terms.
    conditions: Vec<Option<Literal>>,
    words: Vec<Range<usize>>,
    /// Each word with the separator after it.
    text: String,
    separator_length: usize,
}

impl Shown {
    /// The outputs of a program. Without a separator they will not be printed, only counted.
    pub(super) fn new(program: &Program, separator: Option<&str>, as_json: bool) -> Self {
        let (mut outputs, symbols) = (program.outputs().to_vec(), program.symbols());
        let mut shown = Self::default();
        if let Some(separator) = separator {
            outputs.sort_by(|left, right| symbols.compare(left.symbol, right.symbol));
            shown.separator_length = separator.len();
            for output in &outputs {
                let (start, term) = (shown.text.len(), symbols.display(output.symbol));
                let _ = if as_json {
                    write!(shown.text, "{}{separator}", serde_json::Value::from(term.to_string()))
                } else {
                    write!(shown.text, "{term}{separator}")
                };
                shown.words.push(start..shown.text.len());
            }
        }
        shown.conditions = outputs.iter().map(|output| output.condition).collect();
        shown
    }

    pub(super) fn len(&self) -> usize {
        self.conditions.len()
    }

    /// How many outputs hold in every answer because they have no condition.
    pub(super) fn facts(&self) -> usize {
        self.conditions.iter().filter(|condition| condition.is_none()).count()
    }

    /// Replaces `selected` by the rising indices of the outputs that hold.
    #[inline]
    pub(super) fn select(&self, holds: impl Fn(Literal) -> bool, selected: &mut Vec<u32>) {
        // No branch on the atoms' values, which would be mispredicted all the time.
        selected.resize(self.len(), 0);
        let mut count = 0;
        for (index, condition) in self.conditions.iter().enumerate() {
            selected[count] = index as u32;
            count += usize::from(condition.is_none_or(&holds));
        }
        selected.truncate(count);
    }

    pub(super) fn write(&self, selected: &[u32], out: &mut Vec<u8>) {
        for &index in selected {
            out.extend_from_slice(&self.text.as_bytes()[self.words[index as usize].clone()]);
        }
        if !selected.is_empty() {
            out.truncate(out.len() - self.separator_length);
        }
    }
}
