//! Figures that the reader clicks on.

use super::{Sized, framed};
use crate::ui::board::view::board;
use crate::ui::lesson::{essay, limit, pictures};
use crate::ui::model::Model;
use crate::ui::session::Session;
use yew::prelude::*;

#[hook]
fn use_model(link: &'static str) -> std::rc::Rc<Model> {
    use_memo(link, |link| Session::open(link)).model.clone()
}

#[component]
pub(super) fn Paths(&Sized { width }: &Sized) -> Html {
    let state = use_state(|| (1u32 << 7, 7));
    let (set, last) = *state;
    let (picture, said) = pictures::paths(set, last, width);
    let toggle = Callback::from(move |value: usize| state.set((set ^ 1 << value, value as u32)));
    framed(
        "paths",
        board(&picture, set, Some(toggle)),
        &said,
        &Model::of_small_sets(&[set]),
        html! {},
    )
}

#[component]
pub(super) fn Rank(&Sized { width }: &Sized) -> Html {
    let model = use_model(essay::link_of("rank").unwrap_or_default());
    let chosen = use_state(|| 3);
    let (picture, said) = pictures::rank(&model, *chosen, width);
    let picked = 1 << *chosen;
    framed(
        "rank",
        board(&picture, picked, Some(Callback::from(move |bit| chosen.set(bit)))),
        &said,
        &model,
        html! {},
    )
}

#[component]
pub(super) fn Directory(&Sized { width }: &Sized) -> Html {
    let model = use_model(pictures::LONGER_SET);
    let chosen = use_state(|| 20);
    let (picture, said) = pictures::directory(&model, *chosen, width);
    let picked = 1 << *chosen;
    framed(
        "directory",
        board(&picture, picked, Some(Callback::from(move |bit| chosen.set(bit)))),
        &said,
        &model,
        html! {},
    )
}

#[component]
pub(super) fn OwnProof(&Sized { width }: &Sized) -> Html {
    let model = use_model(essay::link_of("cuts").unwrap_or_default());
    let cuts = use_state(|| 0u32);
    let has_asked = use_state(|| false);
    let picked = *cuts;
    let is_solved = pictures::is_shortest_certificate(&model, picked);
    let compares = *has_asked || is_solved;
    let (picture, said) = pictures::own_proof(&model, picked, compares, width);
    let toggle = Callback::from(move |cut: usize| cuts.set(picked ^ 1 << cut));
    let is_pressed = *has_asked;
    let controls = html! {
        <div class="row">
            <button
                aria-pressed={compares.to_string()}
                disabled={is_solved}
                onclick={move |_| has_asked.set(!is_pressed)}
            >
                { "Compare with other certificates" }
            </button>
        </div>
    };
    framed("cuts", board(&picture, picked, Some(toggle)), &said, &model, controls)
}

#[component]
pub(super) fn Limit(&Sized { width }: &Sized) -> Html {
    let first_set = use_state(|| limit::FIRST_SET);
    let picked = *first_set;
    let model = limit::model(picked);
    let (picture, said) = limit::draw(&model, width);
    let toggle = Callback::from(move |value: usize| first_set.set(picked ^ 1 << value));
    framed("limit", board(&picture, picked, Some(toggle)), &said, &model, html! {})
}
