//! Figures that the reader clicks on.

use super::{Sized, framed};
use crate::ui::board::Board;
use crate::ui::board::view::board;
use crate::ui::lesson::kept::{use_kept, use_kept_switch};
use crate::ui::lesson::order::{self, ORDERS};
use crate::ui::lesson::turns::{self, GROUP_SIZES};
use crate::ui::lesson::{duel, essay, limit, pictures, pieces, runs};
use crate::ui::model::Model;
use crate::ui::session::Session;
use crate::ui::story::Sentence;
use yew::prelude::*;

#[hook]
fn use_model(link: &'static str) -> std::rc::Rc<Model> {
    use_memo(link, |link| Session::open(link)).model.clone()
}

/// A number with a bit for each spot of a board, and a way to flip one of them.
#[hook]
fn use_toggled(name: &'static str, initial: u32) -> (u32, Callback<usize>) {
    let (kept, keep) = use_kept(name);
    let bits = kept.map_or(initial, |bits| bits as u32);
    (bits, keep.reform(move |spot: usize| bits as usize ^ 1 << spot))
}

#[component]
pub(super) fn Paths(&Sized { width }: &Sized) -> Html {
    let (set, toggle) = use_toggled("paths", 1 << 7);
    let (last, set_last) = use_kept("last path");
    let (picture, said) = pictures::paths(set, last.unwrap_or(7) as u32, width);
    let click = Callback::from(move |value| {
        toggle.emit(value);
        set_last.emit(value);
    });
    let model = Model::of_small_sets(&[set]);
    framed("paths", board(&picture, set, Some(click)), &said, &model, html! {})
}

#[component]
pub(super) fn Rank(&Sized { width }: &Sized) -> Html {
    let model = use_model(essay::link_of("rank").unwrap_or_default());
    let (chosen, choose) = use_kept("rank");
    let chosen = chosen.unwrap_or(3);
    let (picture, said) = pictures::rank(&model, chosen, width);
    framed("rank", board(&picture, 1 << chosen, Some(choose)), &said, &model, html! {})
}

#[component]
pub(super) fn Directory(&Sized { width }: &Sized) -> Html {
    let model = use_model(pictures::LONGER_SET);
    let (chosen, choose) = use_kept("directory");
    let chosen = chosen.unwrap_or(20);
    let (picture, said) = pictures::directory(&model, chosen, width);
    framed("directory", board(&picture, 1 << chosen, Some(choose)), &said, &model, html! {})
}

#[component]
pub(super) fn OwnProof(&Sized { width }: &Sized) -> Html {
    let model = use_model(essay::link_of("cuts").unwrap_or_default());
    let (cuts, toggle) = use_toggled("cuts", 0);
    let (has_asked, set_asked) = use_kept_switch("other certificates");
    let is_solved = pictures::is_shortest_certificate(&model, cuts);
    let compares = has_asked || is_solved;
    let (picture, said) = pictures::own_proof(&model, cuts, compares, width);
    let controls = html! {
        if !is_solved {
            <div class="row">
                <button onclick={set_asked.reform(move |_| !has_asked)}>
                    { if has_asked { "Hide the answer" } else { "Show the answer" } }
                </button>
            </div>
        }
    };
    framed("cuts", board(&picture, cuts, Some(toggle)), &said, &model, controls)
}

/// A figure of two sets, the first of which the reader changes by clicking.
#[hook]
fn use_changeable_pair(
    name: &'static str,
    initial_set: u32,
    model_of: fn(u32) -> Model,
    draw: fn(&Model, f32) -> (Board, Sentence),
    width: f32,
) -> Html {
    let (first_set, toggle) = use_toggled(name, initial_set);
    let model = model_of(first_set);
    let (picture, said) = draw(&model, width);
    framed(name, board(&picture, first_set, Some(toggle)), &said, &model, html! {})
}

#[component]
pub(super) fn Limit(&Sized { width }: &Sized) -> Html {
    use_changeable_pair("limit", limit::FIRST_SET, limit::model, limit::draw, width)
}

#[component]
pub(super) fn SharedRuns(&Sized { width }: &Sized) -> Html {
    use_changeable_pair("shared-runs", runs::FIRST_SET, runs::model, runs::draw, width)
}

#[component]
pub(super) fn Duel(&Sized { width }: &Sized) -> Html {
    use_changeable_pair("duel", duel::FIRST_SET, duel::model, duel::draw, width)
}

#[component]
pub(super) fn Pieces(&Sized { width }: &Sized) -> Html {
    let (first_set, toggle) = use_toggled("pieces", pieces::FIRST_SET);
    let (picture, said) = pieces::draw(first_set, width);
    let model = Model::of_small_sets(&[0, 0]);
    framed("pieces", board(&picture, first_set, Some(toggle)), &said, &model, html! {})
}

/// The index of the label that the reader chose, and a button for each label.
#[hook]
fn use_choice(name: &'static str, labels: &[&'static str]) -> (usize, Html) {
    let (chosen, choose) = use_kept(name);
    let chosen = chosen.unwrap_or(0);
    let buttons = html! {
        for (index, &label) in labels.iter().enumerate() {
            <button
                aria-pressed={(index == chosen).to_string()}
                onclick={choose.reform(move |_| index)}
            >
                { label }
            </button>
        }
    };
    (chosen, buttons)
}

#[component]
pub(super) fn Turns(&Sized { width }: &Sized) -> Html {
    let (chosen, buttons) = use_choice("turns", &GROUP_SIZES.map(|(_, label)| label));
    let (group_size, _) = GROUP_SIZES[chosen];
    let (picture, said) = turns::draw(group_size, width);
    let model = Model::of_small_sets(&[0, 0]);
    let controls = html! {
        <div class="row" role="group" aria-label="Number of groups">
            <span>{ "Number of groups" }</span>
            { buttons }
        </div>
    };
    framed("turns", board(&picture, 0, None), &said, &model, controls)
}

#[component]
pub(super) fn Orders(&Sized { width }: &Sized) -> Html {
    let model = use_model(essay::link_of("orders").unwrap_or_default());
    let (chosen, buttons) = use_choice("order", &ORDERS.map(|(_, label)| label));
    let (order, _) = ORDERS[chosen];
    let (picture, said) = order::draw(&model, order, width);
    let controls = html! { <div class="row">{ buttons }</div> };
    framed("orders", board(&picture, 0, None), &said, &model, controls)
}
