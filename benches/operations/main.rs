//! Races each operation of the byte trie against Roaring, and prints a table of docs/results.md.
//!
//! `cargo bench --features croaring -- [FILE...]`. Without the feature, the peer is the `roaring`
//! crate. Each file is run twice, with its long lists and with all of them.

mod peers;

use peers::{Peer, Set};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use std::hint::black_box;
use std::time::{Duration, Instant};
use trieset::ByteTrie;

const GENERATORS: [&str; 3] = ["dense", "few-runs", "scattered"];
const LONG: u64 = 4096;
const PAIRS: usize = 500;
const PROBES: usize = 20_000;
const ROUNDS: usize = 9;
const SHORTEST_ROUND: Duration = Duration::from_millis(8);

#[derive(Clone, Copy)]
enum Operation {
    ToArray,
    Count,
    Contains,
    Rank,
    And,
    Or,
    Difference,
}

const OPERATIONS: [(Operation, &str); 7] = [
    (Operation::ToArray, "To an array"),
    (Operation::Count, "Count"),
    (Operation::Contains, "`contains`"),
    (Operation::Rank, "`rank`"),
    (Operation::And, "AND"),
    (Operation::Or, "OR"),
    (Operation::Difference, "Difference"),
];

struct Queries {
    pairs: Vec<[usize; 2]>,
    /// A list and a value. Half the values are its elements, and half lie anywhere.
    probes: Vec<(usize, u32)>,
}

impl Queries {
    fn draw(lists: &[Vec<u32>]) -> Self {
        let rng = &mut Pcg64::seed_from_u64(1);
        let largest = lists.iter().filter_map(|list| list.last().copied()).max().unwrap_or(0);
        let mut pairs = Vec::new();
        for _ in 0..PAIRS {
            let two = rand::seq::index::sample(rng, lists.len(), 2);
            pairs.push([two.index(0), two.index(1)]);
        }
        let mut probes = Vec::new();
        for _ in 0..PROBES {
            let number = rng.random_range(0..lists.len());
            let list = &lists[number];
            let element = list.get(rng.random_range(0..list.len().max(1))).filter(|_| rng.random());
            probes
                .push((number, element.copied().unwrap_or_else(|| rng.random_range(0..=largest))));
        }
        Self { pairs, probes }
    }

    /// Answers them all, and returns the sum of the answers. A set's answer is its `measure`.
    fn run<S: Set>(
        &self,
        operation: Operation,
        sets: &[S],
        out: &mut Vec<u32>,
        measure: impl Fn(S) -> u64,
    ) -> u64 {
        let pairs = self.pairs.iter().map(|&[a, b]| (&sets[a], &sets[b]));
        let probes = self.probes.iter().map(|&(number, value)| (&sets[number], value));
        match operation {
            Operation::ToArray => {
                pairs.map(|(a, b)| a.and_to_array(b, black_box(out)) as u64).sum()
            }
            Operation::Count => pairs.map(|(a, b)| a.and_len(b)).sum(),
            Operation::Contains => probes.map(|(set, value)| u64::from(set.has(value))).sum(),
            Operation::Rank => probes.map(|(set, value)| set.rank_of(value)).sum(),
            Operation::And => pairs.map(|(a, b)| measure(a.and(b))).sum(),
            Operation::Or => pairs.map(|(a, b)| measure(a.or(b))).sum(),
            Operation::Difference => pairs.map(|(a, b)| measure(a.and_not(b))).sum(),
        }
    }

    fn seconds<S: Set>(&self, operation: Operation, sets: &[S], out: &mut Vec<u32>) -> f64 {
        seconds(|| {
            black_box(self.run(operation, sets, out, |set| {
                black_box(set);
                0
            }));
        })
    }
}

fn seconds(mut work: impl FnMut()) -> f64 {
    let start = Instant::now();
    let mut repeats = 0;
    while start.elapsed() < SHORTEST_ROUND {
        work();
        repeats += 1;
    }
    start.elapsed().as_secs_f64() / f64::from(repeats)
}

fn median(round: impl FnMut() -> f64) -> f64 {
    let mut values = Vec::from_iter(std::iter::repeat_with(round).take(ROUNDS));
    values.sort_by(f64::total_cmp);
    values[ROUNDS / 2]
}

/// The ratio for each operation, then for space and saved size, then the GB a second of loading.
fn race(lists: &[Vec<u32>]) -> Vec<f64> {
    let queries = Queries::draw(lists);
    let ours = Vec::from_iter(lists.iter().map(|list| ByteTrie::build(list)));
    let theirs = Vec::from_iter(lists.iter().map(|list| Peer::build(list)));
    let our_out = &mut Vec::new();
    let their_out = &mut Vec::new();
    let mut row = Vec::new();
    for (operation, name) in OPERATIONS {
        let our_sum = queries.run(operation, &ours, our_out, |set| Set::len(&set));
        let their_sum = queries.run(operation, &theirs, their_out, |set| Set::len(&set));
        assert_eq!(our_sum, their_sum, "{name} gives different answers");
        row.push(median(|| {
            queries.seconds(operation, &theirs, their_out)
                / queries.seconds(operation, &ours, our_out)
        }));
    }
    let their_bytes = theirs.iter().map(Set::bytes).sum::<u64>() as f64;
    let saved = Vec::from_iter(ours.iter().map(ByteTrie::to_bytes));
    let saved_bytes = saved.iter().map(Vec::len).sum::<usize>() as f64;
    let load_one = |bytes: &Vec<u8>| ByteTrie::from_bytes(bytes).expect("it was just saved");
    let load = || saved.iter().for_each(|bytes| _ = black_box(load_one(bytes)));
    row.push(ours.iter().map(Set::bytes).sum::<u64>() as f64 / their_bytes);
    row.push(saved_bytes / their_bytes);
    row.push(median(|| saved_bytes / seconds(load) / 1e9));
    row
}

fn print_row(name: &str, figures: impl Iterator<Item = f64>) {
    let cells = Vec::from_iter(figures.map(|figure| format!("{figure:.2}")));
    println!("| {name} | {} |", cells.join(" | "));
}

fn main() -> Result<(), String> {
    let mut collections = Vec::new();
    // Cargo passes `--bench`.
    for file in std::env::args().skip(1).filter(|argument| !argument.starts_with("--")) {
        let name = file.rsplit(['/', '\\']).next().and_then(|name| name.split('.').next());
        let name = name.unwrap_or_default();
        collections.push((format!("{name}, long lists"), file.clone(), LONG));
        collections.push((format!("{name}, all lists"), file.clone(), 0));
    }
    collections.extend(GENERATORS.map(|id| (format!("{id} (generated)"), id.into(), 0)));

    println!("How many times as fast {} is as {}.\n", ByteTrie::NAME, Peer::NAME);
    let names = OPERATIONS.map(|(_, name)| name).join(" | ");
    println!("| Data | {names} | Space | Saved size | Loading, GB/s |");
    println!("| --- |{}", " ---: |".repeat(OPERATIONS.len() + 3));
    let mut rows = Vec::new();
    for (name, source, min_len) in collections {
        let row = race(&trieset::cli::lists_of(&source, min_len)?);
        print_row(&name, row.iter().copied());
        rows.push(row);
    }
    let mean = |column: usize| {
        let logarithms: f64 = rows.iter().map(|row| row[column].ln()).sum();
        (logarithms / rows.len() as f64).exp()
    };
    print_row("**Geometric mean**", (0..rows[0].len()).map(mean));
    Ok(())
}
