//! The fold that shows the byte tries of the sets that the chapter on size measures.

use super::sizes::{Measured, Shown};
use crate::text::grouped;
use crate::ui::lesson::stretches::Stretches;
use crate::ui::widgets::set_colour;
use yew::prelude::*;

fn of_one_set(Stretches { shown, count }: &Stretches) -> Html {
    let share = format!("That is {} of its {} stretches.", shown.len(), grouped(*count as u64));
    html! {
        <>
            for stretch in shown {
                <p class="hint">{ &stretch.heading }</p>
                <dl class="bytes">
                    for (name, text) in &stretch.rows { <dt>{ *name }</dt><dd>{ text }</dd> }
                </dl>
            }
            if shown.len() < *count { <p class="hint">{ share }</p> }
        </>
    }
}

pub(super) fn fold(measured: &Measured) -> Html {
    let introduction = match measured.are_own_sets {
        true => {
            "Here is how the explorer's sets are stored. To see larger sets instead, choose \
             “These examples” in chapter 8."
        }
        false => "Here is how the sets from chapter 8 are stored.",
    };
    html! {
        <details class="live aside" data-testid="byte-trie">
            <summary>{ "What does a real byte trie look like?" }</summary>
            <p>
                { "A real byte trie cuts the universe into stretches of 65,536 numbers, and stores \
                     each stretch by itself. If a stretch holds just a few numbers or a few runs, \
                     they are stored as a list." }
            </p>
            <p>
                { "Otherwise the stretch is cut into sixteen equal parts, and each part gets a \
                     small trie of its own. So level 1 holds sixteen roots. If a part is empty, \
                     its root is all zeros." }
            </p>
            <p>{ introduction }</p>
            for (set, Shown { name, sizes, .. }) in measured.sets.iter().enumerate() {
                <p class="set-name" style={set_colour(set)}>{ name }</p>
                { of_one_set(&sizes.stretches) }
            }
        </details>
    }
}
