//! A set of rows of equal width, numbered in the order of their insertion.
//!
//! The tables are hashbrown's. Open addressing of our own, with four bytes a slot, took about 15%
//! less memory on large relations, and no less time.

use std::hash::{Hash, Hasher};

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxHasher;
use satlab_program::Symbol;

/// Up to this many rows are searched one by one, so that tiny tables need no slots.
const SMALL: u32 = 4;

#[derive(Clone, Debug, Default)]
pub(crate) struct Table {
    width: u32,
    len: u32,
    cells: Vec<Symbol>,
    /// The rows' numbers, once there are more than [`SMALL`].
    slots: HashTable<u32>,
}

/// The number of a row that is in the table now.
#[derive(Clone, Copy)]
pub(crate) struct Inserted {
    pub row: u32,
    pub is_new: bool,
}

#[inline]
pub(super) fn hash(row: &[Symbol]) -> u64 {
    let mut hasher = FxHasher::default();
    for symbol in row.iter() {
        symbol.hash(&mut hasher);
    }
    hasher.finish()
}

#[inline]
fn is_same(left: &[Symbol], right: &[Symbol]) -> bool {
    left.iter().zip(right).all(|(left, right)| left == right)
}

impl Table {
    pub fn new(width: usize) -> Self {
        Self { width: width as u32, ..Self::default() }
    }

    /// Empties the table for rows of another width.
    pub fn reset(&mut self, width: usize) {
        // Clearing takes time in proportion to the capacity, which one large use must not set.
        if self.slots.capacity() > 8 * self.len.max(32) as usize {
            self.slots = HashTable::new();
        }
        self.width = width as u32;
        self.len = 0;
        self.cells.clear();
        self.slots.clear();
    }

    #[inline]
    pub fn len(&self) -> u32 {
        self.len
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.cells[..]) + self.slots.allocation_size()
    }

    #[inline]
    pub fn row(&self, number: u32) -> &[Symbol] {
        &self.cells[number as usize * self.width as usize..][..self.width as usize]
    }

    #[inline]
    pub fn find(&self, row: &[Symbol]) -> Option<u32> {
        let has_it = |&number: &u32| is_same(self.row(number), row);
        if self.len <= SMALL {
            return (0..self.len).find(has_it);
        }
        self.slots.find(hash(row), has_it).copied()
    }

    #[inline]
    pub fn insert(&mut self, row: &[Symbol]) -> Inserted {
        let width = self.width as usize;
        debug_assert_eq!(row.len(), width);
        let row_at = |&number: &u32| &self.cells[number as usize * width..][..width];
        let hash_at = |number: &u32| hash(row_at(number));
        if self.len <= SMALL
            && let Some(number) = self.find(row)
        {
            return Inserted { row: number, is_new: false };
        }
        if self.len == SMALL {
            for number in 0..SMALL {
                self.slots.insert_unique(hash_at(&number), number, hash_at);
            }
        }
        if self.len >= SMALL {
            match self.slots.entry(hash(row), |number| is_same(row_at(number), row), hash_at) {
                Entry::Occupied(slot) => return Inserted { row: *slot.get(), is_new: false },
                Entry::Vacant(slot) => slot.insert(self.len),
            };
        }
        self.cells.extend(row.iter().copied());
        self.len += 1;
        Inserted { row: self.len - 1, is_new: true }
    }
}
