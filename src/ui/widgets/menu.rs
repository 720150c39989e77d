//! A drop-down menu.

use crate::ui::browser;
use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlDetailsElement, HtmlElement, Node};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(crate) struct MenuProps {
    pub label: AttrValue,
    pub children: Html,
}

/// A drop-down that closes on Escape, on a click outside, and on a click on anything marked
/// `data-closes`.
#[component]
pub(crate) fn Menu(MenuProps { label, children }: &MenuProps) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        let listeners = ["click", "keydown"].map(|kind| {
            let node = node.clone();
            EventListener::new(&browser::document(), kind, move |event| {
                let Some(menu) = node.cast::<HtmlDetailsElement>().filter(HtmlDetailsElement::open)
                else {
                    return;
                };
                let target = event.target_dyn_into::<Element>();
                let is_inside = menu.contains(target.as_ref().map(AsRef::<Node>::as_ref));
                let closes = match event.dyn_ref::<KeyboardEvent>() {
                    Some(key) => key.key() == "Escape",
                    None => {
                        !is_inside
                            || target.is_some_and(|target| {
                                matches!(target.closest("[data-closes]"), Ok(Some(_)))
                            })
                    }
                };
                menu.set_open(!closes);
                if let (true, Some(summary)) = (closes && is_inside, menu.first_element_child()) {
                    _ = summary.unchecked_into::<HtmlElement>().focus();
                }
            })
        });
        move || drop(listeners)
    });
    html! {
        <details class="menu" ref={node}>
            <summary class="button quiet">{ label }</summary>
            <div class="sheet">{ children }</div>
        </details>
    }
}
