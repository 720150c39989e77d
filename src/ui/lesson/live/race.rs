//! The race under the interleaving slider.

use super::SizedWithApp;
use crate::ui::lesson::race::{self, RACERS};
use crate::ui::lesson::race_plot;
use crate::ui::session::Action;
use crate::ui::state::MOST_PIECES;
use crate::ui::widgets::drawing::picture;
use yew::prelude::*;

#[component]
pub(super) fn Race(SizedWithApp { width, app }: &SizedWithApp) -> Html {
    let heats = use_memo((), |()| race::heats());
    let pieces = app.state.pieces;
    let chosen = &heats[pieces - 1];
    let most = race::most_work(&heats);
    let work = chosen.work();
    let bar = |(racer, words): (usize, String)| {
        let (name, tone) = RACERS[racer];
        let style = format!("--share:{}%;--tone:var(--{})", 100 * work[racer] / most, tone.name());
        html! { <><dt>{ name }</dt><dd {style}>{ words }</dd></> }
    };
    let slide = app.on_input(|text| Action::SlidePieces(text.parse().unwrap_or(1)));
    html! {
        <figure class="live" data-testid="live-race">
            { picture(&race::draw_sets(chosen, *width), "The groups of the two sets") }
            <label class="slider">
                <span>{ chosen.groups_in_words() }</span>
                <input
                    type="range"
                    min="1"
                    max={MOST_PIECES.to_string()}
                    value={pieces.to_string()}
                    oninput={slide}
                />
            </label>
            <dl class="bars">{ for chosen.work_in_words().into_iter().enumerate().map(bar) }</dl>
            { picture(
                    &race_plot::draw(&heats, chosen, *width),
                    "A plot of each method's work against δ",
                ) }
            <figcaption aria-live="polite" data-testid="adaptive">{ chosen.verdict() }</figcaption>
        </figure>
    }
}
