//! The state as a readable URL fragment, and back. docs/links.md lists the keys, which must keep
//! their meaning.

use super::{
    Algorithm, CHAPTERS, END, LANES, MOST_PIECES, MOST_SETS, RoundName, Search, Sheet, State,
    Theme, View, bench_fields,
};
use crate::Span;
use crate::bench::settings::number_in;
use crate::input::{normalize, parse_set, write_runs};
use crate::text::shortened;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b',').remove(b'-').remove(b'.').remove(b'_').remove(b':');
const MOST_PROBLEMS: usize = 5;

pub(super) fn escape(text: &str) -> String {
    utf8_percent_encode(text, ESCAPED).to_string()
}

fn unescape(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

/// The fragment, with its `#`. Defaults are left out, except that the explorer names its sets.
pub(crate) fn write(state: &State) -> String {
    let default = State::default();
    let mut link = String::new();
    let mut add = |key: &str, wanted: bool, value: &dyn Fn() -> String| {
        if wanted {
            link.extend([if link.is_empty() { "#" } else { "&" }, key, "=", &value()]);
        }
    };
    let on = || "1".to_owned();
    add("view", state.view != View::Explore, &|| state.view.id().into());
    let names_sets =
        state.sets != default.sets || (state.view == View::Explore && state.search.is_none());
    add("sets", names_sets, &|| {
        Vec::from_iter(state.sets.iter().map(|text| escape(text))).join(";")
    });
    if let Some(Search { documents, query }) = &state.search {
        add("docs", true, &|| escape(documents));
        add("q", true, &|| escape(query));
    }
    add("u", !state.universe.is_empty(), &|| escape(&state.universe));
    add("runs", state.runs, &on);
    add("algo", state.algorithm != default.algorithm, &|| state.algorithm.id().into());
    add("set", state.target != 0, &|| (state.target + 1).to_string());
    add("x", state.argument != default.argument, &|| escape(&state.argument));
    add("lanes", state.lanes != default.lanes, &|| state.lanes.to_string());
    add("step", state.step != 0, &|| {
        if state.step == END { "end".into() } else { state.step.to_string() }
    });
    if let Some(window) = state.window {
        add("zoom", true, &|| format!("{}-{}", window.start, window.last()));
    }
    let folded =
        (0..MOST_SETS).filter(|set| state.folded >> set & 1 == 1).map(|set| (set + 1).to_string());
    add("fold", state.folded != 0, &|| Vec::from_iter(folded.clone()).join(","));
    let levels = (1..=32).filter(|level| state.unfolded >> (level - 1) & 1 == 1);
    let levels = normalize(levels.map(|level| level..=level).collect());
    add("open", state.unfolded != 0, &|| write_runs(levels.clone(), ","));
    add("smallest", state.smallest, &on);
    if let Some(chapter) = state.chapter {
        add("chapter", true, &|| (chapter + 1).to_string());
    }
    if let Some(round) = state.round {
        add("round", true, &|| round.to_string());
    }
    let sheet = || if state.sheet == Some(Sheet::Key) { "key" } else { "questions" }.into();
    add("sheet", state.sheet.is_some(), &sheet);
    add("mine", state.own_sizes, &on);
    add("shift", state.shift != 0, &|| state.shift.to_string());
    add("pieces", state.pieces != default.pieces, &|| state.pieces.to_string());
    state.bench.iter().for_each(|(key, text)| add(key, true, &|| escape(text)));
    add("present", state.present, &on);
    if let Some(theme) = state.theme {
        add("theme", true, &|| theme.id().into());
    }
    add("embed", state.embed, &on);
    link
}

const RACE_CHAPTER: usize = 6;
const SIZE_CHAPTER: usize = 7;
const TOUR_CHAPTERS: [usize; 8] = [0, 1, 2, 3, 4, 5, SIZE_CHAPTER, 8];

/// What a link asks for in views that the lesson and practice have replaced.
#[derive(Default)]
struct EarlierViews {
    chapter: Option<usize>,
    is_size_view: bool,
    practice: bool,
}

impl EarlierViews {
    fn lead_on(self, state: &mut State) {
        if self.chapter.is_some() {
            state.view = View::Learn;
            state.chapter = self.chapter;
            state.own_sizes |= self.is_size_view && !state.has_input_of(&State::default());
        } else if self.practice && state.view == View::Explore {
            state.view = View::Practice;
        }
    }
}

/// The state that a fragment names, and a sentence for each part of it that had to be ignored.
pub(crate) fn read(fragment: &str) -> (State, Vec<String>) {
    let mut state = State::default();
    let mut problems = Vec::new();
    let mut earlier = EarlierViews::default();
    for pair in fragment.trim_start_matches('#').split('&').filter(|pair| !pair.is_empty()) {
        let (key, value) = pair.split_once('=').unwrap_or((pair, ""));
        if let Err(problem) = apply(&mut state, &mut earlier, key, value)
            && problems.len() < MOST_PROBLEMS
        {
            problems.push(format!(
                "Part of this link was ignored. {}: {problem}.",
                shortened(&unescape(key), 24)
            ));
        }
    }
    earlier.lead_on(&mut state);
    (state, problems)
}

fn apply(
    state: &mut State,
    earlier: &mut EarlierViews,
    key: &str,
    escaped: &str,
) -> Result<(), String> {
    if key == "sets" {
        let mut texts = escaped.split(';');
        state.sets = texts.by_ref().take(MOST_SETS).map(|text| unescape(text).into()).collect();
        return texts
            .next()
            .map_or(Ok(()), |_| Err(format!("only the first {MOST_SETS} are shown")));
    }
    let value = unescape(escaped);
    let unknown = |what: &str| format!("“{}” is not {what}", shortened(&value, 24));
    let flag = || number_in(&value, 0..=1).map(|number| number == 1);
    let ordinal = |text: &str, count: usize| {
        number_in(text, 1..=count as u64).map(|number| number as usize - 1)
    };
    match key {
        "view" if value == "adaptive" => earlier.chapter = Some(RACE_CHAPTER),
        "view" if value == "size" => {
            earlier.chapter = Some(SIZE_CHAPTER);
            earlier.is_size_view = true;
        }
        "view" => state.view = View::from_id(&value).ok_or_else(|| unknown("a view"))?,
        "docs" => state.search.get_or_insert_default().documents = value.into(),
        "q" => state.search.get_or_insert_default().query = value.into(),
        "u" => state.universe = value.into(),
        "runs" => state.runs = flag()?,
        "algo" => {
            state.algorithm = Algorithm::from_id(&value).ok_or_else(|| unknown("an algorithm"))?
        }
        "set" => state.target = ordinal(&value, MOST_SETS)?,
        "x" => state.argument = value.into(),
        "lanes" => state.lanes = number_in(&value, LANES)? as usize,
        "step" if value == "end" => state.step = END,
        "step" => {
            state.step = value
                .parse::<u64>()
                .map_err(|_| unknown("a number or “end”"))?
                .try_into()
                .unwrap_or(END)
        }
        "zoom" => {
            state.window = Some(window(&value).ok_or_else(|| unknown("the interval of a node"))?)
        }
        "fold" => {
            state.folded = value
                .split(',')
                .try_fold(0, |all, set| ordinal(set, MOST_SETS).map(|set| all | 1 << set))?
        }
        "open" => state.unfolded = levels(&value).ok_or_else(|| unknown("a list of levels"))?,
        "present" => state.present = flag()?,
        "theme" => {
            state.theme = Some(Theme::from_id(&value).ok_or_else(|| unknown("“light” or “dark”"))?)
        }
        super::entry::STAND_IN_KEY => {
            return Err(
                "its sets were too long for an address, and stayed in the tab where it was made"
                    .into(),
            );
        }
        "smallest" => state.smallest = flag()?,
        "chapter" => state.chapter = Some(ordinal(&value, CHAPTERS)?),
        "round" => state.round = Some(RoundName::read(&value)?),
        "sheet" if value == "questions" => state.sheet = Some(Sheet::Questions),
        "sheet" if value == "key" => state.sheet = Some(Sheet::Key),
        "sheet" => return Err(unknown("“questions” or “key”")),
        "mine" => state.own_sizes = flag()?,
        "practice" => earlier.practice = flag()?,
        "tour" => earlier.chapter = Some(TOUR_CHAPTERS[ordinal(&value, TOUR_CHAPTERS.len())?]),
        "embed" => state.embed = flag()?,
        "shift" => state.shift = number_in(&value, 0..=u32::MAX.into())?,
        "pieces" => state.pieces = ordinal(&value, MOST_PIECES)? + 1,
        _ => {
            let key = bench_fields::KEYS
                .into_iter()
                .find(|known| *known == key)
                .ok_or("there is no such setting")?;
            state.bench.insert(key, value.into());
        }
    }
    Ok(())
}

fn window(text: &str) -> Option<Span> {
    let (first, last) = text.split_once('-')?;
    let first = first.parse().ok()?;
    let last = last.parse().ok()?;
    Span::tiling(first, last).next().filter(|span| span.last() == last && span.height > 0)
}

fn levels(text: &str) -> Option<u32> {
    let mut numbers = parse_set(text, 33).ok()?.runs.into_iter().flatten();
    numbers.try_fold(0, |all, level| Some(all | 1 << level.checked_sub(1)?))
}
