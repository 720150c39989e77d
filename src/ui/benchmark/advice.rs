//! The parts of a report that are prose: what to pick, why, and what to do next.

use crate::bench::reading::advice::Pick;
use crate::bench::reading::next_step::SOURCE;
use crate::bench::reading::percent;
use crate::bench::report::Report;
use crate::ui::browser::export::copy;
use crate::ui::glossary::view::explained;
use crate::ui::preview;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

const INSTALL: &str = "cargo install --locked --path . --features croaring";

/// `stage` goes first while the report is not whole, and then there is no advice.
pub(super) fn verdict(report: &Report, stage: Option<&str>, is_running: bool) -> Html {
    let advice = report.advice().filter(|_| stage.is_none());
    html! {
        <div
            class="finding"
            data-testid="bench-verdict"
            aria-live={if is_running { "off" } else { "polite" }}
        >
            if let Some([choice, reasons]) = advice {
                <p class="advice">{ choice }{ " " }</p>
                <p>{ reasons }{ " " }</p>
            }
            <p>{ stage }{ report.verdict() }{ " " }</p>
            if !is_running { { preview::warnings(&report.caveats()) } }
        </div>
    }
}

fn with_units_attached(text: String) -> String {
    let attach = |text: String, unit| text.replace(&format!(" {unit} "), &format!("\u{a0}{unit} "));
    ["µs", "ms", "ms.", "s", "MB,", "KB,"].into_iter().fold(text, attach)
}

pub(super) fn picks(report: &Report) -> Html {
    let card = |Pick { role, name, cost, gives_up }| {
        html! {
            <li>
                <p class="role">{ role }</p>
                <h3>{ name }</h3>
                <p>{ with_units_attached(cost) }</p>
                <p class="hint">{ gives_up }</p>
            </li>
        }
    };
    let picks = report.picks();
    html! {
        if !picks.is_empty() {
            <ul class="picks" data-testid="bench-picks">{ for picks.into_iter().map(card) }</ul>
        }
    }
}

pub(super) fn reasons(report: &Report) -> Html {
    html! {
        if report.shape.is_some() {
            <h3>{ "Why: what these lists are like" }</h3>
            <div class="reasons" data-testid="bench-why">
                for (heading, text) in report.reasons() {
                    <p><b>{ heading }{ ". " }</b>{ explained(&text) }</p>
                }
                <p>
                    <b>{ "Blocks. " }</b>
                    { "The byte trie picks a form for each block of 65,536 values. These hold the \
                         elements:" }
                </p>
                <dl class="work">
                    for form in report.forms() {
                        <dt><b>{ form.form }</b>{ ": " }{ form.meaning }</dt>
                        <dd style={format!("--share:{:.1}%", 100.0 * form.share)}>
                            { format!("{}, in {}", percent(form.share), form.blocks) }
                        </dd>
                    }
                </dl>
            </div>
        }
    }
}

#[derive(Properties, PartialEq)]
struct CodeProps {
    code: AttrValue,
}

#[component]
fn Code(CodeProps { code }: &CodeProps) -> Html {
    let copied = use_state(|| None::<(AttrValue, bool)>);
    let onclick = {
        let code = code.clone();
        let copied = copied.setter();
        move |_| {
            let code = code.clone();
            let copied = copied.clone();
            spawn_local(async move { copied.set(Some((code.clone(), copy(&code).await))) });
        }
    };
    let label = match copied.as_ref().filter(|(text, _)| text == code) {
        None => "Copy",
        Some((_, true)) => "Copied",
        Some((_, false)) => "Select it to copy",
    };
    html! {
        <div class="snippet">
            <pre tabindex="0">{ code }</pre>
            <button class="link" {onclick}>{ label }</button>
        </div>
    }
}

/// A caption's commands stand between backticks.
fn caption(text: &str) -> Html {
    let part = |(index, part): (usize, &str)| match index % 2 {
        0 => html! { { part } },
        _ => html! { <code>{ part }</code> },
    };
    html! { <p>{ for text.split('`').enumerate().map(part) }</p> }
}

pub(super) fn next_step(report: &Report) -> Html {
    let how_to_repeat = format!(
        "Repeat this run natively. `{INSTALL}` in a clone of this project installs the command, \
         with CRoaring as one more contender."
    );
    html! {
        <div class="next-step" data-testid="bench-next">
            <h3>{ "The next step" }</h3>
            if let Some(url) = SOURCE {
                <p>{ "This project's source is at " }<a href={url}>{ url }</a>{ "." }</p>
            } else {
                <p>
                    { "This project is in no registry yet, and this copy of the site names no \
                         repository. Ask whoever runs it for the source." }
                </p>
            }
            if let Some(command) = &report.command {
                { caption(&how_to_repeat) }
                <Code code={command.clone()} />
            }
            for snippet in report.snippets().into_iter().flatten() {
                { caption(&snippet.caption) }
                <Code code={snippet.code} />
            }
        </div>
    }
}
