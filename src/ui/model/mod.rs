//! The sets once they are understood: their tries, their intersection and its smallest certificate.

mod profile;
pub(super) mod search;

use super::state::Algorithm;
use crate::explain::{Interval, Trace, smallest_partition};
use crate::input::{Runs, TypedSet, normalize};
use crate::text::shortened;
use crate::trie::{Code, Move, Spot};
use crate::{BinaryTrie, Span, V};
pub(crate) use profile::Profile;
use std::cell::OnceCell;
use std::ops::Range;

/// What the page reads from a trie, with or without run compression.
pub(crate) trait TrieView {
    fn len(&self) -> u64;
    fn spot(&self, span: Span) -> Spot;
    fn spot_below(&self, parent: Spot, span: Span, side: u32) -> Spot;
    fn level(&self, height: u32) -> Range<u32>;
    fn code(&self, node: u32) -> Code;
    fn first_node_past(&self, bound: u64, height: u32) -> u32;
    /// The number of stored nodes at `span` and below it.
    fn nodes_in(&self, span: Span) -> u64;
    fn rank(&self, value: u32) -> u64;
    fn elements_from(&self, first: u32) -> Box<dyn Iterator<Item = u32> + '_>;
    /// The answer to a point query, and the moves that found it.
    fn ask(&self, query: Algorithm, argument: u64) -> (Option<u64>, Vec<Move>);

    /// The number of elements in `values`.
    fn count(&self, values: Range<u64>) -> u64 {
        let below = |bound: u64| bound.checked_sub(1).map_or(0, |last| self.rank(last as u32));
        below(values.end) - below(values.start)
    }

    /// The place of the node at `span` on its level, from 1.
    fn place(&self, span: Span) -> Option<u32> {
        let Spot::Node(node, _) = self.spot(span) else { return None };
        Some(node - self.level(span.height).start + 1)
    }
}

impl<const RUNS: bool> TrieView for BinaryTrie<V, RUNS> {
    fn len(&self) -> u64 {
        self.len()
    }

    fn spot(&self, span: Span) -> Spot {
        self.spot(span)
    }

    fn spot_below(&self, parent: Spot, span: Span, side: u32) -> Spot {
        self.spot_below(parent, span, side)
    }

    fn level(&self, height: u32) -> Range<u32> {
        self.level(height)
    }

    fn code(&self, node: u32) -> Code {
        self.code(node)
    }

    fn first_node_past(&self, bound: u64, height: u32) -> u32 {
        self.first_node_past(bound, height)
    }

    fn nodes_in(&self, span: Span) -> u64 {
        let Spot::Node(node, _) = self.spot(span) else { return 0 };
        let levels = self.subtree(node, span.height);
        levels.map(|(_, nodes)| nodes.len() as u64).sum()
    }

    fn rank(&self, value: u32) -> u64 {
        self.rank(value)
    }

    fn elements_from(&self, first: u32) -> Box<dyn Iterator<Item = u32> + '_> {
        Box::new(self.range(first..))
    }

    fn ask(&self, query: Algorithm, argument: u64) -> (Option<u64>, Vec<Move>) {
        let mut moves = Vec::new();
        let value = argument as u32;
        let report = &mut |step| moves.push(step);
        let answer = match query {
            Algorithm::Rank => Some(self.traced_rank(value, report)),
            Algorithm::Select => self.traced_select(argument, report).map(u64::from),
            _ => self
                .traced_neighbour(value, u32::from(query == Algorithm::Successor), report)
                .map(u64::from),
        };
        (answer, moves)
    }
}

/// The tries of a query, all of one kind.
trait Forest {
    fn set(&self, index: usize) -> &dyn TrieView;
    fn result(&self) -> &dyn TrieView;
    fn trace(&self) -> Trace;
    fn split_traces(&self, lanes: usize) -> (Trace, Vec<Trace>);
}

struct Tries<const RUNS: bool> {
    sets: Vec<BinaryTrie<V, RUNS>>,
    result: BinaryTrie<V, RUNS>,
}

impl<const RUNS: bool> Tries<RUNS> {
    fn build(sets: &[Runs], universe: u64) -> Box<dyn Forest> {
        let sets = Vec::from_iter(
            sets.iter().map(|runs| BinaryTrie::from_valid_ranges(runs.iter().cloned(), universe)),
        );
        Box::new(Self { result: BinaryTrie::intersection(&Vec::from_iter(&sets)), sets })
    }
}

impl<const RUNS: bool> Forest for Tries<RUNS> {
    fn set(&self, index: usize) -> &dyn TrieView {
        &self.sets[index]
    }

    fn result(&self) -> &dyn TrieView {
        &self.result
    }

    fn trace(&self) -> Trace {
        Trace::ac_intersection(&Vec::from_iter(&self.sets))
    }

    fn split_traces(&self, lanes: usize) -> (Trace, Vec<Trace>) {
        let sets = Vec::from_iter(&self.sets);
        // Fewer and larger tasks than the library cuts, so that each can be followed by eye.
        Trace::split(&sets, &BinaryTrie::split(&sets, BinaryTrie::weight(&sets) / lanes as u64))
    }
}

pub(crate) struct Model {
    pub names: Vec<String>,
    pub sets: Vec<Runs>,
    pub universe: u64,
    pub runs: bool,
    /// A smallest run-partition certificate, whose length is xi.
    pub smallest: Vec<Interval>,
    pub delta: u64,
    forest: Box<dyn Forest>,
    arrays: OnceCell<Vec<Vec<u32>>>,
    profile: OnceCell<Profile>,
    merge_work: OnceCell<u64>,
}

pub(crate) fn set_name(index: usize, typed: Option<&str>) -> String {
    typed.map_or_else(|| format!("S{}", index + 1), |name| shortened(name, 14))
}

impl Model {
    /// There is at least one set, and every element is below `universe`.
    pub fn new(typed: Vec<TypedSet>, universe: u64, runs: bool) -> Self {
        let names = typed
            .iter()
            .enumerate()
            .map(|(index, set)| set_name(index, set.name.as_deref()))
            .collect();
        let sets = Vec::from_iter(typed.into_iter().map(|set| set.runs));
        let forest = if runs {
            Tries::<true>::build(&sets, universe)
        } else {
            Tries::<false>::build(&sets, universe)
        };
        let smallest = Vec::from_iter(smallest_partition(
            sets.iter().map(|set| set.iter().cloned()).collect(),
            universe,
        ));
        let delta = smallest.iter().map(Interval::delta_share).sum();
        Self {
            names,
            sets,
            universe,
            runs,
            smallest,
            delta,
            forest,
            arrays: OnceCell::new(),
            profile: OnceCell::new(),
            merge_work: OnceCell::new(),
        }
    }

    /// Sets below 16, each given as one bit a value.
    pub fn of_small_sets(sets: &[u32]) -> Self {
        let typed = |&set: &u32| {
            let values = (0..16).filter(|value| set >> value & 1 == 1);
            TypedSet { name: None, runs: normalize(values.map(|value| value..=value).collect()) }
        };
        Self::new(sets.iter().map(typed).collect(), 16, false)
    }

    pub fn root(&self) -> Span {
        Span::root(crate::trie::height_of(self.universe))
    }

    pub fn trie(&self, set: usize) -> &dyn TrieView {
        self.forest.set(set)
    }

    pub fn tries(&self) -> impl Iterator<Item = &dyn TrieView> + Clone {
        (0..self.sets.len()).map(|set| self.trie(set))
    }

    pub fn result(&self) -> &dyn TrieView {
        self.forest.result()
    }

    pub fn trace(&self) -> Trace {
        self.forest.trace()
    }

    pub fn split_traces(&self, lanes: usize) -> (Trace, Vec<Trace>) {
        self.forest.split_traces(lanes)
    }

    pub fn spots(&self, span: Span) -> Vec<Spot> {
        self.tries().map(|trie| trie.spot(span)).collect()
    }

    pub fn has_all(&self, set: usize, span: Span) -> bool {
        let runs = &self.sets[set];
        let run = runs.get(runs.partition_point(|run| *run.end() < span.start));
        run.is_some_and(|run| run.contains(&span.start) && run.contains(&span.last()))
    }

    /// How many of a set's runs reach into `span`.
    pub fn runs_in(&self, set: usize, span: Span) -> usize {
        let runs = &self.sets[set];
        let before = runs.partition_point(|run| *run.end() < span.start);
        runs[before..].partition_point(|run| *run.start() <= span.last())
    }

    pub fn profile(&self) -> &Profile {
        self.profile.get_or_init(|| Profile::of(self))
    }

    /// Whether ξ is worth a strip of its own. Otherwise that strip would only repeat δ's.
    pub fn shows_xi(&self) -> bool {
        self.runs || (self.smallest.len() as u64) < self.delta
    }

    /// The steps that a merge of the sets takes.
    pub fn merge_work(&self) -> u64 {
        *self.merge_work.get_or_init(|| crate::explain::merge_steps(&self.arrays()).count() as u64)
    }

    /// The sets as sorted arrays.
    pub fn arrays(&self) -> Vec<&[u32]> {
        let expand =
            || self.sets.iter().map(|runs| runs.iter().cloned().flatten().collect()).collect();
        self.arrays.get_or_init(expand).iter().map(Vec::as_slice).collect()
    }

    /// The paper's name for the bits of the nodes of this height.
    pub fn level_name(&self, height: u32) -> String {
        format!("B{}", self.root().height + 1 - height)
    }
}
