//! The paper's claims for its tries, beside this run's ratios.

use super::summary::figure;
use crate::bench::catalog::{self, Family};
use crate::bench::published::CLAIMS;
use crate::bench::report::{Report, Row};
use crate::bench::settings::Operation;
use crate::text::counted;

fn range(ratios: impl Iterator<Item = f64> + Clone) -> String {
    let ends = [f64::min, f64::max].map(|pick| ratios.clone().reduce(pick).map(figure));
    match ends {
        [Some(low), Some(high)] if low != high => format!("{low} to {high}"),
        [only, _] => only.unwrap_or("not run".into()),
    }
}

impl Report {
    /// A heading, then a row for each rival that ran beside a trie of the paper's.
    pub fn claims(&self) -> Vec<Vec<String>> {
        let is_variant = |row: &&Row| {
            let entry = catalog::find(&row.id);
            entry.is_some_and(|entry| entry.family == Family::PaperTrie && entry.can_be_installed())
        };
        let tries = Vec::from_iter(self.ranking().into_iter().filter(is_variant));
        let split = Vec::from_iter(self.split_results.iter().filter(is_variant));
        let mut rows = Vec::new();
        for (ids, name, speed, space) in CLAIMS {
            let Some(rival) = ids.iter().find_map(|id| self.timed(id)) else { continue };
            let speed_of = |rows: &[&Row]| {
                range(rows.iter().filter_map(|row| Some(rival.time() / row.median_us?)))
            };
            rows.push(vec![
                name.into(),
                range(speed.into_iter()),
                speed_of(&tries),
                speed_of(&split),
                range(space.into_iter()),
                range(tries.iter().map(|row| row.bits_per_int / rival.bits_per_int)),
            ]);
        }
        if rows.is_empty() || tries.is_empty() || self.operation() != Operation::Intersect {
            return Vec::new();
        }
        let heading = [
            "Against",
            "Speed, claimed",
            "Here, 1 thread",
            "Here, split",
            "Space, claimed",
            "Here",
        ];
        rows.insert(0, heading.map(String::from).into());
        rows
    }

    /// How to read the claims, and why they need not hold here.
    pub fn claims_note(&self) -> String {
        let split = match self.environment.threads {
            1 => "This run had one thread".into(),
            threads => format!("Here a split query has {threads} threads and the rival has one"),
        };
        format!(
            "Each figure is the tries' speed or space as a multiple of the rival's, over all the \
             variants that ran. The paper ran real query logs on three web crawls of billions of \
             integers, in C++, and as we infer split each query over 16 threads against rivals on \
             one. {split}. It ran {} code on {}, with our own PEF and RUP.",
            self.environment.runtime,
            counted(self.data.integers, "integer"),
        )
    }
}
