//! Shows scenes: measures the room for one, and draws it.

use super::Same;
use super::painter::Painter;
use super::targets::Targets;
use crate::Span;
use crate::ui::browser;
use crate::ui::figure::{Click, Target};
use crate::ui::scene::Scene;
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

/// Above this screen size the page's text grows, as www/styles/base.css has it, and drawings grow
/// with it.
const LAPTOP: (f64, f64) = (1366.0, 768.0);
const NARROWEST_FIGURE: f64 = 240.0;

/// The room in an element now, if it is on screen.
fn room_in(element: &Element, narrowest: f64) -> Option<(f32, f32)> {
    let pixels = |side: Result<JsValue, JsValue>| side.ok().and_then(|side| side.as_f64());
    let screen_width = pixels(browser::window().inner_width())?;
    let screen_height = pixels(browser::window().inner_height())?;
    let scale = (screen_width / LAPTOP.0).min(screen_height / LAPTOP.1).max(1.0);
    // Rounded down, so that a drawing is never shrunk. Only the second leaves out a scroll bar.
    let width = element.get_bounding_client_rect().width().min(element.client_width().into());
    let units = (width / scale).floor().max(narrowest);
    let height = (f64::from(element.client_height() - 1) * units / width).floor();
    (width > 0.0).then_some((units as f32, height as f32))
}

/// The room in an element, in units of a scene. `None` until it has been laid out.
#[hook]
pub(crate) fn use_room(node: &NodeRef) -> Option<(f32, f32)> {
    use_room_down_to(node, NARROWEST_FIGURE)
}

/// In less room than `narrowest`, a drawing of that width is shrunk to fit.
#[hook]
pub(crate) fn use_room_down_to(node: &NodeRef, narrowest: f64) -> Option<(f32, f32)> {
    let room = use_state_eq(|| None);
    let setter = room.setter();
    use_effect_with(node.clone(), move |node| {
        let element = node.cast::<Element>();
        let measured = node.clone();
        let measure = move || {
            if let Some(room) = measured.cast().and_then(|element| room_in(&element, narrowest)) {
                setter.set(Some(room));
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

fn layers(scene: &Scene) -> Html {
    html! { <Painter elements={Same(Rc::from(scene.elements(true)))} /> }
}

fn view_box(scene: &Scene) -> String {
    format!("0 0 {} {}", scene.width as u32, scene.height.ceil() as u32)
}

pub(crate) fn picture(scene: &Scene, description: impl Into<AttrValue>) -> Html {
    picture_under(scene, description, Html::default())
}

/// With elements over it that take the pointer.
pub(crate) fn picture_under(scene: &Scene, description: impl Into<AttrValue>, over: Html) -> Html {
    html! {
        <svg class="drawing" viewBox={view_box(scene)} role="img" aria-label={description.into()}>
            { layers(scene) }
            { over }
        </svg>
    }
}

/// The targets follow a moment late whenever the step `lag_after` has changed.
pub(crate) fn interactive(
    scene: &Scene,
    targets: Vec<Vec<Target>>,
    lag_after: Option<usize>,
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
            <Targets
                panels={Rc::from_iter(targets.into_iter().map(Rc::from))}
                {lag_after}
                {on_point}
                {on_click}
            />
        </svg>
    }
}
