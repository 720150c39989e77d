//! How the byte trie stores one of the reader's sets.

use super::stretches::Stretches;
use crate::ByteTrie;
use crate::text::grouped;
use crate::ui::model::Model;
use crate::ui::widgets::Same;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(super) struct ByteReaderProps {
    pub model: Same<Model>,
    pub set: usize,
}

#[component]
pub(super) fn ByteReader(ByteReaderProps { model, set }: &ByteReaderProps) -> Html {
    let runs = model.0.sets.get(*set).into_iter().flatten();
    let trie = ByteTrie::from_iter(runs.cloned().flatten());
    let Stretches { shown, count } = Stretches::of(&trie);
    let share = format!("That is {} of its {} stretches.", shown.len(), grouped(count as u64));
    html! {
        <div class="stretches" tabindex="0">
            <p class="hint">
                { "A byte trie cuts the universe into stretches of 65,536 numbers. A stretch with \
                   just a few numbers or a few runs is stored as a list. Any other stretch is too \
                   wide for one root, so its level 1 has sixteen roots, side by side." }
            </p>
            for stretch in &shown {
                <p>{ &stretch.heading }</p>
                <dl class="bytes">
                    for (name, text) in &stretch.rows { <dt>{ *name }</dt><dd>{ text }</dd> }
                </dl>
            }
            if count == 0 { <p>{ "This set is empty, so no stretch is stored." }</p> }
            if shown.len() < count { <p class="hint">{ share }</p> }
        </div>
    }
}
