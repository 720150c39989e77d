//! A board, with its spots as buttons laid over the picture.

use super::{Board, Face, Spot};
use crate::ui::widgets::drawing::picture;
use yew::prelude::*;

/// `on_pick` gets a spot's index. Without it the spots are only drawn, as on paper.
pub(crate) fn board(board: &Board, picked: u32, on_pick: Option<Callback<usize>>) -> Html {
    let width = board.scene.width;
    let height = board.scene.height.ceil();
    let permille = |length: f32, whole: f32| {
        let tenths = (1000.0 * length / whole).round() as i32;
        format!("{}.{}%", tenths / 10, tenths % 10)
    };
    let spot = |(index, Spot { rect, face, label }): (usize, &Spot)| {
        let is_picked = picked >> index & 1 == 1;
        let (kind, text) = match face {
            Face::Bit if on_pick.is_none() && picked == 0 => ("bit", ""),
            Face::Bit => ("bit", if is_picked { "1" } else { "0" }),
            Face::Text(text) => ("text", text.as_str()),
            Face::Ring => ("ring", ""),
            Face::Cut => ("cut", ""),
        };
        let class = classes!("spot", kind, is_picked.then_some("picked"));
        let style = format!(
            "left:{};top:{};width:{};height:{}",
            permille(rect.left, width),
            permille(rect.top, height),
            permille(rect.width, width),
            permille(rect.height, height)
        );
        let spoken = match face {
            Face::Bit => format!("{label} is {text}"),
            _ => label.clone(),
        };
        match &on_pick {
            Some(on_pick) => html! {
                <button
                    {class}
                    {style}
                    aria-label={spoken}
                    aria-pressed={is_picked.to_string()}
                    onclick={on_pick.reform(move |_| index)}
                >
                    { text }
                </button>
            },
            None => html! { <span {class} {style}>{ text }</span> },
        }
    };
    html! {
        <div class="board">
            { picture(&board.scene, board.description.clone()) }
            { for board.spots.iter().enumerate().map(spot) }
        </div>
    }
}
