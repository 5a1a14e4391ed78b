//! Atoms, literals and interpretations.

/// An atom of one [`Program`](crate::Program), counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Atom(u32);

impl Atom {
    /// The atom with this index.
    #[inline]
    pub const fn new(index: usize) -> Self {
        debug_assert!(index < 1 << 30);
        Self(index as u32)
    }

    /// The index given to [`new`](Self::new).
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// The atom under a sign.
    #[inline]
    pub const fn literal(self, sign: Sign) -> Literal {
        Literal(self.0 << 2 | sign as u32)
    }

    /// The literal `a`.
    #[inline]
    pub const fn positive(self) -> Literal {
        self.literal(Sign::Positive)
    }

    /// The literal `not a`.
    #[inline]
    pub const fn not(self) -> Literal {
        self.literal(Sign::Not)
    }

    /// The literal `not not a`.
    #[inline]
    pub const fn not_not(self) -> Literal {
        self.literal(Sign::NotNot)
    }
}

/// The default negations in front of an atom.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Sign {
    /// `a`
    Positive = 0,
    /// `not a`
    Not = 1,
    /// `not not a`: true when `a` is, but needs no derivation of `a`.
    NotNot = 2,
}

impl Sign {
    /// What is written in front of the atom, such as `not `.
    #[inline]
    pub const fn prefix(self) -> &'static str {
        match self {
            Self::Positive => "",
            Self::Not => "not ",
            Self::NotNot => "not not ",
        }
    }
}

/// A literal of a rule's body.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Literal(u32);

impl Literal {
    /// The literal's atom.
    #[inline]
    pub const fn atom(self) -> Atom {
        Atom(self.0 >> 2)
    }

    /// The literal's negations.
    #[inline]
    pub const fn sign(self) -> Sign {
        match self.0 & 3 {
            0 => Sign::Positive,
            1 => Sign::Not,
            _ => Sign::NotNot,
        }
    }

    /// Whether the atom stands under no negation at all.
    #[inline]
    pub const fn is_positive(self) -> bool {
        self.0 & 3 == 0
    }

    /// The literal with one more `not`. Three of them mean the same as one.
    #[inline]
    pub const fn negated(self) -> Self {
        match self.sign() {
            Sign::Not => self.atom().not_not(),
            Sign::Positive | Sign::NotNot => self.atom().not(),
        }
    }
}

/// A set of atoms, read as the interpretation that makes just those true.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct AtomSet {
    /// Never ends in a zero word, so that equal sets are equal vectors.
    words: Vec<u64>,
}

impl AtomSet {
    /// The empty set.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether the atom is in the set.
    #[inline]
    pub fn contains(&self, atom: Atom) -> bool {
        self.words.get(atom.index() / 64).is_some_and(|word| word >> (atom.index() % 64) & 1 == 1)
    }

    /// Whether the literal is true in the set.
    #[inline]
    pub fn satisfies(&self, literal: Literal) -> bool {
        self.contains(literal.atom()) != (literal.sign() == Sign::Not)
    }

    /// Adds an atom, and tells whether it is new.
    #[inline]
    pub fn insert(&mut self, atom: Atom) -> bool {
        let new = !self.contains(atom);
        if self.words.len() <= atom.index() / 64 {
            self.words.resize(atom.index() / 64 + 1, 0);
        }
        self.words[atom.index() / 64] |= 1 << (atom.index() % 64);
        new
    }

    /// Removes an atom, and tells whether it was there.
    pub fn remove(&mut self, atom: Atom) -> bool {
        let present = self.contains(atom);
        if present {
            self.words[atom.index() / 64] ^= 1 << (atom.index() % 64);
            while self.words.pop_if(|word| *word == 0).is_some() {}
        }
        present
    }

    /// The number of atoms.
    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Whether the set has no atom.
    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// Whether `other` has all atoms of this set.
    pub fn is_subset(&self, other: &Self) -> bool {
        self.words.len() <= other.words.len()
            && self.words.iter().zip(&other.words).all(|(ours, theirs)| ours & !theirs == 0)
    }

    /// The atoms by rising index.
    pub fn iter(&self) -> impl Iterator<Item = Atom> + Clone + '_ {
        self.words.iter().enumerate().flat_map(|(at, &word)| {
            std::iter::successors(Some(word), |&rest| Some(rest & rest.wrapping_sub(1)))
                .take_while(|&rest| rest != 0)
                .map(move |rest| Atom::new(at * 64 + rest.trailing_zeros() as usize))
        })
    }
}

impl Extend<Atom> for AtomSet {
    fn extend<I: IntoIterator<Item = Atom>>(&mut self, atoms: I) {
        for atom in atoms {
            self.insert(atom);
        }
    }
}

impl FromIterator<Atom> for AtomSet {
    fn from_iter<I: IntoIterator<Item = Atom>>(atoms: I) -> Self {
        let mut set = Self::new();
        set.extend(atoms);
        set
    }
}
