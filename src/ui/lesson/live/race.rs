//! The race under the interleaving slider.

use super::SizedWithApp;
use crate::ui::lesson::kept::use_kept_switch;
use crate::ui::lesson::race::{self, RACERS, SET_LEN, TIMED_AND_COST};
use crate::ui::session::Action;
use crate::ui::widgets::checkbox;
use crate::ui::widgets::drawing::picture;
use yew::prelude::*;

#[component]
pub(super) fn Race(SizedWithApp { width, app }: &SizedWithApp) -> Html {
    let heats = use_memo((), |()| race::heats());
    let pieces = app.state.pieces;
    let chosen = &heats[pieces - 1];
    let (is_timed, set_timed) = use_kept_switch("timed race");
    let and_cost = if is_timed { TIMED_AND_COST } else { 1 };
    let most = race::highest_cost(&heats, and_cost);
    let costs = chosen.costs(and_cost);
    let bar = |(racer, label): (usize, String)| {
        let (name, tone) = RACERS[racer];
        let style = format!("--share:{}%;--tone:var(--{})", 100 * costs[racer] / most, tone.name());
        html! { <><dt>{ name }</dt><dd {style}>{ label }</dd></> }
    };
    let bars = chosen.labels(and_cost).into_iter().enumerate().map(bar);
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
            <dl class="bars">{ for bars }</dl>
            { picture(
                    &race::draw_plot(&heats, chosen, and_cost, *width),
                    "A plot of each method's steps against δ",
                ) }
            { checkbox("Count each AND as six comparisons", is_timed, set_timed) }
            <figcaption aria-live="polite" data-testid="adaptive">
                { chosen.verdict(and_cost) }
            </figcaption>
        </figure>
    }
}
