//! The view that shows why the algorithm is adaptive.

use super::adaptive::{SET_LEN, Sample, UNIVERSE, draw};
use crate::text::counted;
use crate::ui::session::Action;
use crate::ui::widgets::Props;
use crate::ui::widgets::drawing::{picture, use_room};
use yew::prelude::*;

#[component]
pub(crate) fn AdaptiveView(Props { app }: &Props) -> Html {
    let node = use_node_ref();
    let pieces = app.state.pieces;
    let room = use_room(&node);
    let samples = use_memo((), |()| Vec::from_iter((1..=SET_LEN).map(Sample::new)));
    let chosen = &samples[pieces - 1];
    let link = samples[pieces - 1].link();
    let summary = format!(
        "δ = {}, and the trie certificate has {} intervals; δ lg(u/δ) is {:.0}.",
        chosen.delta,
        chosen.certificate.len(),
        chosen.bound()
    );
    let slide = app.on_input(|text| Action::SlidePieces(text.parse().unwrap_or(1)));
    html! {
        <div class="essay">
            <div class="prose">
                <h2>{ "The work follows the difficulty, not the size" }</h2>
                <p>
                    {
                        format!(
                            "These two sets always have {SET_LEN} elements each, out of u = \
                             {UNIVERSE}. A merge would always take about the same time. Drag the \
                             slider to interleave them."
                        )
                    }
                </p>
                <label class="slider">
                    <span>{ format!("Each set in {}", counted(pieces as u64, "piece")) }</span>
                    <input
                        type="range"
                        min="1"
                        max={SET_LEN.to_string()}
                        value={pieces.to_string()}
                        oninput={slide}
                    />
                </label>
                <p class="finding" role="status" data-testid="adaptive">{ &summary }</p>
                <p>
                    {
                        "Any algorithm must prove its answer, by cutting the universe into \
                         intervals that each hold one result or miss some set. The shortest such \
                         proof has δ intervals."
                    }
                </p>
                <p>
                    {
                        "The tries can cut only where they halve, so one interval of length L may \
                         take about lg L of theirs. Over δ intervals that adds up to O(δ lg(u/δ)) \
                         nodes, whatever the sizes of the sets."
                    }
                </p>
                <button onclick={app.on_click(Action::Load(link))}>
                    { "Step through these sets" }
                </button>
            </div>
            <div ref={node}>
                if let Some((width, _)) = room {
                    {
                        picture(
                            &draw(&samples, chosen, width),
                            format!("A plot of certificate size against δ. {summary}"),
                        )
                    }
                }
            </div>
        </div>
    }
}
