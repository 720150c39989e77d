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
    html! {
        <details class="live aside" data-testid="byte-trie">
            <summary>{ "What does a real byte trie look like?" }</summary>
            <p>
                { "A real byte trie takes two shortcuts. First, it leaves out the top of the tree. \
                     It cuts the universe into stretches of 65,536 numbers, and stores only the \
                     bottom four levels of each stretch. The highest of those levels has sixteen \
                     nodes. Second, if a stretch holds just a few numbers, it stores them as a \
                     list instead." }
            </p>
            <p>{ "Here is how the sets from chapter 8 are stored." }</p>
            for (set, Shown { name, sizes, .. }) in measured.sets.iter().enumerate() {
                <p class="set-name" style={set_colour(set)}>{ name }</p>
                { of_one_set(&sizes.stretches) }
            }
        </details>
    }
}
