//! The trie above the blocks: three levels of 64-way nodes over the high 16 bits of a value.

use crate::bits::select_in_word;
use std::ops::RangeInclusive;

/// The key bits below a node's children, for each level.
const SHIFTS: [u32; 3] = [12, 6, 0];
pub(super) const DEPTH: usize = SHIFTS.len();

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Top {
    /// One bit a child, for the nodes in level order.
    children: Box<[u64]>,
    /// A node's first child: a node, or on the last level a block.
    first_child: Box<[u16]>,
}

impl Top {
    pub fn new(keys: &[u16]) -> Self {
        let mut children = Vec::new();
        let mut first_child = Vec::new();
        for shift in SHIFTS {
            let nodes = keys.chunk_by(|a, b| u32::from(a ^ b) >> (shift + 6) == 0);
            let mut next = if shift == 0 { 0 } else { children.len() + nodes.clone().count() };
            for node in nodes {
                let bits = node.iter().fold(0u64, |bits, key| bits | 1 << (key >> shift & 63));
                children.push(bits);
                first_child.push(next as u16);
                next += bits.count_ones() as usize;
            }
        }
        Self { children: children.into(), first_child: first_child.into() }
    }

    pub fn size_in_bytes(&self) -> usize {
        size_of_val(&*self.children) + size_of_val(&*self.first_child)
    }

    /// The empty set has no root, which reads as a root without children.
    #[inline(always)]
    pub fn children(&self, node: usize) -> u64 {
        self.children.get(node).copied().unwrap_or(0)
    }

    #[inline(always)]
    pub fn child(&self, node: usize, digit: u32) -> usize {
        usize::from(self.first_child[node])
            + (self.children[node] & ((1 << digit) - 1)).count_ones() as usize
    }

    pub fn block_of(&self, key: u16) -> Option<usize> {
        SHIFTS.iter().try_fold(0, |node, shift| {
            let digit = u32::from(key >> shift & 63);
            (self.children(node) >> digit & 1 == 1).then(|| self.child(node, digit))
        })
    }

    /// The number of blocks whose keys are below `key`.
    pub fn blocks_before(&self, key: u16) -> usize {
        let mut node = 0;
        let mut is_on_path = true;
        let mut level_end = self.children.len().min(1);
        for shift in SHIFTS {
            if level_end == 0 {
                return 0;
            }
            let last = level_end - 1;
            let next_end = self.child(last, 63) + (self.children[last] >> 63) as usize;
            // Off the path, `node` is the first node of its level to the right of the key.
            let digit = if is_on_path { u32::from(key >> shift & 63) } else { 0 };
            is_on_path &= self.children(node) >> digit & 1 == 1;
            node = if node == level_end { next_end } else { self.child(node, digit) };
            level_end = next_end;
        }
        node
    }

    pub fn key_of(&self, block: usize) -> u16 {
        let last_level = usize::from(self.first_child[1]);
        let levels = [last_level..self.children.len(), 1..last_level, 0..1];
        let mut child = block;
        let mut key = 0;
        for (level, shift) in levels.into_iter().zip(SHIFTS.into_iter().rev()) {
            let start = level.start;
            let firsts = &self.first_child[level];
            let node = start + firsts.partition_point(|&first| usize::from(first) <= child) - 1;
            let nth_child = child - usize::from(self.first_child[node]);
            let digit = select_in_word(self.children[node], nth_child as u32);
            key |= digit << shift;
            child = node;
        }
        key as u16
    }
}

/// The children of the node at `depth` over `prefix` that hold any of `keys`, and the shift of
/// their digits.
#[inline(always)]
pub(super) fn children_within(keys: &RangeInclusive<u16>, depth: usize, prefix: u32) -> (u64, u32) {
    let shift = SHIFTS[depth];
    let digit = |key: &u16| (u32::from(*key).saturating_sub(prefix) >> shift).min(63);
    let from_first = u64::MAX << digit(keys.start());
    let up_to_last = u64::MAX >> (63 - digit(keys.end()));
    (from_first & up_to_last, shift)
}
