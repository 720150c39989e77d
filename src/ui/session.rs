//! The state with what is derived from it, and the one reducer that changes both.

use super::model::{Model, set_name};
use super::quiz::Score;
use super::state::{Algorithm, END, MOST_SETS, State, View};
use super::story::Story;
use super::{link, tour};
use crate::bench::settings::number_in;
use crate::input::{self, MOST_EXPLAINED, TypedSet, normalize, parse_set, write_runs};
use crate::text::grouped;
use crate::{MAX_UNIVERSE, Span};
use std::rc::Rc;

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

#[derive(Clone)]
pub(crate) struct Session {
    pub state: State,
    /// The last input that had no error, and the steps for it.
    pub model: Rc<Model>,
    pub story: Rc<Story>,
    pub fields: Rc<[Field]>,
    pub errors: Errors,
    pub notices: Vec<String>,
    pub playing: bool,
    pub score: Score,
    /// Counts the changes that deserve their own entry in the browser's history.
    pub chapter: u32,
    /// The field being typed in. Further typing there stays in the same entry.
    typing: Option<&'static str>,
    before_tour: Option<Rc<State>>,
}

pub(crate) enum Action {
    /// The address changed from outside, as by Back.
    FollowLink(String),
    /// Any change that Back should undo.
    Change(Box<dyn FnOnce(&mut State)>),
    /// A change made bit by bit, by typing in or dragging the named control.
    Adjust(&'static str, Box<dyn FnOnce(&mut State)>),
    /// Adds or removes an element, in one set or in all.
    Toggle(Option<usize>, u32),
    Zoom(Option<Span>),
    Seek(usize),
    StepBy(isize),
    TogglePlay,
    Tick,
    Answer(usize),
    /// Goes to a stop of the tour, or leaves it.
    Tour(Option<usize>),
    Notify(Vec<String>),
}

/// Shown in a field's echo before it is cut short.
const ECHOED_RUNS: usize = 8;

fn echo(set: &TypedSet) -> String {
    let shown = write_runs(set.runs.iter().take(ECHOED_RUNS).cloned(), ", ").replace('-', "..");
    let count = crate::text::counted(input::count_elements(&set.runs), "element");
    format!("{count}: {{{shown}{}}}", if set.runs.len() > ECHOED_RUNS { ", …" } else { "" })
}

/// The input, with an empty set in place of each that cannot be shown.
struct Reading {
    sets: Vec<TypedSet>,
    universe: u64,
    fields: Rc<[Field]>,
    errors: Errors,
}

impl Reading {
    fn of(state: &State) -> Self {
        let mut errors = Errors::default();
        let typed_universe =
            Some(state.universe.trim()).filter(|text| !text.is_empty() && state.search.is_none());
        let universe = typed_universe.and_then(|text| {
            input::parse_universe(text).map_err(|error| errors.universe = Some(error)).ok()
        });
        let parsed: Vec<Result<TypedSet, String>> =
            match state.search.as_ref().map(|search| search.sets()) {
                Some(sets) => sets
                    .map_err(|error| errors.query = Some(error))
                    .unwrap_or(vec![TypedSet::default()])
                    .into_iter()
                    .map(Ok)
                    .collect(),
                None => state
                    .sets
                    .iter()
                    .map(|text| {
                        parse_set(text, universe.unwrap_or(MAX_UNIVERSE))
                            .map_err(|error| error.to_string())
                    })
                    .collect(),
            };
        let field = |(index, set): (usize, &Result<TypedSet, String>)| Field {
            name: set_name(index, set.as_ref().ok().and_then(|set| set.name.as_deref())),
            reading: set.as_ref().map(echo).map_err(Clone::clone),
        };
        let fields = parsed.iter().enumerate().map(field).collect();
        let mut sets = Vec::from_iter(parsed.into_iter().map(Result::unwrap_or_default));
        let elements: u64 = sets.iter().map(|set| input::count_elements(&set.runs)).sum();
        if elements > MOST_EXPLAINED {
            let elements = grouped(elements);
            let limit = grouped(MOST_EXPLAINED);
            errors.size = Some(format!(
                "These sets have {elements} elements, and the explorer stops at {limit}."
            ));
            sets.iter_mut().for_each(|set| set.runs.clear());
        }
        let universe =
            universe.unwrap_or_else(|| input::fitting_universe(sets.iter().map(|set| &set.runs)));
        Self { sets, universe, fields, errors }
    }
}

fn argument(state: &State) -> Result<u64, String> {
    number_in(&state.argument, 0..=u32::MAX.into())
}

fn tell(model: &Model, state: &State) -> Rc<Story> {
    let target = state.target.min(model.sets.len() - 1);
    Rc::new(Story::new(model, state.algorithm, target, argument(state).unwrap_or(0), state.lanes))
}

impl Session {
    pub fn open(fragment: &str) -> Self {
        let (state, notices) = link::read(fragment);
        let Reading { sets, universe, fields, mut errors } = Reading::of(&state);
        let model = Rc::new(Model::new(sets, universe, state.runs));
        errors.argument = argument(&state).err();
        let story = tell(&model, &state);
        let score = Score::default();
        Self {
            state,
            model,
            story,
            fields,
            errors,
            notices,
            playing: false,
            score,
            chapter: 0,
            typing: None,
            before_tour: None,
        }
    }

    pub fn last_step(&self) -> usize {
        self.story.len() - 1
    }

    pub fn step(&self) -> usize {
        self.state.step.min(self.last_step())
    }

    /// Whether the picture is not of what is typed.
    pub fn is_stale(&self) -> bool {
        let Errors { universe, query, size, .. } = &self.errors;
        universe.is_some()
            || query.is_some()
            || size.is_some()
            || self.fields.iter().any(|field| field.reading.is_err())
    }

    pub fn apply(&mut self, action: Action) {
        match action {
            Action::FollowLink(fragment) => {
                *self = Self {
                    chapter: self.chapter,
                    before_tour: self.before_tour.take(),
                    ..Self::open(&fragment)
                };
            }
            Action::Change(edit) => self.edit(None, edit),
            Action::Adjust(control, edit) => self.edit(Some(control), edit),
            Action::Toggle(set, value) => self.toggle(set, value),
            Action::Zoom(window) => self.state.window = window,
            Action::Seek(step) => self.seek(step, false),
            Action::StepBy(steps) => self.seek(self.step().saturating_add_signed(steps), false),
            Action::TogglePlay if self.playing => self.playing = false,
            Action::TogglePlay => {
                self.state.practice = false;
                self.seek(if self.step() == self.last_step() { 0 } else { self.step() + 1 }, true);
            }
            Action::Tick if self.playing => self.seek(self.step() + 1, true),
            Action::Tick => {}
            Action::Answer(choice) => {
                let mut score = self.score.clone();
                score.record(&self.model, &self.story, self.step(), choice);
                self.seek(self.step() + 1, false);
                self.score = score;
            }
            Action::Tour(stop) => self.tour(stop),
            Action::Notify(notices) => self.notices = notices,
        }
    }

    fn seek(&mut self, step: usize, playing: bool) {
        self.state.step = if step >= self.last_step() { END } else { step };
        self.playing = playing && self.state.step != END;
        self.score.feedback = None;
    }

    /// Changes the state, and rebuilds only what depends on the parts that changed.
    fn edit(&mut self, control: Option<&'static str>, edit: impl FnOnce(&mut State)) {
        let old = self.state.clone();
        edit(&mut self.state);
        self.state.sets.truncate(MOST_SETS);
        let state = &self.state;
        self.chapter += u32::from(control.is_none() || control != self.typing);
        self.typing = control;
        self.playing = self.playing && state.view == View::Explore && !state.practice;
        let mut retell =
            (old.algorithm, old.target, old.lanes) != (state.algorithm, state.target, state.lanes);
        retell |= old.argument != state.argument && argument(state).is_ok();
        if (&old.sets, &old.search, &old.universe, old.runs)
            != (&state.sets, &state.search, &state.universe, state.runs)
        {
            let Reading { sets, universe, fields, errors } = Reading::of(state);
            self.fields = fields;
            self.errors = errors;
            self.notices.clear();
            if !self.is_stale() {
                self.model = Rc::new(Model::new(sets, universe, state.runs));
                retell = true;
            }
        }
        self.errors.argument = argument(state).err();
        if retell {
            self.story = tell(&self.model, state);
            self.playing = false;
            self.score = Score::default();
            // Someone who edits at the end wants to watch the answer change. Elsewhere the number
            // means nothing now.
            let keeps_step =
                state.step != old.step || (state.step == END && state.algorithm == old.algorithm);
            self.state.step = if keeps_step { state.step } else { 0 };
        }
    }

    fn toggle(&mut self, only: Option<usize>, value: u32) {
        if self.is_stale() || self.state.search.is_some() || u64::from(value) >= self.model.universe
        {
            return;
        }
        let model = self.model.clone();
        let chosen = |set: &usize| only.is_none_or(|only| only == *set);
        let sets = (0..model.sets.len()).filter(chosen);
        let removes =
            sets.clone().all(|set| model.sets[set].iter().any(|run| run.contains(&value)));
        self.edit(None, |state| {
            for set in sets {
                let around = model.sets[set].iter().flat_map(|run| {
                    let below =
                        value.checked_sub(1).map(|below| *run.start()..=below.min(*run.end()));
                    below.into_iter().chain(
                        value.checked_add(1).map(|above| above.max(*run.start())..=*run.end()),
                    )
                });
                let runs = normalize(
                    around
                        .filter(|run| !run.is_empty())
                        .chain((!removes).then_some(value..=value))
                        .collect(),
                );
                let label = &state.sets[set][..input::split_name(&state.sets[set]).1];
                state.sets[set] = format!(
                    "{label}{}{}",
                    if label.is_empty() { "" } else { " " },
                    write_runs(runs, ",")
                )
                .into();
            }
        });
        // Removing the largest element must not shrink the picture under the pointer.
        if self.model.universe != model.universe {
            self.chapter -= 1;
            self.edit(None, |state| state.universe = model.universe.to_string().into());
        }
    }

    fn tour(&mut self, stop: Option<usize>) {
        // The benchmark may reload the page, so its stop keeps the user's own input in the link.
        let shows_own_input = self.state.tour.is_none() || self.state.view == View::Bench;
        let own = self
            .before_tour
            .take()
            .filter(|_| !shows_own_input)
            .unwrap_or_else(|| Rc::new(self.state.clone()));
        let own_input_in = |view| State {
            view,
            tour: stop,
            bench: self.state.bench.clone(),
            ..State::clone(&own)
        };
        let next =
            match stop.and_then(|stop| tour::STOPS.get(stop)).map(|shown| link::read(shown.link).0)
            {
                Some(shown) if shown.view == View::Bench => own_input_in(View::Bench),
                Some(shown) => State { tour: stop, bench: self.state.bench.clone(), ..shown },
                // Someone who reached the benchmark stays in it.
                None => State { tour: None, ..own_input_in(self.state.view) },
            };
        self.before_tour = stop.map(|_| own);
        let step = next.step;
        self.edit(None, |state| *state = next);
        self.state.step = step;
        self.playing = false;
    }
}

/// Replaces the input and options with those of `link`, as an example does.
pub(crate) fn load(link: String) -> Action {
    Action::Change(Box::new(move |state| {
        let loaded = link::read(&link).0;
        let view = if state.view == View::Size && loaded.algorithm == Algorithm::Intersection {
            View::Size
        } else {
            loaded.view
        };
        *state = State { view, bench: std::mem::take(&mut state.bench), ..loaded };
    }))
}
