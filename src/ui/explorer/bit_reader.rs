//! Every level's bit vector in full, with positions. A long one is read a page at a time.

use super::byte_reader::ByteReader;
use crate::text::{counted, grouped};
use crate::ui::model::{Model, TrieView};
use crate::ui::widgets::icons::{LEFT, RIGHT};
use crate::ui::widgets::{Dialog, Same, Select, checkbox, icon_button, set_colour, value_of};
use yew::prelude::*;

/// Codes under one position.
const GROUP: u32 = 4;
const PAGE: u32 = 128;
const RESULT: &str = "result";

#[derive(Properties, PartialEq)]
pub(super) struct BitReaderProps {
    pub model: Same<Model>,
    /// `None` is the result.
    pub set: Option<usize>,
    /// With `None` to close.
    pub on_choose: Callback<Option<Option<usize>>>,
}

fn trie_of(model: &Model, set: Option<usize>) -> &dyn TrieView {
    set.map_or(model.result(), |set| model.trie(set.min(model.sets.len() - 1)))
}

#[derive(Properties, PartialEq)]
struct LevelProps {
    model: Same<Model>,
    set: Option<usize>,
    height: u32,
}

#[component]
fn Level(LevelProps { model, set, height }: &LevelProps) -> Html {
    let page = use_state(|| 0u32);
    let trie = trie_of(&model.0, *set);
    let nodes = trie.level(*height);
    let count = nodes.len() as u32;
    let last_page = count.saturating_sub(1) / PAGE;
    let first = (*page).min(last_page) * PAGE;
    let end = count.min(first + PAGE);
    let group = |start: u32| {
        let codes =
            (start..end.min(start + GROUP)).map(|node| trie.code(nodes.start + node).text());
        html! {
            <span>
                <small>{ grouped(2 * u64::from(start) + 1) }</small>
                <code>{ Vec::from_iter(codes).join(" ") }</code>
            </span>
        }
    };
    let name = model.0.level_name(*height);
    let turn = |label: &str, path, to: Option<u32>| {
        let page = page.setter();
        let onclick = Callback::from(move |_| page.set(to.unwrap_or(0)));
        icon_button(format!("{label} bits of {name}"), path, to.is_some(), onclick)
    };
    let go_to_bit = {
        let page = page.setter();
        move |event: InputEvent| {
            if let Ok(bit) = value_of(&event).replace([',', ' '], "").parse::<u32>() {
                page.set(bit.saturating_sub(1) / (2 * PAGE));
            }
        }
    };
    html! {
        <div>
            <dt>{ &name }<small>{ counted(2 * u64::from(count), "bit") }</small></dt>
            <dd>
                <div class="codes">{ for (first..end).step_by(GROUP as usize).map(group) }</div>
                if last_page > 0 {
                    <div class="row">
                        { turn("Earlier", LEFT, (first / PAGE).checked_sub(1)) }
                        { turn("Later", RIGHT, (end < count).then_some(first / PAGE + 1)) }
                        <label class="labelled">
                            <span>{ format!("Go to a bit of {name}") }</span>
                            <input
                                type="text"
                                class="short"
                                inputmode="numeric"
                                oninput={go_to_bit}
                            />
                        </label>
                    </div>
                }
            </dd>
        </div>
    }
}

#[component]
pub(super) fn BitReader(BitReaderProps { model, set, on_choose }: &BitReaderProps) -> Html {
    let names = model.0.names.iter().enumerate().map(|(set, name)| (set.to_string(), name.clone()));
    let options = Vec::from_iter(names.chain([(RESULT.into(), "The whole result".into())]));
    let colour = set.map_or("--tone:var(--result)".into(), set_colour);
    let wants_bytes = use_state(|| false);
    let set_wants_bytes = wants_bytes.setter();
    let choose_bytes = Callback::from(move |wants| set_wants_bytes.set(wants));
    html! {
        <Dialog title="The bit vectors" test_id="bits" on_close={on_choose.reform(|()| None)}>
            <div class="row">
                <Select
                    label="Trie"
                    {options}
                    value={set.map_or(RESULT.into(), |set| set.to_string())}
                    on_change={on_choose.reform(|id: String| Some(id.parse().ok()))}
                />
                if set.is_some() {
                    { checkbox("Store it as a byte trie", *wants_bytes, choose_bytes) }
                }
            </div>
            if let Some(set) = set.filter(|_| *wants_bytes) {
                <ByteReader model={model.clone()} {set} />
            } else {
                <p class="hint">
                    { "A bit vector holds the codes of one level of the trie, and B1 is the top \
                       one. A small number is the position of the bit below it, from 1." }
                </p>
                <dl class="bit-levels" style={colour} tabindex="0">
                    for height in (1..=model.0.root().height).rev() {
                        <Level model={model.clone()} set={*set} {height} />
                    }
                </dl>
            }
        </Dialog>
    }
}
