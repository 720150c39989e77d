//! What to pick, and what picking it gives up.

use super::capitalised;
use super::summary::{Gap, figure};
use crate::bench::catalog::{self, Family, called};
use crate::bench::report::{Report, Row};
use crate::text::{counted, listed};

/// A gain in time or space of less than this is not worth leaving Roaring, or a bitset, for.
const WORTH_A_CHANGE: f64 = 1.25;
/// A bitset that wins is advised up to this many times a library's size. One that wins by as many
/// times is also advised up to this size.
const BITSET_FACTOR: f64 = 2.0;
const HARMLESS_MEGABYTES: f64 = 16.0;
/// The table and the plot start with this many contenders.
const FIRST_SHOWN: usize = 6;

/// A contender that wins in some way.
#[derive(Debug, PartialEq)]
pub(crate) struct Pick {
    /// Such as `Fastest and smallest`.
    pub role: String,
    pub name: String,
    /// Its total size, and its time.
    pub cost: String,
    pub gives_up: String,
}

fn is_roaring(row: &Row) -> bool {
    catalog::find(&row.id).is_some_and(|entry| entry.library.is_some())
}

fn can_be_installed(row: &Row) -> bool {
    catalog::find(&row.id).is_some_and(catalog::Entry::can_be_installed)
}

fn size(megabytes: f64) -> String {
    match megabytes {
        0.1.. => format!("{} MB", figure(megabytes)),
        _ => format!("{} KB", figure(1000.0 * megabytes)),
    }
}

fn duration(microseconds: f64) -> String {
    match microseconds {
        1e6.. => format!("{} s", figure(microseconds / 1e6)),
        1e3.. => format!("{} ms", figure(microseconds / 1e3)),
        _ => format!("{} µs", figure(microseconds)),
    }
}

/// What is true of a contender on any data.
fn drawback(id: &str) -> &'static str {
    let entry = catalog::find(id);
    match (id, entry.map(|entry| entry.family)) {
        ("roaring", _) => "It has no other drawback: it is widely used, and its sets can change.",
        ("croaring", _) => "It needs a C compiler.",
        ("bitset", _) => "A list takes a bit for every value in its range, however few it has.",
        ("gallop" | "merge" | "bk", _) => "It does not compress, and you would write it yourself.",
        (_, Some(Family::ByteTrie | Family::PaperTrie)) => {
            "Its sets cannot be changed in place, and this library is new and installs from git."
        }
        _ => "Ours exists only inside this benchmark, so you would have to find or write another.",
    }
}

impl Report {
    /// The fastest library, unless it is so like Roaring that maturity counts for more.
    pub fn best_library(&self) -> Option<&Row> {
        let ranking = self.ranking();
        let fastest = ranking.iter().copied().find(|row| can_be_installed(row))?;
        let is_as_good = |roaring: &&Row| {
            let is_slower = roaring.time() >= WORTH_A_CHANGE * fastest.time()
                && roaring.gap_to(fastest) == Gap::Clear;
            !is_slower && roaring.bits_per_int < WORTH_A_CHANGE * fastest.bits_per_int
        };
        ranking.into_iter().filter(|row| is_roaring(row)).find(is_as_good).or(Some(fastest))
    }

    /// The best library, or a plain bitset where that is clearly quicker and affordable.
    pub fn recommended(&self) -> Option<&Row> {
        let library = self.best_library()?;
        let is_better = |bitset: &&Row| {
            let wins_by_far = BITSET_FACTOR * bitset.time() <= library.time();
            let harmless = if wins_by_far { HARMLESS_MEGABYTES } else { 0.0 };
            let most = harmless.max(BITSET_FACTOR * self.megabytes(library));
            let is_quicker = WORTH_A_CHANGE * bitset.time() <= library.time();
            is_quicker && bitset.gap_to(library) == Gap::Clear && self.megabytes(bitset) <= most
        };
        self.timed("bitset").filter(is_better).or(Some(library))
    }

    /// Such as `It is about 2.0 times as fast as Roaring, and takes 0.50 times the space.` Whole
    /// runs differ by too much for a third digit of the time.
    fn comparison(own: &Row, other: &Row) -> String {
        let name = called(&other.id);
        let space = figure(own.bits_per_int / other.bits_per_int);
        let ratio = other.time() / own.time();
        let rough =
            if (0.95..10.0).contains(&ratio) { format!("{ratio:.1}") } else { figure(ratio) };
        match own.gap_to(other) {
            Gap::Tie => format!("It is as fast as {name}, and takes {space} times the space."),
            Gap::Unknown => format!(
                "It takes {space} times the space of {name}, and the run was too noisy to rank \
                 their speeds."
            ),
            Gap::Clear => format!(
                "It is about {rough} times as fast as {name}, and takes {space} times the space."
            ),
        }
    }

    /// What to use, and then the reasons and conditions. With no library in the race, no rival, or
    /// most of a log skipped, there is no advice.
    pub fn advice(&self) -> Option<[String; 2]> {
        let ranking = self.ranking();
        let chosen = self.recommended().filter(|_| self.queries.skipped <= self.queries.count)?;
        let others = || ranking.iter().copied().filter(|row| row.id != chosen.id);
        let name = called(&chosen.id);
        let right_choice = format!("{} is the right choice here.", capitalised(name));
        if chosen.id == "bitset" {
            return Some([right_choice, Self::comparison(chosen, self.best_library()?)]);
        }
        let is_rival = |row: &&Row| can_be_installed(row) && is_roaring(row) != is_roaring(chosen);
        let rival = others().find(is_rival).or(others().next())?;
        let mut reasons = vec![Self::comparison(chosen, rival)];
        if is_roaring(chosen) && can_be_installed(rival) && rival.time() < chosen.time() {
            reasons.push("So small a gap is no reason to leave a mature library.".into());
        }
        if let Some(bitset) = self.timed("bitset")
            && bitset.time() < chosen.time()
            && bitset.gap_to(chosen) == Gap::Clear
        {
            let factor = figure(bitset.bits_per_int / chosen.bits_per_int);
            reasons.push(format!("A plain bitset is faster, but takes {factor} times its space."));
        }
        if is_roaring(chosen) {
            return Some([right_choice, reasons.join(" ")]);
        }
        reasons
            .push("If your sets change often, choose Roaring, which edits a set in place.".into());
        Some([format!("Choose {name}, if your sets seldom change."), reasons.join(" ")])
    }

    /// Who won, in one sentence.
    pub fn verdict(&self) -> String {
        let ranking = self.ranking();
        let (Some(&best), Some(smallest)) = (ranking.first(), self.smallest()) else {
            return "No contender has a verified time.".into();
        };
        let name = called(&best.id);
        let Some(next) = ranking.get(1) else {
            let time = duration(best.time());
            let size = size(self.megabytes(best));
            return format!("On one thread {name} takes {time} a query, and holds {size}.");
        };
        let with_gap = |gap: Gap| {
            let rows = ranking[1..].iter().filter(|row| row.gap_to(best) == gap);
            let others = Vec::from_iter(rows.map(|row| called(&row.id).to_owned()));
            (!others.is_empty()).then(|| listed([name.to_owned()].into_iter().chain(others)))
        };
        let speed = match (with_gap(Gap::Unknown), with_gap(Gap::Tie)) {
            (Some(names), _) => {
                format!("the run was too noisy to tell which of {names} is fastest")
            }
            (None, Some(names)) => format!("{names} tie for fastest"),
            (None, None) => {
                let lead = figure(next.time() / best.time());
                format!("{name} is fastest, {lead} times as fast as {}", called(&next.id))
            }
        };
        format!("On one thread {speed}; {} is smallest.", called(&smallest.id))
    }

    fn pick(&self, row: &Row, roles: Vec<String>, fastest: &Row, smallest: &Row) -> Pick {
        let mut losses = Vec::new();
        if row.gap_to(fastest) == Gap::Clear {
            losses.push(format!(
                "{} times the time of the fastest",
                figure(row.time() / fastest.time())
            ));
        }
        if row.bits_per_int > 1.005 * smallest.bits_per_int {
            let factor = figure(row.bits_per_int / smallest.bits_per_int);
            losses.push(format!("{factor} times the space of the smallest"));
        }
        let drawback = drawback(&row.id);
        let all_queries = duration(row.time() * self.queries.count as f64);
        let build = duration(self.data.integers as f64 / row.build_ints_per_us);
        Pick {
            role: capitalised(&listed(roles)),
            name: capitalised(called(&row.id)),
            cost: format!(
                "It holds the {} in {}, built in {build}. It takes {} a query, or {all_queries} \
                 for all the queries.",
                counted(self.data.lists, "list"),
                size(self.megabytes(row)),
                duration(row.time())
            ),
            gives_up: match losses.is_empty() {
                true => drawback.replace("no other", "no"),
                false => format!("It takes {}. {drawback}", listed(losses)),
            },
        }
    }

    /// The fastest, the smallest and the best library. One that is several of them stands once.
    pub fn picks(&self) -> Vec<Pick> {
        let ranking = self.ranking();
        let (&[fastest, _, ..], Some(smallest)) = (&ranking[..], self.smallest()) else {
            return Vec::new();
        };
        let is_sure = ranking[1].gap_to(fastest) == Gap::Clear;
        let winners = [
            (Some(fastest), if is_sure { "fastest" } else { "among the fastest" }),
            (Some(smallest), "smallest"),
            (self.best_library(), "best to install today"),
        ];
        let mut roles: Vec<(&Row, Vec<String>)> = Vec::new();
        for (row, role) in winners {
            let Some(row) = row else { continue };
            match roles.iter_mut().find(|(known, _)| known.id == row.id) {
                Some((_, own)) => own.push(role.into()),
                None => roles.push((row, vec![role.into()])),
            }
        }
        roles.into_iter().map(|(row, roles)| self.pick(row, roles, fastest, smallest)).collect()
    }

    /// The ids to show first: the winners, any that failed, and what people know.
    pub fn short_list<'a>(&'a self, baseline: &'a str) -> Vec<&'a str> {
        let all = Vec::from_iter(self.one_thread().map(|row| row.id.as_str()));
        if all.len() <= FIRST_SHOWN + 1 {
            return all;
        }
        let winners = [self.ranking().first().copied(), self.smallest(), self.best_library()];
        let failed = self.one_thread().filter(|row| !row.verified);
        let needed = winners.into_iter().flatten().chain(failed).map(|row| row.id.as_str());
        let mut shown = Vec::new();
        for id in needed.chain([baseline]) {
            if all.contains(&id) && !shown.contains(&id) {
                shown.push(id);
            }
        }
        // The catalog has the best known first.
        let spare = FIRST_SHOWN.saturating_sub(shown.len());
        let known = Vec::from_iter(all.into_iter().filter(|id| !shown.contains(id)).take(spare));
        [shown, known].concat()
    }
}
