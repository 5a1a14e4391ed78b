//! Clauses of three or more literals, side by side in one arena.

use satlab_cnf::Lit;

/// The words in front of a clause's literals.
const HEADER: usize = 2;
const LENGTH: usize = 0;
const STATE: usize = 1;
/// The low bits of the state hold the [`Info`], and the others the [`Cursor`].
const INFO_BITS: u32 = 12;
const INFO_MASK: u32 = (1 << INFO_BITS) - 1;

/// Where a clause starts in the arena.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ClauseRef(u32);

impl ClauseRef {
    #[inline]
    pub(crate) fn offset(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub(crate) fn to_word(self) -> Lit {
        word(self.0)
    }

    #[inline]
    pub(crate) fn from_word(word: Lit) -> Self {
        Self(word.index() as u32)
    }
}

/// What the solver knows about a clause.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Info {
    /// The least number of decision levels that the clause was seen on; 0 for a given clause.
    pub(crate) glue: u8,
    /// For how many more reductions the clause counts as recently used; at most 3.
    pub(crate) used: u8,
    pub(crate) deleted: bool,
}

impl Info {
    pub(crate) fn learnt(glue: usize) -> Self {
        Self { glue: glue.clamp(1, u8::MAX.into()) as u8, used: 1, ..Self::default() }
    }

    #[inline]
    pub(crate) fn is_learnt(self) -> bool {
        self.glue > 0
    }
}

/// The arena. Header words are stored as literals, so that a clause is a plain slice.
#[derive(Clone, Debug, Default)]
pub(crate) struct Clauses {
    words: Vec<Lit>,
    /// All clauses before this offset are given ones, which reduction need not look at.
    first_learnt: Option<u32>,
    pub(crate) learnt_count: usize,
}

/// Where a clause's last search for a new watch ended.
pub(crate) struct Cursor<'a>(&'a mut Lit);

impl Cursor<'_> {
    #[inline]
    pub(crate) fn get(&self) -> usize {
        self.0.index() >> INFO_BITS
    }

    /// A position too high for its bits wraps around, which only makes the next search longer.
    #[inline]
    pub(crate) fn set(self, position: usize) {
        *self.0 = word((position as u32) << INFO_BITS | self.0.index() as u32 & INFO_MASK);
    }
}

#[inline]
fn word(value: u32) -> Lit {
    Lit::from_index(value as usize)
}

impl Clauses {
    pub(crate) fn add(&mut self, lits: &[Lit], info: Info) -> ClauseRef {
        debug_assert!(lits.len() >= 3);
        let clause = ClauseRef(u32::try_from(self.words.len()).expect("clauses fit in 16 GiB"));
        self.words.extend([word(lits.len() as u32), word(0)]);
        self.words.extend_from_slice(lits);
        self.set_info(clause, info);
        if info.is_learnt() {
            self.first_learnt.get_or_insert(clause.0);
            self.learnt_count += 1;
        }
        clause
    }

    #[inline]
    pub(crate) fn len(&self, clause: ClauseRef) -> usize {
        self.words[clause.offset() + LENGTH].index()
    }

    /// The literals. The first two are watched.
    #[inline]
    pub(crate) fn lits(&self, clause: ClauseRef) -> &[Lit] {
        &self.words[clause.offset() + HEADER..][..self.len(clause)]
    }

    /// What propagation changes: where its last search ended, and the order of the literals.
    #[inline]
    pub(crate) fn watched_parts(&mut self, clause: ClauseRef) -> (Cursor<'_>, &mut [Lit]) {
        let (header, rest) = self.words[clause.offset()..].split_at_mut(HEADER);
        let length = header[LENGTH].index();
        (Cursor(&mut header[STATE]), &mut rest[..length])
    }

    #[inline]
    pub(crate) fn info(&self, clause: ClauseRef) -> Info {
        let [glue, flags, ..] = self.words[clause.offset() + STATE].index().to_le_bytes();
        Info { glue, used: flags & 3, deleted: flags & 4 != 0 }
    }

    /// A given clause must stay a given one, and a learnt one learnt.
    #[inline]
    pub(crate) fn set_info(&mut self, clause: ClauseRef, info: Info) {
        debug_assert!(info.used <= 3);
        let flags = info.used | u8::from(info.deleted) << 2;
        let state = &mut self.words[clause.offset() + STATE];
        let cursor = state.index() as u32 & !INFO_MASK;
        *state = word(cursor | u32::from_le_bytes([info.glue, flags, 0, 0]));
    }

    /// Marks a clause. It stays watched until the next [`compact`](Self::compact).
    pub(crate) fn delete(&mut self, clause: ClauseRef) {
        let info = self.info(clause);
        debug_assert!(!info.deleted);
        self.learnt_count -= usize::from(info.is_learnt());
        self.set_info(clause, Info { deleted: true, ..info });
    }

    /// Moves a clause to the end of the arena. The next [`compact`](Self::compact) must watch it.
    pub(crate) fn move_last(&mut self, clause: ClauseRef) -> ClauseRef {
        let new = ClauseRef(u32::try_from(self.words.len()).expect("clauses fit in 16 GiB"));
        self.words.extend_from_within(clause.offset()..clause.offset() + HEADER + self.len(clause));
        self.set_info(clause, Info { deleted: true, ..self.info(clause) });
        new
    }

    /// The size of the arena.
    #[inline]
    pub(crate) fn word_count(&self) -> usize {
        self.words.len()
    }

    /// The start of the arena.
    pub(crate) fn start(&self) -> ClauseRef {
        ClauseRef(0)
    }

    /// A place in the arena that no learnt clause lies before.
    pub(crate) fn learnt_start(&self) -> ClauseRef {
        ClauseRef(self.first_learnt.unwrap_or(self.words.len() as u32))
    }

    fn stored_from(&self, start: ClauseRef) -> impl Iterator<Item = ClauseRef> + '_ {
        let inside =
            |offset: usize| (offset < self.words.len()).then_some(ClauseRef(offset as u32));
        let next = move |&clause: &ClauseRef| inside(clause.offset() + HEADER + self.len(clause));
        std::iter::successors(inside(start.offset()), next)
    }

    /// The clauses from `start` on that are not deleted.
    pub(crate) fn from(&self, start: ClauseRef) -> impl Iterator<Item = ClauseRef> + '_ {
        self.stored_from(start).filter(|&clause| !self.info(clause).deleted)
    }

    /// The learnt clauses that are not deleted.
    pub(crate) fn learnt(&self) -> impl Iterator<Item = ClauseRef> + '_ {
        self.from(self.learnt_start()).filter(|&clause| self.info(clause).is_learnt())
    }

    /// The watched literals of the clauses from `start` on, deleted or not.
    pub(crate) fn watched_from(&self, start: ClauseRef) -> impl Iterator<Item = Lit> + '_ {
        self.stored_from(start).flat_map(|clause| &self.lits(clause)[..2]).copied()
    }

    /// Closes the gaps from `start` on, and tells `moved` each clause's old and new place.
    pub(crate) fn compact(
        &mut self,
        start: ClauseRef,
        mut moved: impl FnMut(ClauseRef, ClauseRef, &[Lit]),
    ) {
        let mut read = start;
        let mut write = start;
        self.first_learnt = self.first_learnt.filter(|&first| first < start.0);
        while read.offset() < self.words.len() {
            let size = HEADER + self.len(read);
            let info = self.info(read);
            if !info.deleted {
                self.words.copy_within(read.offset()..read.offset() + size, write.offset());
                if info.is_learnt() {
                    self.first_learnt.get_or_insert(write.0);
                }
                moved(read, write, self.lits(write));
                write.0 += size as u32;
            }
            read.0 += size as u32;
        }
        self.words.truncate(write.offset());
    }
}
