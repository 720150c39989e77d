//! `trieset explain`.

use super::{Failure, table};
use crate::explain::{self, Measures};
use crate::input::{
    MOST_EXPLAINED, TypedSet, count_elements, parse_set, parse_universe, runs_of, write_runs,
};
use crate::text::{counted, grouped, shortened};
use crate::{BinaryTrie, MAX_UNIVERSE, V};
use serde::Serialize;
use std::io::{self, Write};

/// Up to this height a trie is drawn with each node over its interval.
const TALLEST_DRAWN: u32 = 5;
const WIDEST_LINE: usize = 2000;

/// Show the tries of some sets, their intersection and its certificate
#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Sets such as 1,3,7-12 or "A = {2, 5, 7}"
    #[arg(required = true, value_name = "SET", allow_negative_numbers = true)]
    sets: Vec<String>,
    /// The size of the universe, such as 16 or 2^20 [default: the next power of two]
    #[arg(long, short, value_name = "U", value_parser = parse_universe)]
    universe: Option<u64>,
    /// Store full subtrees as 00
    #[arg(long)]
    runs: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Explanation {
    universe: u64,
    height: u32,
    sets: Vec<SetFacts>,
    intersection: Vec<u32>,
    ranks: Vec<Vec<u64>>,
    result_levels: Vec<String>,
    certificate: Certificate,
    delta: u64,
    xi: u64,
}

#[derive(Serialize)]
struct SetFacts {
    name: String,
    levels: Vec<String>,
    measures: Measures,
    #[serde(skip)]
    elements: String,
}

#[derive(Serialize)]
struct Certificate {
    internal_nodes: usize,
    intervals: Vec<[u32; 2]>,
    #[serde(skip)]
    ruled_out_by: Vec<Option<usize>>,
}

pub(super) fn run(arguments: Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let parse = |(text, number): (&String, u32)| {
        parse_set(text, arguments.universe.unwrap_or(MAX_UNIVERSE))
            .map_err(|error| format!("set {number}: {error}"))
    };
    let sets = arguments.sets.iter().zip(1..).map(parse).collect::<Result<Vec<_>, _>>()?;
    let universe = arguments
        .universe
        .unwrap_or_else(|| crate::input::fitting_universe(sets.iter().map(|set| &set.runs)));
    let within_limit = |count: u64, what: &str| match count {
        ..=MOST_EXPLAINED => Ok(()),
        _ => Err(format!(
            "{what} {} elements, and explain stops at {}; try trieset intersect or trieset bench",
            grouped(count),
            grouped(MOST_EXPLAINED)
        )),
    };
    let explanation = if arguments.runs {
        // Long runs cost nothing here, except in the result, which is listed.
        let tries = build::<true>(&sets, universe);
        within_limit(
            BinaryTrie::intersection_len(&Vec::from_iter(&tries)),
            "the intersection has",
        )?;
        explain(&sets, &tries)
    } else {
        within_limit(sets.iter().map(|set| count_elements(&set.runs)).sum(), "the sets have")?;
        explain(&sets, &build::<false>(&sets, universe))
    };
    if arguments.json {
        serde_json::to_writer(&mut *out, &explanation).map_err(io::Error::from)?;
        return Ok(writeln!(out)?);
    }
    Ok(write_text(&explanation, out)?)
}

fn build<const RUNS: bool>(sets: &[TypedSet], universe: u64) -> Vec<BinaryTrie<V, RUNS>> {
    sets.iter()
        .map(|set| BinaryTrie::from_valid_ranges(set.runs.iter().cloned(), universe))
        .collect()
}

fn explain<const RUNS: bool>(sets: &[TypedSet], tries: &[BinaryTrie<V, RUNS>]) -> Explanation {
    let tries = Vec::from_iter(tries);
    let mut intersection = Vec::new();
    let mut ranks = Vec::new();
    BinaryTrie::intersection_ranks(&tries, |value, of_value| {
        intersection.push(value);
        ranks.push(of_value.to_vec());
    });
    let facts = |(index, set): (usize, &TypedSet)| SetFacts {
        name: set.name.clone().unwrap_or_else(|| format!("S{}", index + 1)),
        levels: tries[index].levels(),
        measures: Measures::of(tries[index]),
        elements: write_runs(set.runs.iter().cloned(), ", "),
    };
    let parts = explain::trie_certificate(&tries).into_iter();
    let (intervals, ruled_out_by): (Vec<_>, _) =
        parts.map(|part| ([*part.range.start(), *part.range.end()], part.ruled_out_by)).unzip();
    Explanation {
        universe: tries[0].universe(),
        height: tries[0].height(),
        sets: sets.iter().enumerate().map(facts).collect(),
        result_levels: BinaryTrie::intersection(&tries).levels(),
        certificate: Certificate { internal_nodes: intervals.len() - 1, intervals, ruled_out_by },
        delta: explain::delta(&tries),
        xi: explain::xi(&tries),
        intersection,
        ranks,
    }
}

/// Each level's codes, and for a small universe each of them over its interval, above a row of
/// leaves.
fn write_trie(levels: &[String], out: &mut impl Write) -> io::Result<()> {
    let height = levels.len() as u32;
    if height > TALLEST_DRAWN {
        return levels.iter().zip(1..).try_for_each(|(level, number)| {
            writeln!(out, "  B{number:<2} {}", shortened(level, WIDEST_LINE))
        });
    }
    let mut starts = vec![0];
    let mut leaves = vec![".".to_owned(); 1 << height];
    for (level, depth) in levels.iter().zip(0..) {
        let size = 1usize << (height - depth);
        let mut row = String::new();
        let mut children = Vec::new();
        for (code, &start) in level.split_whitespace().zip(&starts) {
            row += &format!("{code:>width$}", width = 3 * start + 3 * size / 2 + 2 - row.len());
            children.extend(code.match_indices('1').map(|(side, _)| start + side * size / 2));
            (start..start + size)
                .filter(|_| code == "00")
                .for_each(|value| leaves[value] = value.to_string());
        }
        writeln!(out, "{}", format!("  B{} {row}", depth + 1).trim_end())?;
        starts = children;
    }
    starts.into_iter().for_each(|value| leaves[value] = value.to_string());
    writeln!(out, "     {}", leaves.iter().map(|leaf| format!("{leaf:>3}")).collect::<String>())
}

fn write_text(explanation: &Explanation, out: &mut impl Write) -> io::Result<()> {
    let Explanation { universe, height, sets, intersection, ranks, certificate, delta, xi, .. } =
        explanation;
    let names = Vec::from_iter(sets.iter().map(|set| shortened(&set.name, 40)));
    writeln!(out, "Universe [0..{universe}), {}.", counted((*height).into(), "level"))?;
    let mut measures =
        vec![Vec::from(["bits", "gap", "rle", "trie", "rTrie", "B(n,u)"].map(String::from))];
    for (set, name) in sets.iter().zip(&names) {
        writeln!(out, "\n{name} = {{{}}}", shortened(&set.elements, WIDEST_LINE))?;
        write_trie(&set.levels, out)?;
        let Measures { gap, rle, trie, rtrie, lower_bound } = set.measures;
        measures.push(
            [name.clone()]
                .into_iter()
                .chain([gap, rle, trie, rtrie, lower_bound].map(grouped))
                .collect(),
        );
    }
    writeln!(
        out,
        "\nIntersection = {{{}}}",
        shortened(&write_runs(runs_of(intersection), ", "), WIDEST_LINE)
    )?;
    write_trie(&explanation.result_levels, out)?;
    let parts = counted(certificate.intervals.len() as u64, "interval");
    let nodes = certificate.internal_nodes as u64;
    writeln!(
        out,
        "\nTrie certificate: {parts} under {}. The smallest have delta = {delta} and xi = {xi}.",
        counted(nodes, "node")
    )?;
    for ([first, last], ruled_out_by) in certificate.intervals.iter().zip(&certificate.ruled_out_by)
    {
        let reason = match (ruled_out_by, intersection.binary_search(first)) {
            (Some(set), _) => format!("nothing in {}", names[*set]),
            (None, Ok(index)) if first == last => {
                format!("in every set, at ranks {:?}", ranks[index])
            }
            (None, _) => "all in every set".into(),
        };
        writeln!(out, "  {:<12} {reason}", format!("[{first}..{last}]"))?;
    }
    writeln!(out)?;
    table::write(out, &measures, &[0])
}
