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

/// An item's `data-closes` may hold a selector for what takes the focus next. Otherwise the menu's
/// button does.
fn close_if_asked(menu: &HtmlDetailsElement, event: &Event) {
    let target = event.target_dyn_into::<Element>();
    let is_inside = menu.contains(target.as_ref().map(AsRef::<Node>::as_ref));
    let item = target.and_then(|target| target.closest("[data-closes]").ok()?);
    let closes = match event.dyn_ref::<KeyboardEvent>() {
        Some(key) => key.key() == "Escape",
        None => !is_inside || item.is_some(),
    };
    if !closes {
        return;
    }
    menu.set_open(false);
    let is_chosen = event.type_() == "click";
    let selector = item.filter(|_| is_chosen).and_then(|item| item.get_attribute("data-closes"));
    let named = selector.and_then(|selector| browser::document().query_selector(&selector).ok()?);
    if let Some(next) = named.or(menu.first_element_child()).filter(|_| is_inside) {
        _ = next.unchecked_into::<HtmlElement>().focus();
    }
}

/// It closes on Escape, on a click outside, and on a click on anything marked `data-closes`.
#[component]
pub(crate) fn Menu(MenuProps { label, children }: &MenuProps) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        let listeners = ["click", "keydown"].map(|kind| {
            let node = node.clone();
            EventListener::new(&browser::document(), kind, move |event| {
                if let Some(menu) = node.cast().filter(HtmlDetailsElement::open) {
                    close_if_asked(&menu, event);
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
