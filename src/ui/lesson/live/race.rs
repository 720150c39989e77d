//! The race under the interleaving slider.

use super::SizedWithApp;
use crate::ui::lesson::race::{self, RACERS, USUAL_LAST_STOP};
use crate::ui::lesson::race_plot;
use crate::ui::session::Action;
use crate::ui::state::MOST_PIECES;
use crate::ui::widgets::drawing::picture;
use yew::prelude::*;

/// The slider's last stop. A link can ask for more, and then the longer slider stays, so that it
/// does not shrink under the reader's hand.
#[hook]
fn use_last_stop(pieces: usize) -> usize {
    let last_stop = use_mut_ref(|| USUAL_LAST_STOP);
    if pieces > USUAL_LAST_STOP {
        last_stop.replace(MOST_PIECES);
    }
    *last_stop.borrow()
}

#[component]
pub(super) fn Race(SizedWithApp { width, app }: &SizedWithApp) -> Html {
    let pieces = app.state.pieces;
    let last_stop = use_last_stop(pieces);
    let heats = use_memo(last_stop, |&last_stop| race::heats(last_stop));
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
                    max={last_stop.to_string()}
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
