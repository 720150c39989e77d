//! The narration, with the player's controls under it.

use crate::text::grouped;
use crate::ui::glossary::view::question_mark;
use crate::ui::session::Action;
use crate::ui::state::END;
use crate::ui::story::{Frame, Sentence, pace};
use crate::ui::widgets::icons::{FIRST, LAST, LEFT, PAUSE, PLAY, RIGHT};
use crate::ui::widgets::{self, App, Select, checkbox, icon, icon_button};
use gloo_timers::callback::Timeout;
use yew::prelude::*;

/// Each speed as it is shown, and in quarters. Parsing a float would add 15 KB to the download.
const SPEEDS: [(&str, u32); 6] =
    [("0.25", 1), ("0.5", 2), ("1", 4), ("2", 8), ("4", 16), ("16", 64)];
/// Sentences of more characters than these are set smaller, so that the dock keeps its height.
const LONG: usize = 165;
const VERY_LONG: usize = 215;

const STALE: &str =
    "The input has a mistake, so this picture is of the last sets that could be read.";

/// What there is to say about a step.
#[derive(Clone, PartialEq)]
pub(super) struct Told {
    sentence: Sentence,
    /// A few words in its place, if the step decides nothing.
    in_passing: Option<String>,
    reading_ms: u32,
    length: usize,
}

impl Told {
    pub fn of(app: &App, frame: &Frame) -> Self {
        let plain = frame.sentence.plain(&app.model);
        Self {
            sentence: frame.sentence.clone(),
            in_passing: frame.in_passing.clone(),
            reading_ms: pace::reading_ms(&plain),
            length: plain.chars().count(),
        }
    }
}

/// Setting a field's value makes Chromium save the history entry again, which takes 80 ms if that
/// holds a long input. The attribute does not, but it moves only a slider that was never dragged.
fn move_slider(slider: &web_sys::HtmlInputElement, step: usize) {
    let step = step.to_string();
    _ = slider.set_attribute("value", &step);
    if slider.value() != step {
        slider.set_value(&step);
    }
}

#[derive(Properties, PartialEq)]
pub(super) struct DockProps {
    pub app: App,
    pub told: Told,
    /// More controls, at the end of the row.
    pub children: Html,
}

#[component]
pub(super) fn Dock(DockProps { app, told, children }: &DockProps) -> Html {
    let speed = use_state(|| AttrValue::from("1"));
    let skims = use_state(|| true);
    let step = app.step();
    let last = app.last_step();
    let in_passing = told.in_passing.as_ref().filter(|_| app.playing && *skims);
    let hold_ms = if in_passing.is_some() { pace::PASSING_MS } else { told.reading_ms };
    let chosen = SPEEDS.iter().find(|(shown, _)| **shown == **speed);
    let hold_ms = 4 * hold_ms / chosen.map_or(4, |(_, quarters)| *quarters);
    use_effect_with(
        (app.playing.then_some(step), hold_ms, app.send.clone()),
        |(step, ms, send)| {
            let send = send.clone();
            let timer = step.map(|_| Timeout::new(*ms, move || send.emit(Action::Tick)));
            move || drop(timer)
        },
    );
    // The value is set after the maximum, or the browser would clamp it to the old one.
    let slider = use_node_ref();
    use_effect_with((slider.clone(), step, last), |(slider, step, _)| {
        if let Some(slider) = slider.cast::<web_sys::HtmlInputElement>() {
            move_slider(&slider, *step);
        }
    });
    let narration = match in_passing {
        _ if app.is_stale() => html! { <span class="aside">{ STALE }</span> },
        Some(title) => html! { <span class="aside">{ title }</span> },
        None => widgets::explained_sentence(&told.sentence, &app.model),
    };
    let size = match told.length {
        ..LONG => None,
        LONG..VERY_LONG => Some("long"),
        VERY_LONG.. => Some("very-long"),
    };
    let choose_skimming = {
        let skims = skims.setter();
        Callback::from(move |on| skims.set(on))
    };
    html! {
        <section class="dock" aria-label="Player">
            <div class="narration" tabindex="0">
                <p class={size} data-testid="narration" aria-live="polite" aria-atomic="true">
                    { narration }
                </p>
            </div>
            <div class="controls">
                <button class="primary play" onclick={app.on_click(Action::TogglePlay)}>
                    { icon(if app.playing { PAUSE } else { PLAY }) }
                    { if app.playing { "Pause" } else { "Play" } }
                </button>
                { icon_button("First step", FIRST, step > 0, app.on_click(Action::Seek(0))) }
                { icon_button("Previous step", LEFT, step > 0, app.on_click(Action::StepBy(-1))) }
                { icon_button("Next step", RIGHT, step < last, app.on_click(Action::StepBy(1))) }
                { icon_button("Last step", LAST, step < last, app.on_click(Action::Seek(END))) }
                <input
                    type="range"
                    ref={slider}
                    aria-label="Step"
                    min="0"
                    max={last.to_string()}
                    oninput={app.on_input(|text| Action::Seek(text.parse().unwrap_or(0)))}
                />
                <span class="count" data-testid="step">
                    { format!("{} / {}", grouped(step as u64), grouped(last as u64)) }
                </span>
                <Select
                    label="Speed"
                    hide_label=true
                    value={(*speed).clone()}
                    on_change={move |chosen: String| speed.set(chosen.into())}
                    options={Vec::from(SPEEDS.map(|(id, _)| (id.to_owned(), format!("{id}×"))))}
                />
                <span class="skim with-mark">
                    { checkbox("Skim", *skims, choose_skimming) }
                    { question_mark("skim") }
                </span>
                { children.clone() }
            </div>
        </section>
    }
}
