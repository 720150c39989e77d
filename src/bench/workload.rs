//! The lists and queries of a run, from a generator or from the user's files.

use super::generate::Recipe;
use super::report::{Coverage, Data, Queries};
use super::settings::{Operation, PAPER_MIN_LEN, PROBES, Settings};
use crate::input::files::{
    Collection, Elements, Keep, List, QueryLog, Remarks, Source, Wanted, read_collection,
};
use crate::text::{counted, grouped, shortened};
use rand::seq::index::sample;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use std::collections::BTreeSet;
use std::sync::Arc;

/// Each query of `contains` keeps its own values to look up.
const MOST_LOOK_UP_QUERIES: usize = 100_000;

pub(crate) struct Workload {
    pub(super) lists: Arc<[Vec<u32>]>,
    /// Each query's indices into `lists`.
    pub(super) queries: Vec<Vec<usize>>,
    pub(super) operation: Operation,
    /// For `contains`, the values that each query looks up in its first list.
    pub(super) probes: Vec<[u32; PROBES]>,
    /// Each list's name, or else its number in the input.
    pub(super) names: Vec<String>,
    pub(super) data: Data,
    pub(super) coverage: Coverage,
    pub(super) command: String,
    pub(super) query_facts: Queries,
}

impl Workload {
    /// With no `files`, the settings' generator gives the lists. `progress` hears of the share that
    /// is loaded.
    pub fn load(
        settings: &Settings,
        files: &mut [Source],
        log: Option<&mut Source>,
        progress: &dyn Fn(f64),
    ) -> Result<Self, String> {
        let source = log.as_ref().map_or("random".into(), |log| log.name.clone());
        let file_names = Vec::from_iter(files.iter().map(|file| file.name.as_str()));
        let command = super::command::line(settings, &file_names, log.as_ref().map(|_| &*source));
        let logged = log.map(QueryLog::read).transpose()?;
        let generated = files.is_empty();
        let is_look_up = settings.operation == Operation::Contains;
        let needed = if logged.is_some() || is_look_up { 1 } else { settings.terms.most };
        let only = logged.as_ref().map(|log| Wanted::words(log.possible_terms()));
        let mut keep = Keep {
            min_len: settings.min_len.unwrap_or(if logged.is_some() { 0 } else { PAPER_MIN_LEN }),
            only,
            budget_bytes: settings.memory_mib << 20,
            as_arrays: true,
        };
        let mut read = |keep: &Keep| {
            if generated {
                Ok(generate(settings, keep.min_len, progress))
            } else {
                read_collection(files, &settings.read_as, keep, progress)
            }
        };
        let mut collection = read(&keep)?;
        if settings.min_len.is_none()
            && keep.min_len > 0
            && collection.lists.len() < needed
            && collection.over_budget == 0
        {
            keep.min_len = 0;
            collection = read(&keep)?;
            collection.remarks.notes.push(format!(
                "Too few lists have {} elements, so all lengths are kept.",
                grouped(PAPER_MIN_LEN)
            ));
        }
        let logged = logged.as_ref().map(|log| log.as_read_for(&collection));
        if let Some(log) = logged.filter(|_| !generated) {
            collection.keep_only(&Wanted::words(log.terms()));
        }
        let integers = collection.lists.iter().map(|list| list.elements.len()).sum();
        let shortage = |problem: String| {
            let Remarks { notes, warnings, .. } = &collection.remarks;
            format!("{}: {problem}. {}", collection.name, [&notes[..], warnings].concat().join(" "))
        };
        let word = logged.and_then(QueryLog::first_word);
        if let Some(word) = word.filter(|_| collection.lists.iter().all(|list| list.name.is_none()))
        {
            let word = shortened(word, 24);
            return Err(shortage(format!(
                "{source} has words such as “{word}”, and no list that was kept has such a name"
            )));
        }
        if collection.lists.len() < needed || integers == 0 {
            let have = format!(
                "{} with {}",
                counted(collection.lists.len() as u64, "list"),
                counted(integers, "element")
            );
            return Err(shortage(format!(
                "a query needs {}, but it has only {have}",
                counted(needed as u64, "list")
            )));
        }
        let Usable { mut queries, skipped, missing, doubt } = match logged {
            Some(log) => usable(log, &collection, settings.queries),
            None => {
                let queries = random_queries(settings, collection.lists.len());
                Usable { queries, ..Usable::default() }
            }
        };
        if queries.is_empty() {
            return Err(shortage(format!(
                "every query of {source} names a list that is missing or was left out"
            )));
        }
        let Collection { name, universe, lists, total_lists, unwanted, remarks, .. } = collection;
        let Remarks { mut notes, mut warnings, .. } = remarks;
        // The paper's filter is part of how a generated collection is made.
        let is_as_designed = generated && settings.min_len.is_none();
        let dropped_lists =
            if is_as_designed { 0 } else { total_lists - unwanted - lists.len() as u64 };
        let names = lists.iter().map(List::shown_name).collect();
        let lists: Arc<[_]> = lists.into_iter().map(|list| list.elements.into_values()).collect();
        let mut probes = Vec::new();
        if is_look_up {
            if queries.len() > MOST_LOOK_UP_QUERIES {
                queries.truncate(MOST_LOOK_UP_QUERIES);
                notes
                    .push(format!("Only the first {} queries run.", grouped(queries.len() as u64)));
            }
            probes = draw_probes(settings.seed, &mut queries, &lists, universe);
        }
        warnings.extend(doubt);
        if skipped > 0 {
            notes.push(format!(
                "Skipped {} naming a list that is missing or was left out.",
                counted(skipped, "query")
            ));
        }
        let count = queries.len() as u64;
        let terms = queries.iter().map(Vec::len).sum::<usize>();
        Ok(Self {
            data: Data {
                name,
                generated,
                lists: lists.len() as u64,
                integers,
                universe,
                min_len: keep.min_len,
                notes,
                warnings,
            },
            query_facts: Queries {
                source,
                count,
                mean_terms: terms as f64 / count as f64,
                mean_result_len: 0.0,
                skipped,
            },
            coverage: Coverage {
                dropped_lists,
                unnamed_lists: unwanted,
                missing,
                ..Coverage::default()
            },
            operation: settings.operation,
            lists,
            queries,
            probes,
            names,
            command,
        })
    }

    #[cfg(feature = "cli")]
    pub fn lists(&self) -> &[Vec<u32>] {
        &self.lists
    }

    #[cfg(feature = "cli")]
    pub fn warnings(&self) -> &[String] {
        &self.data.warnings
    }
}

fn generate(settings: &Settings, min_len: u64, progress: &dyn Fn(f64)) -> Collection {
    let recipe = Recipe::of(settings.generator);
    let lists = recipe.generate(settings.seed).zip(0..).map(|(values, number)| {
        progress(number as f64 / recipe.lists as f64);
        List { number, name: None, elements: Elements::Values(values) }
    });
    let lists = Vec::from_iter(lists.filter(|list| list.elements.len() >= min_len));
    let short = (recipe.lists - lists.len()) as u64;
    let notes = Vec::from_iter((short > 0).then(|| {
        format!("Left out {} shorter than {}.", counted(short, "list"), grouped(min_len))
    }));
    let name = settings.generator.title().into();
    let universe = recipe.universe.into();
    let remarks = Remarks { notes, ..Remarks::default() };
    Collection {
        name,
        universe,
        lists,
        total_lists: recipe.lists as u64,
        remarks,
        ..Collection::default()
    }
}

fn random_queries(settings: &Settings, lists: usize) -> Vec<Vec<usize>> {
    let mut rng = Pcg64Mcg::seed_from_u64(!settings.seed);
    let query = |_| {
        let terms = rng.random_range(settings.terms.fewest..=settings.terms.most);
        sample(&mut rng, lists, terms.min(lists)).into_vec()
    };
    (0..settings.queries.unwrap_or(Settings::RANDOM_QUERIES)).map(query).collect()
}

/// Cuts each query to one of its lists, and draws its values: half from that list, half anywhere.
fn draw_probes(
    seed: u64,
    queries: &mut [Vec<usize>],
    lists: &[Vec<u32>],
    universe: u64,
) -> Vec<[u32; PROBES]> {
    let mut rng = Pcg64Mcg::seed_from_u64(seed);
    let draw = |query: &mut Vec<usize>| {
        *query = vec![query[rng.random_range(0..query.len())]];
        let list = &lists[query[0]];
        std::array::from_fn(|_| match !list.is_empty() && rng.random() {
            true => list[rng.random_range(0..list.len())],
            false => rng.random_range(0..universe) as u32,
        })
    };
    queries.iter_mut().map(draw).collect()
}

#[derive(Default)]
struct Usable {
    queries: Vec<Vec<usize>>,
    /// The number of queries that cannot be run, and the first few terms that are at fault.
    skipped: u64,
    missing: Vec<String>,
    /// A warning, if the log may mean other lists.
    doubt: Option<String>,
}

/// The first `most` queries whose lists were all kept.
fn usable(log: &QueryLog, collection: &Collection, most: Option<u64>) -> Usable {
    const MOST_NAMED: usize = 3;
    let directory = log.directory(collection);
    let mut queries = Vec::from_iter(log.queries().filter_map(|terms| {
        let lists = terms.map(|term| directory.find(term).ok()).collect::<Option<BTreeSet<_>>>()?;
        Some(Vec::from_iter(lists))
    }));
    let skipped = (log.queries().len() - queries.len()) as u64;
    queries.truncate(most.map_or(usize::MAX, |most| most as usize));
    let mut met = BTreeSet::new();
    let missing = log.terms().filter(|term| directory.find(term).is_err() && met.insert(*term));
    let missing = missing.take(MOST_NAMED).map(|term| shortened(term, 24)).collect();
    Usable { queries, skipped, missing, doubt: directory.doubt(log.terms()) }
}
