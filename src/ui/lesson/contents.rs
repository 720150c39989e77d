//! The list of chapters, which marks the one that is being read.

use crate::ui::browser;
use gloo_events::EventListener;
use yew::prelude::*;

/// A chapter is being read once its heading is within this share of the screen from the top.
const READING_LINE: f64 = 0.4;

pub(super) fn heading_id(chapter: usize) -> String {
    format!("chapter-{}", chapter + 1)
}

fn chapter_being_read(chapter_count: usize) -> Option<usize> {
    let screen_height = browser::window().inner_height().ok()?.as_f64()?;
    let has_begun = |&chapter: &usize| {
        let heading = browser::document().get_element_by_id(&heading_id(chapter));
        let top = heading.map(|heading| heading.get_bounding_client_rect().top());
        top.is_some_and(|top| top < READING_LINE * screen_height)
    };
    (0..chapter_count).rfind(has_begun)
}

#[derive(Properties, PartialEq)]
pub(super) struct ContentsProps {
    pub titles: Vec<&'static str>,
    pub on_choose: Callback<usize>,
}

#[component]
pub(super) fn Contents(ContentsProps { titles, on_choose }: &ContentsProps) -> Html {
    let current = use_state_eq(|| None);
    let set_current = current.setter();
    use_effect_with(titles.len(), |&chapter_count| {
        let follow = move |_: &Event| set_current.set(chapter_being_read(chapter_count));
        let listener = EventListener::new(&browser::document(), "scroll", follow);
        move || drop(listener)
    });
    let entry = |(chapter, &title): (usize, &&'static str)| {
        let mark = (*current == Some(chapter)).then_some("location");
        let onclick = on_choose.reform(move |_| chapter);
        html! { <li aria-current={mark}><button class="link" {onclick}>{ title }</button></li> }
    };
    html! { <nav aria-label="Chapters"><ol>{ for titles.iter().enumerate().map(entry) }</ol></nav> }
}
