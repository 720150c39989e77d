//! The race under the interleaving slider.

use super::SizedWithApp;
use crate::text::counted;
use crate::ui::lesson::race::{self, RACERS, SET_LEN};
use crate::ui::lesson::race_plot;
use crate::ui::session::Action;
use crate::ui::widgets::drawing::picture;
use yew::prelude::*;

#[component]
pub(super) fn Race(SizedWithApp { width, app }: &SizedWithApp) -> Html {
    let heats = use_memo((), |()| race::heats());
    let pieces = app.state.pieces;
    let chosen = &heats[pieces - 1];
    let most = race::most_work(&heats);
    let bar = |((name, unit, tone), work): ((&'static str, &str, crate::ui::scene::Tone), u64)| {
        let style = format!("--share:{}%;--tone:var(--{})", 100 * work / most, tone.name());
        html! { <><dt>{ name }</dt><dd {style}>{ counted(work, unit) }</dd></> }
    };
    let slide = app.on_input(|text| Action::SlidePieces(text.parse().unwrap_or(1)));
    html! {
        <figure class="live" data-testid="live-race">
            { picture(&race::draw_sets(chosen, *width), "The two sets along the universe") }
            <label class="slider">
                <span>{ format!("{} groups in all", 2 * pieces) }</span>
                <input
                    type="range"
                    min="1"
                    max={SET_LEN.to_string()}
                    value={pieces.to_string()}
                    oninput={slide}
                />
            </label>
            <dl class="bars">{ for RACERS.into_iter().zip(chosen.work).map(bar) }</dl>
            { picture(
                    &race_plot::draw(&heats, chosen, *width),
                    "A plot of each method's steps against δ",
                ) }
            <figcaption aria-live="polite" data-testid="adaptive">{ chosen.verdict() }</figcaption>
        </figure>
    }
}
