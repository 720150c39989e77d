//! A modal dialog, open for as long as it is rendered.

use super::icon_button;
use super::icons::CROSS;
use js_sys::{Function, Reflect};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(crate) struct DialogProps {
    pub title: AttrValue,
    pub test_id: AttrValue,
    pub on_close: Callback<()>,
    pub children: Html,
}

fn call(dialog: &NodeRef, method: &str) -> Option<()> {
    let dialog = dialog.cast::<Element>()?;
    let method: Function = Reflect::get(&dialog, &method.into()).ok()?.dyn_into().ok()?;
    method.call0(&dialog).ok().map(drop)
}

#[component]
pub(crate) fn Dialog(DialogProps { title, test_id, on_close, children }: &DialogProps) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| _ = call(node, "showModal"));
    // Closing it the browser's way gives the focus back to where it was.
    let close = {
        let node = node.clone();
        Callback::from(move |_| _ = call(&node, "close"))
    };
    html! {
        <dialog
            ref={node}
            aria-label={title}
            data-testid={test_id}
            onclose={on_close.reform(drop)}
        >
            <div class="row heading">
                <h2>{ title }</h2>
                { icon_button("Close", CROSS, true, close) }
            </div>
            { children.clone() }
        </dialog>
    }
}
