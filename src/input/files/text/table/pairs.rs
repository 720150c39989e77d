//! Gathers pairs of key and element into sets, in any order and under a memory budget.

use crate::input::files::collection::{BYTES_A_LIST, Elements, Found, Room};
use crate::input::{Runs, count_elements, normalize};
use crate::text::grouped;
use std::collections::HashMap;

/// Every key is remembered, kept or not. The keys may take the budget, or this if it is more.
const KEY_BYTES_ALLOWED: u64 = 64 << 20;

#[derive(Default)]
struct Gathered {
    values: Vec<u32>,
    /// From cells that hold whole sets.
    runs: Runs,
    /// With repeats.
    count: u64,
    is_kept: bool,
}

impl Gathered {
    fn bytes(&self) -> u64 {
        (4 * self.values.capacity() + 12 * self.runs.capacity()) as u64
    }
}

pub(super) struct Pairs<'a> {
    room: Room<'a>,
    index_of: HashMap<Box<str>, usize>,
    /// In the order in which their keys first came.
    lists: Vec<Gathered>,
    /// Rows are often sorted by key, and then need no hashing.
    last: (String, usize),
    key_bytes: u64,
    element_bytes: u64,
    /// No list from here on is kept.
    kept_below: usize,
    /// The lists before this one have been looked at for being short.
    swept_below: usize,
}

impl<'a> Pairs<'a> {
    pub fn new(room: Room<'a>) -> Self {
        Self {
            room,
            index_of: HashMap::new(),
            lists: Vec::new(),
            last: (String::new(), usize::MAX),
            key_bytes: 0,
            element_bytes: 0,
            kept_below: usize::MAX,
            swept_below: 0,
        }
    }

    /// The index of the list of `key`, which starts empty.
    pub fn list_of(&mut self, key: &str) -> Result<usize, String> {
        if self.last.0 != key || self.lists.is_empty() {
            let known = self.index_of.get(key).copied();
            self.last.1 = known.map_or_else(|| self.start_list(key), Ok)?;
            key.clone_into(&mut self.last.0);
        }
        Ok(self.last.1)
    }

    fn start_list(&mut self, key: &str) -> Result<usize, String> {
        let index = self.lists.len();
        self.key_bytes += key.len() as u64 + 2 * BYTES_A_LIST;
        if self.key_bytes > self.room.bytes.max(KEY_BYTES_ALLOWED) {
            let keys = grouped(index as u64);
            return Err(format!(
                "its first {keys} keys alone fill the memory budget; raise \
                --memory"
            ));
        }
        let is_kept = index < self.kept_below && self.room.wants(index as u64, key);
        self.lists.push(Gathered { is_kept, ..Gathered::default() });
        self.index_of.insert(key.into(), index);
        Ok(index)
    }

    pub fn add(&mut self, index: usize, value: u32) {
        let list = &mut self.lists[index];
        list.count += 1;
        if !list.is_kept {
            return;
        }
        let before = list.bytes();
        if list.values.len() == list.values.capacity() {
            // Doubling would leave up to half of the budget unused.
            list.values.reserve_exact(list.values.len() / 8 + 4);
        }
        list.values.push(value);
        self.element_bytes += list.bytes() - before;
        self.make_room(index);
    }

    pub fn add_runs(&mut self, index: usize, runs: Runs) {
        let list = &mut self.lists[index];
        list.count += count_elements(&runs);
        if list.is_kept {
            let before = list.bytes();
            list.runs.extend(runs);
            self.element_bytes += list.bytes() - before;
            self.make_room(index);
        }
    }

    /// Lets go of the earlier lists that are still too short to be wanted, and then of the latest.
    fn make_room(&mut self, current: usize) {
        while self.element_bytes > self.room.bytes && self.swept_below < current {
            if self.lists[self.swept_below].count < self.room.min_len {
                self.let_go(self.swept_below);
            }
            self.swept_below += 1;
        }
        while self.element_bytes > self.room.bytes {
            self.kept_below = self.kept_below.min(self.lists.len()) - 1;
            self.let_go(self.kept_below);
        }
    }

    fn let_go(&mut self, index: usize) {
        let list = &mut self.lists[index];
        self.element_bytes -= list.bytes();
        *list = Gathered { count: list.count, ..Gathered::default() };
    }

    pub fn finish(self) -> Vec<Found> {
        let mut keys = vec![Box::default(); self.lists.len()];
        self.index_of.into_iter().for_each(|(key, index)| keys[index] = key);
        let found = |(key, list): (Box<str>, Gathered)| {
            let Gathered { mut values, mut runs, count, is_kept } = list;
            let elements = if !is_kept {
                Elements::LeftOut(count)
            } else if runs.is_empty() {
                values.sort_unstable();
                values.dedup();
                Elements::Values(values)
            } else {
                runs.extend(values.into_iter().map(|value| value..=value));
                Elements::from_runs(normalize(runs))
            };
            Found { name: Some(super::name_in(&key)).filter(|name| !name.is_empty()), elements }
        };
        keys.into_iter().zip(self.lists).map(found).collect()
    }
}
