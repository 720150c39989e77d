//! Shows scenes: measures the room for one, draws it, and makes a figure's targets work by pointer
//! and keyboard.

use super::if_some;
use crate::Span;
use crate::ui::browser;
use crate::ui::figure::{Click, Target};
use crate::ui::scene::{Colours, Scene};
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver, SvgElement};
use yew::prelude::*;

/// Above this screen size the page's text grows, as www/styles/base.css has it, and drawings grow
/// with it.
const LAPTOP: (f64, f64) = (1366.0, 768.0);

/// Up to this width the page is one column. A figure then sets its own height, and aims to fit
/// above the player.
const ONE_COLUMN: f64 = 860.0;
const PINNED_HEIGHT: f32 = 220.0;

/// The room in an element, in units of a scene. `None` until it has been laid out.
#[hook]
pub(crate) fn use_room(node: &NodeRef) -> Option<(f32, f32)> {
    let room = use_state_eq(|| None);
    let setter = room.setter();
    use_effect_with(node.clone(), move |node| {
        let element = node.cast::<Element>();
        let measured = node.clone();
        let measure = move || {
            let pixels = |side: Result<JsValue, JsValue>| {
                side.ok().and_then(|side| side.as_f64()).unwrap_or(0.0)
            };
            let screen =
                (pixels(browser::window().inner_width()), pixels(browser::window().inner_height()));
            let scale = (screen.0 / LAPTOP.0).min(screen.1 / LAPTOP.1).max(1.0) as f32;
            if let Some(element) =
                measured.cast::<Element>().filter(|element| element.client_width() > 0)
            {
                let height = if screen.0 <= ONE_COLUMN {
                    screen.1 as f32 - PINNED_HEIGHT
                } else {
                    element.client_height() as f32
                };
                setter.set(Some((
                    (element.client_width() as f32 / scale).max(240.0),
                    height / scale,
                )));
            }
        };
        measure();
        // On the next frame, because drawing resizes the element, which an observer may not do.
        let measure = Closure::<dyn Fn()>::new(measure).into_js_value();
        let on_resize = Closure::<dyn Fn()>::new(move || {
            _ = browser::window().request_animation_frame(measure.unchecked_ref())
        });
        let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok();
        observer.iter().zip(&element).for_each(|(observer, element)| observer.observe(element));
        move || {
            observer.iter().for_each(ResizeObserver::disconnect);
            drop(on_resize);
        }
    });
    *room
}

/// The markup is ours, and `Scene` escapes every label.
fn layers(scene: &Scene) -> Html {
    let piece = |(key, markup): (u64, String)| {
        html! { <g {key}>{ Html::from_html_unchecked(markup.into()) }</g> }
    };
    let pieces = |moving| scene.svg_pieces(Colours::Themed, moving).into_iter().map(piece);
    html! { <g aria-hidden="true"><g>{ for pieces(false) }</g><g>{ for pieces(true) }</g></g> }
}

fn view_box(scene: &Scene) -> String {
    format!("0 0 {} {}", scene.width as u32, scene.height.ceil() as u32)
}

pub(crate) fn picture(scene: &Scene, description: impl Into<AttrValue>) -> Html {
    html! {
        <svg class="drawing" viewBox={view_box(scene)} role="img" aria-label={description.into()}>
            { layers(scene) }
        </svg>
    }
}

pub(crate) fn interactive(
    scene: &Scene,
    targets: Vec<Target>,
    on_point: Callback<Option<Span>>,
    on_click: Callback<(Click, Option<Span>)>,
) -> Html {
    let label = "The tries and their certificate. Arrow keys move between nodes; Enter adds, \
                 removes or zooms.";
    html! {
        <svg
            class="drawing"
            viewBox={view_box(scene)}
            role="group"
            aria-label={label}
            data-testid="figure"
        >
            { layers(scene) }
            <Targets targets={Rc::from(targets)} {on_point} {on_click} />
        </svg>
    }
}

#[derive(Properties, PartialEq)]
struct TargetsProps {
    targets: Rc<[Target]>,
    on_point: Callback<Option<Span>>,
    on_click: Callback<(Click, Option<Span>)>,
}

/// The labelled target that is nearest in a direction: along its row, or in the next row.
fn neighbour(targets: &[Target], from: usize, (dx, dy): (f32, f32)) -> Option<usize> {
    let (x, y) = targets.get(from)?.rect.centre();
    let distance = |(index, target): (usize, &Target)| {
        let (to_x, to_y) = target.rect.centre();
        let along = (to_x - x) * dx + (to_y - y) * dy;
        let across = ((to_x - x) * dy + (to_y - y) * dx).abs();
        let rows = if dy == 0.0 { along + 100.0 * across } else { 100.0 * along + across };
        (along > 1.0 && target.label.is_some()).then_some((rows as u32, index))
    };
    targets.iter().enumerate().filter_map(distance).min().map(|(_, index)| index)
}

#[component]
fn Targets(TargetsProps { targets, on_point, on_click }: &TargetsProps) -> Html {
    let group = use_node_ref();
    let has_focus = use_mut_ref(|| None::<Span>);
    let index_of = |event: &Event| {
        event.target_dyn_into::<Element>()?.get_attribute("data-index")?.parse::<usize>().ok()
    };
    let target_of = {
        let targets = targets.clone();
        move |event: &Event| targets.get(index_of(event)?).map(|target| (target.click, target.span))
    };
    let focus = {
        let group = group.clone();
        move |index: usize| {
            group
                .cast::<Element>()?
                .query_selector(&format!("[data-index='{index}']"))
                .ok()??
                .unchecked_into::<SvgElement>()
                .focus()
                .ok()
        }
    };
    let onkeydown = {
        let targets = targets.clone();
        let on_click = on_click.clone();
        let target_of = target_of.clone();
        move |event: KeyboardEvent| {
            let direction = match event.key().as_str() {
                "ArrowLeft" => (-1.0, 0.0),
                "ArrowRight" => (1.0, 0.0),
                "ArrowUp" => (0.0, -1.0),
                "ArrowDown" => (0.0, 1.0),
                "Enter" | " " => (0.0, 0.0),
                _ => return,
            };
            event.prevent_default();
            match direction {
                (0.0, 0.0) => {
                    target_of(&event).into_iter().for_each(|target| on_click.emit(target))
                }
                _ => {
                    _ = index_of(&event)
                        .and_then(|from| neighbour(&targets, from, direction))
                        .and_then(&focus)
                }
            }
        }
    };
    let pointed = target_of.clone();
    let focused = target_of.clone();
    let focus_memory = has_focus.clone();
    let out_memory = has_focus.clone();
    let onfocusin = on_point.reform(move |event: FocusEvent| {
        focus_memory.replace(focused(&event).and_then(|(_, span)| span));
        *focus_memory.borrow()
    });
    let rect = |(index, Target { rect, click, label, .. }): (usize, &Target)| {
        let [x, y, width, height] = [rect.left, rect.top, rect.width, rect.height]
            .map(|length| (length.round() as i32).to_string());
        let role = label.as_ref().map(|_| if *click == Click::Nothing { "img" } else { "button" });
        let tabindex = label.as_ref().map(|_| if index == 0 { "0" } else { "-1" });
        html! {
            <rect
                {x}
                {y}
                {width}
                {height}
                rx="4"
                {role}
                {tabindex}
                aria-label={label.clone()}
                data-index={index.to_string()}
            />
        }
    };
    html! {
        <g
            class="targets"
            ref={group}
            {onkeydown}
            {onfocusin}
            onmouseover={
                on_point.reform(move |event: MouseEvent| pointed(&event).and_then(|(_, span)| span))
            }
            onmouseout={on_point.reform(move |_| *out_memory.borrow())}
            onfocusout={on_point.reform(move |_| { has_focus.take(); None })}
            // A click must not move the focus here, or the arrow keys would stop stepping.
            onmousedown={|event: MouseEvent| event.prevent_default()}
            onclick={if_some(on_click, move |event: MouseEvent| target_of(&event))}
        >
            { for targets.iter().enumerate().map(rect) }
        </g>
    }
}
