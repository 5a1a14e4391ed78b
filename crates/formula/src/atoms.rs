//! Atoms and their names.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

/// An atom of one [`Formulas`](crate::Formulas) arena, counted from 0 by first appearance.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Atom(u32);

impl Atom {
    /// The atom with this index.
    #[inline]
    pub const fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// The index given to [`new`](Self::new).
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// All names in one string. A helper atom has the empty name, and cannot be looked up.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    letters: String,
    ends: Vec<u32>,
    /// Hashes are kept, so that growing the table reads no name.
    index: HashTable<(Atom, u32)>,
}

fn hash(name: &str) -> u32 {
    FxBuildHasher.hash_one(name) as u32
}

/// The table takes its buckets from the low bits and its tags from the high ones.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Names {
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn get(&self, atom: Atom) -> &str {
        let start = atom.index().checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.letters[start as usize..self.ends[atom.index()] as usize]
    }

    pub(crate) fn find(&self, name: &str) -> Option<Atom> {
        let key = hash(name);
        let found =
            self.index.find(widen(key), |&(atom, own)| own == key && self.get(atom) == name);
        found.map(|&(atom, _)| atom)
    }

    pub(crate) fn push(&mut self, name: &str) -> Atom {
        let atom = Atom::new(self.len());
        self.letters.push_str(name);
        self.ends.push(u32::try_from(self.letters.len()).expect("less than 4 GiB of names"));
        if !name.is_empty() {
            let key = hash(name);
            self.index.insert_unique(widen(key), (atom, key), |&(_, own)| widen(own));
        }
        atom
    }
}
