//! Makes a figure's targets work by pointer and keyboard.

use super::if_some;
use crate::Span;
use crate::ui::figure::{Click, Target};
use gloo_timers::callback::Timeout;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::{Element, SvgElement};
use yew::prelude::*;

/// A panel, and a target in it.
type Place = (usize, usize);
type Panels = Rc<[Rc<[Target]>]>;

#[derive(Properties, PartialEq)]
struct PanelProps {
    number: usize,
    targets: Rc<[Target]>,
}

/// A component of its own, so that a step passes over the panels that it leaves alone.
#[component]
fn Panel(PanelProps { number, targets }: &PanelProps) -> Html {
    let rect = |(index, Target { rect, click, label, .. }): (usize, &Target)| {
        let whole = |length: f32| (length.round() as i32).to_string();
        let role = if *click == Click::Nothing { "img" } else { "button" };
        let tabindex = if (*number, index) == (0, 0) { "0" } else { "-1" };
        let term = if let Click::Explain(term) = click { Some(*term) } else { None };
        html! {
            <rect
                x={whole(rect.left)}
                y={whole(rect.top)}
                width={whole(rect.width.max(1.0))}
                height={whole(rect.height)}
                class={(*click != Click::Nothing).then_some("acts")}
                role={label.as_ref().map(|_| role)}
                tabindex={label.as_ref().map(|_| tabindex)}
                aria-label={label.clone()}
                data-term={term}
                data-place={format!("{number} {index}")}
            />
        }
    };
    html! { <g>{ for targets.iter().enumerate().map(rect) }</g> }
}

fn place_of(event: &Event) -> Option<Place> {
    let place = event.target_dyn_into::<Element>()?.get_attribute("data-place")?;
    let (panel, index) = place.split_once(' ')?;
    panel.parse().ok().zip(index.parse().ok())
}

fn target_of<'a>(panels: &'a Panels, event: &Event) -> Option<&'a Target> {
    let (panel, index) = place_of(event)?;
    panels.get(panel)?.get(index)
}

/// The labelled target that is nearest in a direction: along its row, or in the next row.
fn neighbour(panels: &Panels, from: &Target, (dx, dy): (f32, f32)) -> Option<Place> {
    let (x, y) = from.rect.centre();
    let distance = |target: &Target| {
        let (to_x, to_y) = target.rect.centre();
        let along = (to_x - x) * dx + (to_y - y) * dy;
        let across = ((to_x - x) * dy + (to_y - y) * dx).abs();
        let by_rows = if dy == 0.0 { along + 100.0 * across } else { 100.0 * along + across };
        (along > 1.0 && target.label.is_some()).then_some(by_rows as u32)
    };
    let all = panels.iter().enumerate().flat_map(|(panel, targets)| {
        targets.iter().enumerate().map(move |(index, target)| ((panel, index), target))
    });
    let ranked = all.filter_map(|(place, target)| Some((distance(target)?, place)));
    ranked.min().map(|(_, place)| place)
}

fn focus(group: &NodeRef, (panel, index): Place) -> Option<()> {
    let selector = format!("[data-place='{panel} {index}']");
    let element = group.cast::<Element>()?.query_selector(&selector).ok()??;
    element.unchecked_into::<SvgElement>().focus().ok()
}

#[derive(Properties, PartialEq)]
pub(super) struct TargetsProps {
    pub panels: Panels,
    pub lag_after: Option<usize>,
    pub on_point: Callback<Option<Span>>,
    pub on_click: Callback<(Click, Option<Span>)>,
}

/// The `latest` panels, but after a change of `step` the earlier ones for a moment. They cannot be
/// seen, and nobody aims that fast, so the picture need not wait for them.
#[hook]
fn use_lagging(latest: &Panels, step: Option<usize>) -> Panels {
    const LAG_MS: u32 = 80;
    let catch_up = use_force_update();
    let shown = use_mut_ref(|| latest.clone());
    let last_step = use_mut_ref(|| step).replace(step);
    let timer = use_mut_ref(|| None);
    if step.zip(last_step).is_some_and(|(step, last)| step != last) {
        timer.replace(Some(Timeout::new(LAG_MS, move || catch_up.force_update())));
    } else {
        shown.replace(latest.clone());
    }
    shown.borrow().clone()
}

#[component]
pub(super) fn Targets(props: &TargetsProps) -> Html {
    let TargetsProps { panels: latest, lag_after, on_point, on_click } = props;
    let panels = &use_lagging(latest, *lag_after);
    let group = use_node_ref();
    let focused_span = use_mut_ref(|| None::<Span>);
    // One tooltip serves all, and names the target under the pointer.
    let tooltip = use_state_eq(|| None::<String>);
    let onkeydown = {
        let panels = panels.clone();
        let on_click = on_click.clone();
        let group = group.clone();
        move |event: KeyboardEvent| {
            let Some(target) = target_of(&panels, &event) else { return };
            let direction = match event.key().as_str() {
                "ArrowLeft" => Some((-1.0, 0.0)),
                "ArrowRight" => Some((1.0, 0.0)),
                "ArrowUp" => Some((0.0, -1.0)),
                "ArrowDown" => Some((0.0, 1.0)),
                "Enter" | " " => None,
                _ => return,
            };
            event.prevent_default();
            match direction {
                Some(way) => _ = neighbour(&panels, target, way).and_then(|to| focus(&group, to)),
                None => on_click.emit((target.click, target.span)),
            }
        }
    };
    // Not `mouseover`, which also fires when a figure appears under a pointer that is at rest.
    let onmousemove = {
        let panels = panels.clone();
        let tooltip = tooltip.setter();
        on_point.reform(move |event: MouseEvent| {
            let target = target_of(&panels, &event)?;
            tooltip.set(target.label.clone());
            target.span
        })
    };
    let onmouseout = {
        let focused_span = focused_span.clone();
        on_point.reform(move |_| *focused_span.borrow())
    };
    let onfocusin = {
        let panels = panels.clone();
        let focused_span = focused_span.clone();
        on_point.reform(move |event: FocusEvent| {
            let span = target_of(&panels, &event).and_then(|target| target.span);
            focused_span.replace(span);
            span
        })
    };
    let onfocusout = on_point.reform(move |_| {
        focused_span.take();
        None
    });
    let onclick = {
        let panels = panels.clone();
        let latest = latest.clone();
        if_some(on_click, move |event: MouseEvent| {
            let target = target_of(&panels, &event)?;
            let is_in_the_picture = latest.iter().any(|panel| panel.contains(target));
            is_in_the_picture.then_some((target.click, target.span))
        })
    };
    // A click must not move the focus here, or the arrow keys would stop stepping.
    let onmousedown = |event: MouseEvent| event.prevent_default();
    html! {
        <g
            class="targets"
            ref={group}
            {onkeydown}
            {onfocusin}
            {onfocusout}
            {onmousemove}
            {onmouseout}
            {onmousedown}
            {onclick}
        >
            <title>{ tooltip.as_deref().unwrap_or_default() }</title>
            for (number, targets) in panels.iter().enumerate() {
                <Panel {number} targets={targets.clone()} />
            }
        </g>
    }
}
