//! The typed input, understood: its sets and universe, and what each field says of itself.

use crate::MAX_UNIVERSE;
use crate::bench::settings::number_in;
use crate::input::{self, MOST_EXPLAINED, TypedSet, parse_set, write_runs};
use crate::text::{counted, grouped};
use crate::ui::model::set_name;
use crate::ui::state::State;
use std::rc::Rc;

/// Shown in a field's echo before it is cut short.
const ECHOED_RUNS: usize = 8;

/// What a set's field says beside the text.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Field {
    pub name: String,
    /// What was understood, or what is wrong.
    pub reading: Result<String, String>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Errors {
    pub universe: Option<String>,
    pub query: Option<String>,
    /// The sets are past the explorer's limit.
    pub size: Option<String>,
    pub argument: Option<String>,
}

/// The input, with an empty set in place of each that cannot be shown.
pub(super) struct Reading {
    pub sets: Vec<TypedSet>,
    pub universe: u64,
    pub fields: Rc<[Field]>,
    pub errors: Errors,
}

impl Reading {
    pub fn of(state: &State) -> Self {
        let mut errors = Errors::default();
        let universe = chosen_universe(state).unwrap_or_else(|problem| {
            errors.universe = Some(problem);
            None
        });
        let parsed = parse_sets(state, universe).unwrap_or_else(|problem| {
            errors.query = Some(problem);
            vec![Ok(TypedSet::default())]
        });
        let fields = parsed.iter().enumerate().map(|(index, set)| field(index, set)).collect();
        let mut sets = Vec::from_iter(parsed.into_iter().map(Result::unwrap_or_default));
        errors.size = size_problem(&sets);
        if errors.size.is_some() {
            sets.iter_mut().for_each(|set| set.runs.clear());
        }
        errors.argument = argument(state).err();
        let fitting = || input::fitting_universe(sets.iter().map(|set| &set.runs));
        let universe = universe.unwrap_or_else(fitting);
        Self { sets, universe, fields, errors }
    }
}

/// The argument of a point query.
pub(super) fn argument(state: &State) -> Result<u64, String> {
    number_in(&state.argument, 0..=u32::MAX.into())
}

fn chosen_universe(state: &State) -> Result<Option<u64>, String> {
    let text = state.universe.trim();
    if text.is_empty() || state.search.is_some() {
        return Ok(None);
    }
    input::parse_universe(text).map(Some)
}

type Parsed = Result<TypedSet, String>;

/// Fails only for the search engine's query. A typed set fails alone.
fn parse_sets(state: &State, universe: Option<u64>) -> Result<Vec<Parsed>, String> {
    if let Some(search) = &state.search {
        return Ok(search.sets()?.into_iter().map(Ok).collect());
    }
    let universe = universe.unwrap_or(MAX_UNIVERSE);
    let parse = |text: &Rc<str>| parse_set(text, universe).map_err(|error| error.to_string());
    Ok(state.sets.iter().map(parse).collect())
}

fn field(index: usize, set: &Parsed) -> Field {
    let typed_name = set.as_ref().ok().and_then(|set| set.name.as_deref());
    Field {
        name: set_name(index, typed_name),
        reading: set.as_ref().map(echo).map_err(Clone::clone),
    }
}

fn echo(set: &TypedSet) -> String {
    let shown = write_runs(set.runs.iter().take(ECHOED_RUNS).cloned(), ", ").replace('-', "..");
    let more = if set.runs.len() > ECHOED_RUNS { ", …" } else { "" };
    let count = counted(input::count_elements(&set.runs), "element");
    format!("{count}: {{{shown}{more}}}")
}

fn size_problem(sets: &[TypedSet]) -> Option<String> {
    let elements: u64 = sets.iter().map(|set| input::count_elements(&set.runs)).sum();
    (elements > MOST_EXPLAINED).then(|| {
        let elements = grouped(elements);
        let limit = grouped(MOST_EXPLAINED);
        format!("These sets have {elements} elements, and the explorer stops at {limit}.")
    })
}
