//! Bit sets. The loops index by hand because iterators are slow in an unoptimised macro.

/// A set of numbers below a fixed bound.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BitSet(Box<[u64]>);

impl BitSet {
    /// An empty set that can hold `0..bound`.
    pub fn new(bound: usize) -> Self {
        Self(vec![0; bound.div_ceil(64)].into())
    }

    /// Adds `n`; true if it was not there.
    #[inline(always)]
    pub fn insert(&mut self, n: usize) -> bool {
        let fresh = !self.contains(n);
        self.0[n / 64] |= 1 << (n % 64);
        fresh
    }

    /// Adds `n`, or takes it out.
    pub fn set(&mut self, n: usize, is_member: bool) {
        self.0[n / 64] = self.0[n / 64] & !(1 << (n % 64)) | u64::from(is_member) << (n % 64);
    }

    /// Whether `n` is in the set.
    #[inline(always)]
    pub fn contains(&self, n: usize) -> bool {
        self.0[n / 64] >> (n % 64) & 1 != 0
    }

    /// Whether the set has no member.
    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Adds the members of `other`; true if any was new.
    pub fn union(&mut self, other: &Self) -> bool {
        let (mine, theirs) = (&mut *self.0, &*other.0);
        let (mut at, mut fresh) = (mine.len(), 0);
        while at > 0 {
            at -= 1;
            fresh |= theirs[at] & !mine[at];
            mine[at] |= theirs[at];
        }
        fresh != 0
    }

    /// The members that `other` has too.
    pub fn and(&self, other: &Self) -> Self {
        self.masked(other, 0)
    }

    /// The members that `other` lacks.
    pub fn minus(&self, other: &Self) -> Self {
        self.masked(other, u64::MAX)
    }

    /// The bitwise and with the words of `other`, each after an exclusive or with `flip`.
    fn masked(&self, other: &Self, flip: u64) -> Self {
        let (mut words, theirs) = (self.0.clone(), &*other.0);
        let mut at = words.len();
        while at > 0 {
            at -= 1;
            words[at] &= theirs[at] ^ flip;
        }
        Self(words)
    }

    /// The members, ascending.
    pub fn iter(&self) -> std::vec::IntoIter<usize> {
        let mut members = Vec::new();
        for (at, &word) in self.0.iter().enumerate() {
            let mut rest = word;
            while rest != 0 {
                members.push(at * 64 + rest.trailing_zeros() as usize);
                rest &= rest - 1;
            }
        }
        members.into_iter()
    }
}
