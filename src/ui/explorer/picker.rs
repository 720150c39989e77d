//! Chooses a few lists from a file that has many.

use crate::bench::protocol::{Catalogue, Listed};
use crate::input::MOST_EXPLAINED;
use crate::text::{counted, grouped};
use crate::ui::state::MOST_SETS;
use crate::ui::widgets::{Dialog, Same, checkbox, error, value_of};
use yew::prelude::*;

const MOST_SHOWN: usize = 200;

#[derive(Properties, PartialEq)]
pub(super) struct PickerProps {
    pub catalogue: Same<Catalogue>,
    /// With the lists' numbers.
    pub on_pick: Callback<Vec<u64>>,
    pub on_close: Callback<()>,
    /// How the file was read, with the other ways.
    pub children: Html,
}

fn objection(chosen: &[&Listed]) -> Option<String> {
    let elements: u64 = chosen.iter().map(|list| list.len).sum();
    if chosen.len() > MOST_SETS {
        return Some(format!("The explorer draws at most {MOST_SETS} sets"));
    }
    (elements > MOST_EXPLAINED).then(|| {
        let limit = grouped(MOST_EXPLAINED);
        format!("These have {} elements, and the explorer stops at {limit}", grouped(elements))
    })
}

#[component]
pub(super) fn Picker(PickerProps { catalogue, on_pick, on_close, children }: &PickerProps) -> Html {
    let Catalogue { name, lists, suggestion } = &*catalogue.0;
    // As indices into `lists`.
    let chosen = use_state(|| Vec::from_iter(suggestion.iter().flat_map(|(pair, _)| *pair)));
    let query = use_state(String::new);
    let wanted = query.trim().to_lowercase();
    let matches = |&index: &usize| lists[index].name.to_lowercase().contains(&wanted);
    let mut found = Vec::from_iter((0..lists.len()).filter(matches));
    // An exact name comes first, or a short word would be lost among those that contain it.
    found.sort_by_key(|&index| !lists[index].name.eq_ignore_ascii_case(&wanted));

    let toggle = |index: usize| {
        let chosen = chosen.clone();
        Callback::from(move |is_on: bool| {
            let others = chosen.iter().copied().filter(|&other| other != index);
            chosen.set(others.chain(is_on.then_some(index)).collect());
        })
    };
    let row = |&index: &usize| {
        html! {
            <li key={index}>
                { checkbox(lists[index].name.clone(), chosen.contains(&index), toggle(index)) }
                <span>{ counted(lists[index].len, "element") }</span>
            </li>
        }
    };
    let advice = match suggestion {
        Some(([a, b], shared)) => {
            let shared = counted(*shared, "element");
            format!("We suggest {} and {}, which share {shared}.", lists[*a].name, lists[*b].name)
        }
        None => {
            "Among the lists that are small enough to draw, we found no two that overlap.".into()
        }
    };
    let picked = Vec::from_iter(chosen.iter().map(|&index| &lists[index]));
    let objection = objection(&picked);
    let numbers = Vec::from_iter(picked.iter().map(|list| list.number));
    let search = {
        let query = query.setter();
        move |event: InputEvent| query.set(value_of(&event))
    };
    html! {
        <Dialog title="Choose the lists to draw" test_id="picker" {on_close}>
            <p>{ format!("{name} has {}. {advice}", counted(lists.len() as u64, "list")) }</p>
            { children.clone() }
            <label class="labelled wide">
                <span>{ "Search by name" }</span>
                <input type="text" spellcheck="false" autocomplete="off" oninput={search} />
            </label>
            <ul class="choices" aria-label="All lists">
                { for found.iter().take(MOST_SHOWN).map(row) }
            </ul>
            if found.is_empty() {
                <p class="hint" role="status">{ "No list has such a name." }</p>
            } else if found.len() > MOST_SHOWN {
                <p class="hint" role="status">
                    { format!(
                            "These are the first {MOST_SHOWN} of {}. Search to find others.",
                            grouped(found.len() as u64)
                        ) }
                </p>
            }
            <div class="row">
                for &index in chosen.iter() {
                    <button
                        class="chip"
                        aria-label={format!("Leave out {}", lists[index].name)}
                        onclick={toggle(index).reform(|_| false)}
                    >
                        { &lists[index].name }
                        { " ×" }
                    </button>
                }
                <button
                    class="primary"
                    disabled={picked.is_empty() || objection.is_some()}
                    onclick={on_pick.reform(move |_| numbers.clone())}
                >
                    { format!("Open {}", counted(picked.len() as u64, "list")) }
                </button>
            </div>
            { objection.as_deref().map(error) }
        </Dialog>
    }
}
