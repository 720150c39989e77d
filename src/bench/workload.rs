//! The lists and queries of a run, from a generator or from the user's files.

use super::generate::Recipe;
use super::report::{Data, Queries};
use super::settings::{PAPER_MIN_LEN, Settings};
use crate::input::files::{Collection, Keep, List, Source, read_collection, read_query_log};
use crate::text::{counted, grouped};
use rand::seq::index::sample;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use std::sync::Arc;

pub(crate) struct Workload {
    pub(super) lists: Arc<[Vec<u32>]>,
    /// Each query's indices into `lists`.
    pub(super) queries: Vec<Vec<usize>>,
    pub(super) data: Data,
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
        let logged = log.map(read_query_log).transpose()?;
        let generated = files.is_empty();
        let needed = if logged.is_some() { 1 } else { settings.terms.most };
        let only = logged.as_ref().map(|queries| queries.iter().flatten().copied().collect());
        let mut keep = Keep {
            min_len: settings.min_len.unwrap_or(PAPER_MIN_LEN),
            only,
            budget_bytes: settings.memory_mib << 20,
        };
        let mut read = |keep: &Keep| {
            if generated {
                Ok(generate(settings, keep.min_len, progress))
            } else {
                read_collection(files, settings.format, keep, progress)
            }
        };
        let mut collection = read(&keep)?;
        if settings.min_len.is_none()
            && collection.lists.len() < needed
            && collection.over_budget == 0
        {
            keep.min_len = 0;
            collection = read(&keep)?;
            collection.notes.push(format!(
                "Too few lists have {} elements, so all lengths are kept.",
                grouped(PAPER_MIN_LEN)
            ));
        }
        let integers = collection.lists.iter().map(|list| list.values.len() as u64).sum();
        let shortage = |problem: String| {
            format!("{}: {problem}. {}", collection.name, collection.notes.join(" "))
        };
        if collection.lists.len() < needed || integers == 0 {
            let have = format!(
                "{} with {}",
                counted(collection.lists.len() as u64, "list"),
                counted(integers, "element")
            );
            return Err(shortage(format!(
                "a query needs {}, but there are only {have}",
                counted(needed as u64, "list")
            )));
        }
        let (queries, skipped) = match logged {
            Some(logged) => usable(logged, &collection.lists, settings.queries),
            None => (random_queries(settings, collection.lists.len()), 0),
        };
        if queries.is_empty() {
            return Err(shortage(format!(
                "every query of {source} names a list that is missing or was left out"
            )));
        }
        let Collection { name, universe, lists, mut notes, .. } = collection;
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
            },
            query_facts: Queries {
                source,
                count,
                mean_terms: terms as f64 / count as f64,
                mean_result_len: 0.0,
                skipped,
            },
            lists: lists.into_iter().map(|list| list.values).collect(),
            queries,
        })
    }
}

fn generate(settings: &Settings, min_len: u64, progress: &dyn Fn(f64)) -> Collection {
    let recipe = Recipe::of(settings.generator);
    let lists = recipe.generate(settings.seed).zip(0..).map(|(values, number)| {
        progress(number as f64 / recipe.lists as f64);
        List { number, name: None, values }
    });
    let lists = Vec::from_iter(lists.filter(|list| list.values.len() as u64 >= min_len));
    let short = (recipe.lists - lists.len()) as u64;
    let notes = Vec::from_iter((short > 0).then(|| {
        format!("Left out {} shorter than {}.", counted(short, "list"), grouped(min_len))
    }));
    let name = settings.generator.title().into();
    let universe = recipe.universe.into();
    Collection { name, universe, lists, total_lists: recipe.lists as u64, over_budget: 0, notes }
}

fn random_queries(settings: &Settings, lists: usize) -> Vec<Vec<usize>> {
    let mut rng = Pcg64Mcg::seed_from_u64(!settings.seed);
    let query = |_| {
        let terms = rng.random_range(settings.terms.fewest..=settings.terms.most);
        sample(&mut rng, lists, terms).into_vec()
    };
    (0..settings.queries.unwrap_or(Settings::RANDOM_QUERIES)).map(query).collect()
}

/// The first `most` queries whose lists were all kept, and the number that cannot be run.
fn usable(logged: Vec<Vec<u64>>, lists: &[List], most: Option<u64>) -> (Vec<Vec<usize>>, u64) {
    let index_of = |number: &u64| lists.binary_search_by_key(number, |list| list.number).ok();
    let mut queries =
        Vec::from_iter(logged.iter().filter_map(|query| query.iter().map(index_of).collect()));
    let skipped = (logged.len() - queries.len()) as u64;
    queries.truncate(most.map_or(usize::MAX, |most| most as usize));
    (queries, skipped)
}
