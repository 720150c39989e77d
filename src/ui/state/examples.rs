//! Inputs worth a look, each as a link.

use crate::input::{runs_of, write_runs};
use rand::{RngExt, SeedableRng};

pub(crate) struct Example {
    pub title: &'static str,
    pub detail: &'static str,
    /// `None` draws a new input each time.
    link: Option<&'static str>,
}

const fn example(title: &'static str, detail: &'static str, link: &'static str) -> Example {
    Example { title, detail, link: Some(link) }
}

pub(crate) const FROM_THE_PAPER: [Example; 6] = [
    example("Two binary tries", "The running example", "sets=1,3,7-12;2,5,7,12,15"),
    example(
        "Partition certificate",
        "The shortest certificate has 8 intervals",
        "sets=1,3,7-12;2,5,7,12,15&smallest=1&algo=bk&step=end",
    ),
    example(
        "Trie certificate",
        "The walk's certificate has 10",
        "sets=1,3,7-12;2,5,7,12,15&smallest=1&step=end",
    ),
    example(
        "Level bit vectors",
        "One trie as bits, and rank on them",
        "sets=1,3,7-12&algo=rank&x=9",
    ),
    example("A full subtree", "8 to 11 become one 00 node", "sets=1,3,7-12&runs=1&algo=rank&x=12"),
    example(
        "Run-partition certificate",
        "Four sets, with ξ = 5 and δ = 9",
        "sets=7-15;5-14;4-9,11-14;8-15&runs=1&smallest=1&step=end",
    ),
];

pub(crate) const MORE: [Example; 6] = [
    example(
        "Easy",
        "Far apart: one AND settles it",
        "sets=0,2-5,7,9,10,13,15;16,18,19,22-25,28,30,31",
    ),
    example(
        "Hard",
        "Evens and odds: the walk visits every node",
        "sets=0,2,4,6,8,10,12,14;1,3,5,7,9,11,13,15",
    ),
    example(
        "Long runs",
        "Sets drop out, and subtrees are copied",
        "sets=0-15,20-23,27;1,2,6,8-11,16-31&runs=1",
    ),
    Example { title: "Random", detail: "Different every time", link: None },
    example(
        "A huge universe",
        "32 levels, most of them folded",
        "sets=7,1000000,3000000000-3000000005;9,1000000,3000000004&u=2^32",
    ),
    example(
        "A tiny search engine",
        "Lines of text become posting lists",
        "q=cat%20AND%20dog&docs=the cat sat on the mat\na dog chased the cat and the cat \
         ran\nbirds sing at dawn\nthe old dog sleeps\nmy cat naps in the sun\nfish swim in \
         circles\ndog meets dog meets cat\nrain again today",
    ),
];

impl Example {
    pub fn link(&self, seed: u64) -> String {
        let mut rng = rand_pcg::Pcg64Mcg::seed_from_u64(seed);
        let mut random_set = || {
            write_runs(runs_of(&Vec::from_iter((0..32).filter(|_| rng.random_ratio(1, 3)))), ",")
        };
        self.link
            .map_or_else(|| format!("sets={};{}&u=32", random_set(), random_set()), String::from)
    }
}
