//! Keeps a group of SVG nodes in step with a scene, changing as little as it can.
//!
//! A step leaves most of a figure alone. The browser takes far longer to parse, style and lay out a
//! new node than to keep one, and Yew would format every path only to find it unchanged.

use super::Same;
use crate::ui::browser;
use crate::ui::scene::{Attributes, Colours, Element};
use std::collections::VecDeque;
use yew::prelude::*;

/// How many nodes may be dropped in a row before their successors are no longer recognised.
const LOOKAHEAD: usize = 48;

/// Whether a node that shows the first element is a good one to show the second.
type Likeness = fn(&Element, &Element) -> bool;

fn look_alike(old: &Element, new: &Element) -> bool {
    match (old, new) {
        (Element::Path(old, _), Element::Path(new, _)) => old == new,
        (Element::Text(old), Element::Text(new)) => old.font == new.font,
        (Element::Path(..) | Element::Text(_), _) => false,
    }
}

fn look_and_lie_alike(old: &Element, new: &Element) -> bool {
    let has_moved =
        matches!((old, new), (Element::Text(old), Element::Text(new)) if old.at != new.at);
    look_alike(old, new) && !has_moved
}

fn new_node(tag: &str) -> web_sys::Element {
    let node = browser::document().create_element_ns(Some("http://www.w3.org/2000/svg"), tag);
    node.expect("SVG has these tags")
}

/// A node, and what it shows.
struct Painted {
    element: Element,
    node: web_sys::Element,
}

impl Painted {
    fn new(element: &Element) -> Self {
        let painted = Self { element: element.clone(), node: new_node(element.tag()) };
        painted.set(element.geometry());
        painted.set(element.look(Colours::Themed));
        if let Element::Text(_) = element {
            painted.write(&element.content());
        }
        painted
    }

    fn set(&self, attributes: Attributes) {
        for (name, value) in attributes {
            _ = self.node.set_attribute(name, &value);
        }
    }

    fn write(&self, content: &str) {
        match self.node.first_child() {
            Some(text) => text.set_node_value(Some(content)),
            None => self.node.set_text_content(Some(content)),
        }
    }

    fn turn_into(mut self, element: &Element) -> Self {
        if self.element == *element {
            return self;
        }
        // Only a new node starts its animation.
        let are_still = self.element.arrives_from().or(element.arrives_from()).is_none();
        let (has_moved, has_new_look) = match (&self.element, element) {
            (Element::Path(old, _), Element::Path(new, _)) if are_still => (true, old != new),
            (Element::Text(old), Element::Text(new)) if are_still => {
                if old.content != new.content {
                    self.write(&element.content());
                }
                let has_new_font = old.font != new.font;
                let is_a_row = old.pitch.or(new.pitch).is_some();
                (has_new_font || old.at != new.at, has_new_font || is_a_row)
            }
            (Element::Path(..) | Element::Text(_), _) => {
                let replacement = Self::new(element);
                _ = self.node.replace_with_with_node_1(&replacement.node);
                return replacement;
            }
        };
        if has_moved {
            self.set(element.geometry());
        }
        if has_new_look {
            let old_look = self.element.look(Colours::Themed);
            let mut look = element.look(Colours::Themed);
            look.retain(|attribute| !old_look.contains(attribute));
            self.set(look);
        }
        self.element = element.clone();
        self
    }
}

/// The group's children are always the scene's elements in order, whatever it showed before.
struct Group {
    node: web_sys::Element,
    children: Vec<Painted>,
}

impl Group {
    fn new() -> Self {
        let node = new_node("g");
        _ = node.set_attribute("aria-hidden", "true");
        Self { node, children: Vec::new() }
    }

    fn show(&mut self, elements: &[Element]) {
        let mut old = VecDeque::from(std::mem::take(&mut self.children));
        let spare = old.len();
        self.replace(elements, &mut old, spare, &[look_and_lie_alike, look_alike]);
    }

    /// Shows `elements` in place of the first `spare` of the `old` nodes. The first likeness pairs
    /// them off, and the next one those between the pairs.
    fn replace(
        &mut self,
        elements: &[Element],
        old: &mut VecDeque<Painted>,
        mut spare: usize,
        likenesses: &[Likeness],
    ) {
        let Some((are_alike, looser)) = likenesses.split_first() else {
            return self.fill_gap(elements, old, spare);
        };
        let mut shown = 0;
        for (index, element) in elements.iter().enumerate() {
            let mut candidates = old.iter().take(spare.min(LOOKAHEAD));
            let Some(passed) = candidates.position(|it| are_alike(&it.element, element)) else {
                continue;
            };
            self.replace(&elements[shown..index], old, passed, looser);
            self.children.extend(old.pop_front().map(|painted| painted.turn_into(element)));
            shown = index + 1;
            spare -= passed + 1;
        }
        self.replace(&elements[shown..], old, spare, looser);
    }

    /// The same, for nodes that are like none of the elements.
    fn fill_gap(&mut self, elements: &[Element], old: &mut VecDeque<Painted>, spare: usize) {
        let (reusing, added) = elements.split_at(spare.min(elements.len()));
        for element in reusing {
            self.children.extend(old.pop_front().map(|painted| painted.turn_into(element)));
        }
        for unused in old.drain(..spare - reusing.len()) {
            unused.node.remove();
        }
        let follower = old.front().map(|painted| &*painted.node);
        for painted in added.iter().map(Painted::new) {
            _ = self.node.insert_before(&painted.node, follower);
            self.children.push(painted);
        }
    }
}

#[derive(Properties, PartialEq)]
pub(super) struct PainterProps {
    pub elements: Same<[Element]>,
}

#[component]
pub(super) fn Painter(PainterProps { elements }: &PainterProps) -> Html {
    let group = use_mut_ref(Group::new);
    let mut group = group.borrow_mut();
    // Not in an effect, which may come a frame after the sentence that tells of this step.
    group.show(&elements.0);
    Html::VRef(group.node.clone().into())
}
