//! For each literal, what a propagator does when it is assigned.

use satlab_cnf::Lit;

/// Most literals have no list. One bit says so, which is far likelier to be cached than the list.
#[derive(Clone, Debug)]
pub(crate) struct WatchLists<T> {
    lists: Vec<Vec<T>>,
    used: Vec<u64>,
}

impl<T> Default for WatchLists<T> {
    fn default() -> Self {
        Self { lists: Vec::new(), used: Vec::new() }
    }
}

impl<T> WatchLists<T> {
    #[inline]
    pub(crate) fn of(&self, lit: Lit) -> &[T] {
        match self.used.get(lit.index() / 64) {
            Some(bits) if bits >> (lit.index() % 64) & 1 == 1 => &self.lists[lit.index()],
            _ => &[],
        }
    }

    #[inline]
    pub(crate) fn of_mut(&mut self, lit: Lit) -> &mut Vec<T> {
        if self.lists.len() <= lit.index() {
            self.lists.resize_with(lit.index() + 1, Vec::new);
            self.used.resize(lit.index() / 64 + 1, 0);
        }
        self.used[lit.index() / 64] |= 1 << (lit.index() % 64);
        &mut self.lists[lit.index()]
    }
}
