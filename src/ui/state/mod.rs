//! Everything that a link holds.

pub(super) mod bench_fields;
pub(super) mod entry;
pub(super) mod examples;
pub(super) mod link;
mod round;

use crate::Span;
pub(crate) use round::{RoundName, Series};
use std::collections::BTreeMap;
use std::rc::Rc;

pub(crate) const MOST_SETS: usize = 8;
pub(crate) const CHAPTERS: usize = 10;
pub(crate) const MOST_PIECES: usize = 64;
pub(crate) const LANES: std::ops::RangeInclusive<u64> = 2..=4;

/// Declares an enum with each variant's name in links and its title in the page.
macro_rules! named {
    ($name:ident { $($variant:ident = $id:literal, $title:literal;)* }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum $name { $($variant),* }

        impl $name {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub fn id(self) -> &'static str {
                match self { $(Self::$variant => $id),* }
            }

            pub fn title(self) -> &'static str {
                match self { $(Self::$variant => $title),* }
            }

            pub fn from_id(id: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|variant| variant.id() == id)
            }
        }
    };
}

named!(View {
    Learn = "learn", "Learn";
    Explore = "explore", "Explore";
    Practice = "practice", "Practice";
    Bench = "bench", "Benchmark";
    Handout = "handout", "Handout";
});

named!(Algorithm {
    Intersection = "ac", "Trie walk";
    Parallel = "parallel", "Trie walk, on threads";
    Merge = "merge", "Merge";
    BarbayKenyon = "bk", "Barbay-Kenyon";
    TrabbPardo = "tp", "The walk, on sorted lists";
    Rank = "rank", "Rank: count up to x";
    Select = "select", "Select: number at a place";
    Predecessor = "predecessor", "Predecessor: nearest below";
    Successor = "successor", "Successor: nearest above";
});

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Theme {
    Light,
    Dark,
}

impl Theme {
    pub fn id(self) -> &'static str {
        match self {
            Self::Light => "light",
            Self::Dark => "dark",
        }
    }

    pub fn from_id(id: &str) -> Option<Self> {
        [Self::Light, Self::Dark].into_iter().find(|theme| theme.id() == id)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sheet {
    Questions,
    Key,
}

impl Algorithm {
    /// Whether it asks about one value of one set.
    pub fn is_point_query(self) -> bool {
        matches!(self, Self::Rank | Self::Select | Self::Predecessor | Self::Successor)
    }
}

/// FNV-1a. Addresses hold it, so it must stay the same in every release.
pub(crate) fn checksum(bytes: impl Iterator<Item = u8>) -> u32 {
    bytes.fold(0x811c_9dc5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

/// The last step, whatever its number.
pub(crate) const END: usize = usize::MAX;

/// The tiny search engine's input, which stands in for the typed sets while it is on.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Search {
    pub documents: Rc<str>,
    pub query: Rc<str>,
}

/// Fields are kept as typed, right or wrong, so that nothing is lost.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct State {
    pub view: View,
    pub sets: Vec<Rc<str>>,
    pub search: Option<Search>,
    /// Empty to follow the sets.
    pub universe: Rc<str>,
    pub runs: bool,
    pub algorithm: Algorithm,
    /// The set and the argument of a point query.
    pub target: usize,
    pub argument: Rc<str>,
    pub lanes: usize,
    pub step: usize,
    /// The part of the universe in view; `None` follows the cursor.
    pub window: Option<Span>,
    /// One bit for each set whose trie is folded away.
    pub folded: u8,
    /// One bit for each level that stays open however quiet it is, from B1 up.
    pub unfolded: u32,
    /// Whether the smallest certificates are drawn too.
    pub smallest: bool,
    /// Where the lesson opens, from 0.
    pub chapter: Option<usize>,
    /// The practice round, and what of it is shown as paper.
    pub round: Option<RoundName>,
    pub sheet: Option<Sheet>,
    pub embed: bool,
    pub present: bool,
    /// `None` leaves it to the visitor.
    pub theme: Option<Theme>,
    /// Whether the chapter on size measures the typed sets, and what it adds to their elements.
    pub own_sizes: bool,
    pub shift: u64,
    /// How many pieces each set has in the lesson's race.
    pub pieces: usize,
    /// The benchmark's fields that differ from their defaults.
    pub bench: BTreeMap<&'static str, Rc<str>>,
}

impl State {
    /// Whether both have the same tries.
    pub fn has_input_of(&self, other: &Self) -> bool {
        self.sets == other.sets
            && self.search == other.search
            && self.universe == other.universe
            && self.runs == other.runs
    }

    /// Whether both run the same algorithm in the same way, its argument aside.
    pub fn has_query_of(&self, other: &Self) -> bool {
        self.algorithm == other.algorithm
            && self.target == other.target
            && self.lanes == other.lanes
    }
}

impl Default for State {
    /// The paper's running example.
    fn default() -> Self {
        Self {
            view: View::Explore,
            sets: vec!["1,3,7-12".into(), "2,5,7,12,15".into()],
            search: None,
            universe: "".into(),
            runs: false,
            algorithm: Algorithm::Intersection,
            target: 0,
            argument: "5".into(),
            lanes: 2,
            step: 0,
            window: None,
            folded: 0,
            unfolded: 0,
            smallest: false,
            chapter: None,
            round: None,
            sheet: None,
            embed: false,
            present: false,
            theme: None,
            own_sizes: false,
            shift: 0,
            pieces: 4,
            bench: BTreeMap::new(),
        }
    }
}
