//! A growable bit vector. Bit `i` is bit `i % 64` of word `i / 64`.

/// The lowest `width` bits, for `width` up to 64.
#[inline(always)]
pub(crate) fn low_mask(width: u32) -> u64 {
    if width >= 64 { u64::MAX } else { (1 << width) - 1 }
}

/// The position of the one that has `skip` ones below it.
#[inline]
pub(crate) fn select_in_word(mut word: u64, skip: u32) -> u32 {
    for _ in 0..skip {
        word &= word.wrapping_sub(1);
    }
    word.trailing_zeros()
}

/// Bits past `len` are always zero. Positions are `u64` because they can pass 2^32 on wasm32.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Bits {
    words: Vec<u64>,
    len: u64,
}

impl Bits {
    pub fn len(&self) -> u64 {
        self.len
    }

    pub fn words(&self) -> &[u64] {
        &self.words
    }

    pub fn into_words(self) -> Vec<u64> {
        self.words
    }

    /// Appends the `width` bits of `value`, which has no higher bit set.
    #[inline]
    pub fn push(&mut self, value: u64, width: u32) {
        let used = (self.len % 64) as u32;
        match self.words.last_mut() {
            Some(last) if used > 0 => {
                *last |= value << used;
                if used + width > 64 {
                    self.words.push(value >> (64 - used));
                }
            }
            _ if width > 0 => self.words.push(value),
            _ => {}
        }
        self.len += u64::from(width);
    }

    /// Appends `count` copies of `bit`.
    pub fn push_repeated(&mut self, bit: bool, mut count: u64) {
        while count > 0 {
            let width = count.min(64) as u32;
            self.push(if bit { low_mask(width) } else { 0 }, width);
            count -= u64::from(width);
        }
    }

    /// Appends `range` of another bit vector, whose words `word` gives.
    pub fn extend_from(&mut self, word: impl Fn(usize) -> u64, range: std::ops::Range<u64>) {
        let mut at = range.start;
        while at < range.end {
            let width = (64 - at % 64).min(range.end - at) as u32;
            self.push((word((at / 64) as usize) >> (at % 64)) & low_mask(width), width);
            at += u64::from(width);
        }
    }

    pub fn append(&mut self, other: &Bits) {
        self.extend_from(|index| other.words[index], 0..other.len);
    }

    #[inline]
    pub fn set(&mut self, position: u64) {
        self.words[(position / 64) as usize] |= 1 << (position % 64);
    }

    pub fn truncate(&mut self, len: u64) {
        self.len = self.len.min(len);
        self.words.truncate(self.len.div_ceil(64) as usize);
        let used = (self.len % 64) as u32;
        if used > 0
            && let Some(last) = self.words.last_mut()
        {
            *last &= low_mask(used);
        }
    }
}
