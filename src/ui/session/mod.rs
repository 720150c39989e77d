//! The state with what is derived from it, and the one reducer that changes both.

mod action;
mod edits;
mod reading;

use super::model::Model;
use super::state::{END, MOST_PIECES, MOST_SETS, State, View, link};
use super::story::Story;
pub(crate) use action::Action;
pub(crate) use reading::Field;
use reading::{Errors, Reading, argument};
use std::rc::Rc;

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
    /// Whether to invite the visitor to the lesson, because they came with no link.
    pub is_invited: bool,
    /// Counts the changes that deserve their own entry in the browser's history.
    pub history_entry: u32,
    /// The field being typed in. Further typing there stays in the same entry.
    typing: Option<&'static str>,
}

fn tell(model: &Model, state: &State) -> Rc<Story> {
    let target = state.target.min(model.sets.len() - 1);
    Rc::new(Story::new(model, state.algorithm, target, argument(state).unwrap_or(0), state.lanes))
}

impl Session {
    pub fn open(fragment: &str) -> Self {
        let (state, notices) = link::read(fragment);
        let Reading { sets, universe, fields, errors } = Reading::of(&state);
        let model = Rc::new(Model::new(sets, universe, state.runs));
        let story = tell(&model, &state);
        Self {
            state,
            model,
            story,
            fields,
            errors,
            notices,
            playing: false,
            is_invited: fragment.trim_start_matches('#').is_empty(),
            history_entry: 0,
            typing: None,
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
        let before = self.state.clone();
        let control = action.gradual_control();
        let state = &mut self.state;
        match action {
            // These leave the input alone, or do their own bookkeeping.
            Action::FollowLink(fragment) => return self.follow(&fragment),
            Action::Notify(notices) => return self.notices = notices,
            Action::DropLinkTheme => return state.theme = None,
            Action::Zoom(window) => return state.window = window,
            Action::Seek(step) => return self.seek(step),
            Action::StepBy(steps) => return self.seek(self.step().saturating_add_signed(steps)),
            Action::TogglePlay => return self.toggle_play(),
            Action::Tick => return self.tick(),
            Action::DismissInvitation => return self.is_invited = false,
            Action::ReachChapter(chapter) => return state.chapter = Some(chapter),
            // The first round only completes the address of the view.
            Action::StartRound(name) if state.round.is_none() => return state.round = Some(name),
            Action::ToggleElement { set, value } => return self.toggle_element(set, value),

            Action::Load(link) => state.load(&link),
            Action::Show(view) => {
                state.view = view;
                state.chapter = None;
                state.sheet = None;
            }
            Action::TypeSet { set, text } => {
                if let Some(typed) = state.sets.get_mut(set) {
                    *typed = text.into();
                }
            }
            Action::AddSet => state.sets.push("".into()),
            Action::RemoveSet(set) => state.remove_set(set),
            Action::ReplaceSets(texts) => state.replace_sets(texts),
            Action::ExploreQuery(texts) => {
                state.load("");
                state.replace_sets(texts);
            }
            Action::TypeUniverse(text) => state.universe = text.into(),
            Action::CompressRuns(on) => state.runs = on,
            Action::TypeDocuments(text) => {
                state.search.get_or_insert_default().documents = text.into()
            }
            Action::TypeQuery(text) => state.search.get_or_insert_default().query = text.into(),
            Action::LeaveSearch => state.search = None,
            Action::ChooseAlgorithm(algorithm) => state.algorithm = algorithm,
            Action::ChooseTarget(set) => state.target = set,
            Action::TypeArgument(text) => state.argument = text.into(),
            Action::ChooseLanes(lanes) => state.lanes = lanes,
            Action::ShowSmallest(on) => state.smallest = on,
            Action::FoldTries(folded) => state.folded = folded,
            Action::OpenLevels(levels) => state.unfolded |= levels,
            Action::FoldLevels => state.unfolded = 0,
            Action::Present(on) => state.present = on,
            Action::SlideShift(shift) => state.shift = shift,
            Action::SlidePieces(pieces) => state.pieces = pieces.clamp(1, MOST_PIECES),
            Action::MeasureOwnSets(is_own) => state.own_sizes = is_own,
            Action::StartRound(name) => state.round = Some(name),
            Action::ShowSheet(sheet) => state.sheet = sheet,
            Action::TypeBenchField { key, text } | Action::ChooseBenchField { key, text } => {
                state.set_bench_field(key, text);
            }
        }
        self.note_in_history(control);
        self.catch_up(&before);
    }

    fn follow(&mut self, fragment: &str) {
        let history_entry = self.history_entry;
        *self = Self { history_entry, ..Self::open(fragment) };
    }

    fn seek(&mut self, step: usize) {
        self.state.step = if step >= self.last_step() { END } else { step };
        self.playing = false;
    }

    fn play_from(&mut self, step: usize) {
        self.seek(step);
        self.playing = self.state.step != END;
    }

    fn toggle_play(&mut self) {
        if self.playing {
            self.playing = false;
            return;
        }
        let is_over = self.step() == self.last_step();
        self.play_from(if is_over { 0 } else { self.step() + 1 });
    }

    fn tick(&mut self) {
        if self.playing {
            self.play_from(self.step() + 1);
        }
    }

    fn note_in_history(&mut self, control: Option<&'static str>) {
        let continues_typing = control.is_some() && control == self.typing;
        self.history_entry += u32::from(!continues_typing);
        self.typing = control;
    }

    /// Rebuilds only what depends on the parts of the state that differ from `before`.
    fn catch_up(&mut self, before: &State) {
        self.state.sets.truncate(MOST_SETS);
        self.playing &= self.state.view == View::Explore;
        self.is_invited &= self.state.view == View::Explore
            && !self.state.present
            && self.state.has_input_of(before);
        self.errors.argument = argument(&self.state).err();
        let has_new_model = !self.state.has_input_of(before) && self.read_input();
        let has_new_argument =
            self.state.argument != before.argument && self.errors.argument.is_none();
        if has_new_model || has_new_argument || !self.state.has_query_of(before) {
            self.retell(before);
        }
    }

    /// Returns whether the input is good, and so has replaced the model.
    fn read_input(&mut self) -> bool {
        let Reading { sets, universe, fields, errors } = Reading::of(&self.state);
        self.fields = fields;
        self.errors = errors;
        self.notices.clear();
        if self.is_stale() {
            return false;
        }
        self.model = Rc::new(Model::new(sets, universe, self.state.runs));
        true
    }

    fn retell(&mut self, before: &State) {
        self.story = tell(&self.model, &self.state);
        self.playing = false;
        let names_a_step = self.state.step != before.step;
        // Someone who edits at the end wants to watch the answer change.
        let watches_answer = self.state.step == END && self.state.algorithm == before.algorithm;
        if !names_a_step && !watches_answer {
            self.state.step = 0;
        }
    }

    fn toggle_element(&mut self, set: Option<usize>, value: u32) {
        let universe = self.model.universe;
        if self.is_stale() || self.state.search.is_some() || u64::from(value) >= universe {
            return;
        }
        let before = self.state.clone();
        self.state.toggle_element(&self.model, set, value);
        self.note_in_history(None);
        self.catch_up(&before);
        // Removing the largest element must not shrink the picture under the pointer.
        if self.model.universe != universe {
            let before = self.state.clone();
            self.state.universe = universe.to_string().into();
            self.catch_up(&before);
        }
    }
}
