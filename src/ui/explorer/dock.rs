//! The narration, with the player's controls or the practice question under it.

use crate::text::grouped;
use crate::ui::practice::view::practice;
use crate::ui::session::Action;
use crate::ui::state::END;
use crate::ui::story::Sentence;
use crate::ui::widgets::icons::{FIRST, LAST, LEFT, PAUSE, PLAY, RIGHT};
use crate::ui::widgets::{self, App, Select, icon, icon_button};
use gloo_timers::callback::Interval;
use yew::prelude::*;

const STEP_MS: f32 = 1000.0;
const SPEEDS: [&str; 6] = ["0.25", "0.5", "1", "2", "4", "16"];

#[derive(Properties, PartialEq)]
pub(super) struct DockProps {
    pub app: App,
    pub sentence: Sentence,
}

#[component]
pub(super) fn Dock(DockProps { app, sentence }: &DockProps) -> Html {
    let speed = use_state(|| AttrValue::from("1"));
    use_effect_with(
        (app.playing, speed.parse().unwrap_or(1.0), app.send.clone()),
        |(playing, speed, send): &(bool, f32, _)| {
            let send: Callback<Action> = Callback::clone(send);
            let timer = playing
                .then(|| Interval::new((STEP_MS / speed) as u32, move || send.emit(Action::Tick)));
            move || drop(timer)
        },
    );
    let step = app.step();
    let last = app.last_step();
    let practising = app.state.practice;
    let scrub = app.on_input(|text| Action::Seek(text.parse().unwrap_or(0)));
    // The value is set after the maximum, or the browser would clamp it to the old one.
    let slider = use_node_ref();
    use_effect_with((slider.clone(), step, last), |(slider, step, _)| {
        slider
            .cast::<web_sys::HtmlInputElement>()
            .iter()
            .for_each(|slider| slider.set_value(&step.to_string()));
    });
    html! {
        <section class="dock" aria-label="Player">
            <p class="narration" data-testid="narration" aria-live="polite" aria-atomic="true">
                { match &app.score.feedback {
                    Some((true, _)) => html! { <b class="right">{ "Right. " }</b> },
                    Some((false, answer)) => html! {
                        <b class="wrong">{ format!("Not quite: “{answer}”. ") }</b>
                    },
                    None => html! {},
                } }
                { widgets::sentence(sentence, &app.model) }
            </p>
            if practising { { practice(app) } }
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
                    oninput={scrub}
                />
                <span class="count" data-testid="step">
                    { format!("{} / {}", grouped(step as u64), grouped(last as u64)) }
                </span>
                <Select
                    label="Speed"
                    hide_label=true
                    value={(*speed).clone()}
                    on_change={move |chosen: String| speed.set(chosen.into())}
                    options={Vec::from(SPEEDS.map(|speed| (speed.to_owned(), format!("{speed}×"))))}
                />
                <button
                    class="toggle"
                    aria-pressed={practising.to_string()}
                    onclick={app.on_click(Action::TogglePractice)}
                >
                    { "Practice" }
                </button>
            </div>
        </section>
    }
}
