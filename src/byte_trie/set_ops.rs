//! The operations that give a new set. They combine the words of one block at a time, and the
//! builder then chooses its form, so equal sets have equal bytes however they were made.

use super::ByteTrie;
use super::block::{Block, WORDS};
use super::build::Builder;
use super::words::Word;

/// A block's words in full, to combine others into.
struct Canvas {
    words: Box<[u64; WORDS]>,
    /// One bit for each word that may not be zero, so that a sparse block costs little.
    touched: [u64; WORDS / 64],
    listed: Vec<Word>,
}

impl Canvas {
    fn new() -> Self {
        Self { words: Box::new([0; WORDS]), touched: [0; WORDS / 64], listed: Vec::new() }
    }

    /// Sets each word that `block` has to `combine(old, its own)`.
    fn paint(&mut self, block: Block, combine: impl Fn(u64, u64) -> u64) {
        block.write_words(&mut self.listed);
        for &(index, bits) in &self.listed {
            let index = usize::from(index);
            self.words[index] = combine(self.words[index], bits);
            self.touched[index / 64] |= 1 << (index % 64);
        }
    }

    /// Takes out the words that are not zero, which leaves the canvas blank.
    fn take(&mut self) -> &[Word] {
        self.listed.clear();
        for (part, touched) in self.touched.iter_mut().enumerate() {
            while *touched != 0 {
                let index = 64 * part + touched.trailing_zeros() as usize;
                let bits = std::mem::take(&mut self.words[index]);
                self.listed.extend((bits != 0).then_some((index as u16, bits)));
                *touched &= *touched - 1;
            }
        }
        &self.listed
    }
}

/// Keeps the bits of `words` that `others` has too.
fn keep_common(words: &mut Vec<Word>, others: &[Word]) {
    let mut others = others.iter().peekable();
    words.retain_mut(|(index, bits)| {
        while others.next_if(|(other, _)| other < index).is_some() {}
        *bits &= others.next_if(|(other, _)| other == index).map_or(0, |(_, bits)| *bits);
        *bits != 0
    });
}

impl ByteTrie {
    fn keys(&self) -> impl Iterator<Item = u16> {
        (0..self.block_count()).map(|number| self.top.key_of(number))
    }

    fn block_with(&self, key: u16) -> Option<Block<'_>> {
        self.top.block_of(key).map(|number| self.block(number))
    }

    /// The elements that all the `sets` have. No sets give the empty set. Also `&a & &b`.
    ///
    /// ```
    /// use trieset::ByteTrie;
    ///
    /// let [a, b] = [0..5, 3..8].map(ByteTrie::from_iter);
    /// assert_eq!(ByteTrie::intersection(&[&a, &b]).to_vec(), [3, 4]);
    /// assert_eq!((&a ^ &b).to_vec(), [0, 1, 2, 5, 6, 7]);
    /// assert_eq!((&a | &b) - b, ByteTrie::from_iter(0..3));
    /// ```
    pub fn intersection(sets: &[&Self]) -> Self {
        let mut builder = Builder::default();
        let mut blocks = Vec::new();
        let mut common = Vec::new();
        let mut others = Vec::new();
        let with_fewest = sets.iter().min_by_key(|set| set.block_count());
        for key in with_fewest.into_iter().flat_map(|set| set.keys()) {
            blocks.clear();
            blocks.extend(sets.iter().map_while(|set| set.block_with(key)));
            if blocks.len() < sets.len() {
                continue;
            }
            blocks[0].write_words(&mut common);
            for block in &blocks[1..] {
                block.write_words(&mut others);
                keep_common(&mut common, &others);
            }
            builder.add_block(key, &common);
        }
        builder.finish()
    }

    /// The elements that any of the `sets` has.
    pub fn union_of(sets: &[&Self]) -> Self {
        Self::combine_all(sets, |old, new| old | new)
    }

    /// The elements of either set. Also `&a | &b`.
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        Self::union_of(&[self, other])
    }

    /// The elements of exactly one of the two sets. Also `&a ^ &b`.
    #[must_use]
    pub fn symmetric_difference(&self, other: &Self) -> Self {
        Self::combine_all(&[self, other], |old, new| old ^ new)
    }

    fn combine_all(sets: &[&Self], combine: impl Fn(u64, u64) -> u64 + Copy) -> Self {
        let mut blocks = Vec::new();
        for set in sets {
            blocks.extend(set.keys().enumerate().map(|(number, key)| (key, set.block(number))));
        }
        blocks.sort_by_key(|(key, _)| *key);
        let mut builder = Builder::default();
        let mut canvas = Canvas::new();
        for alike in blocks.chunk_by(|a, b| a.0 == b.0) {
            alike.iter().for_each(|(_, block)| canvas.paint(*block, combine));
            builder.add_block(alike[0].0, canvas.take());
        }
        builder.finish()
    }

    /// The elements that `other` lacks. Also `&a - &b`.
    #[must_use]
    pub fn difference(&self, other: &Self) -> Self {
        let mut builder = Builder::default();
        let mut canvas = Canvas::new();
        for (number, key) in self.keys().enumerate() {
            canvas.paint(self.block(number), |_, new| new);
            if let Some(block) = other.block_with(key) {
                canvas.paint(block, |old, new| old & !new);
            }
            builder.add_block(key, canvas.take());
        }
        builder.finish()
    }

    /// Whether `other` has every element of this set.
    pub fn is_subset(&self, other: &Self) -> bool {
        self.len <= other.len && Self::intersection_len(&[self, other]) == self.len
    }

    /// Whether the two sets share no element.
    pub fn is_disjoint(&self, other: &Self) -> bool {
        Self::intersection_len(&[self, other]) == 0
    }
}

crate::operators::set_operators!([] ByteTrie);
