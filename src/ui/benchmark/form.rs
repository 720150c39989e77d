//! The benchmark's fields. They write to the link, which so repeats the set-up.

use super::run::{Bench, Message};
use crate::bench::catalog;
use crate::bench::report::Report;
use crate::bench::settings::{Generator, Operation, PAPER_MIN_LEN, Settings};
use crate::text::{counted, shortened};
use crate::ui::browser::hosting;
use crate::ui::glossary::view::{explained, question_mark};
use crate::ui::session::Action;
use crate::ui::state::bench_fields;
use crate::ui::widgets::icons::CROSS;
use crate::ui::widgets::{App, Select, checkbox, file_button, icon_button};
use std::collections::BTreeMap;
use std::rc::Rc;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::File;
use yew::prelude::*;

const LARGEST_REPORT: f64 = 4e6;
const FORMATS: &str = "or drop them here: CSV, JSON, text, .docs, CIFF, Roaring, .npy or saved \
    byte tries, plain or compressed";

fn text_of(app: &App, key: &str, default: &str) -> AttrValue {
    app.state.bench.get(key).map_or_else(|| default.to_owned().into(), |text| text.clone().into())
}

fn chosen(name: String, remove: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <p class="chosen"><span>{ name }</span>{ icon_button(remove, CROSS, true, onclick) }</p>
    }
}

fn query_log(bench: &Bench, send: &Callback<Message>) -> Html {
    if let Some(log) = &bench.log {
        let remove = send.reform(|_| Message::Log(None));
        return chosen(shortened(&log.name(), 60), "Use random queries instead", remove);
    }
    let choose = send.reform(|mut files: Vec<File>| Message::Log(files.pop()));
    html! {
        <div class="log">
            { file_button("Use a query log", "bench-log", false, choose) }
            <p class="hint">{ "Each line of it names the lists that one search intersects." }</p>
        </div>
    }
}

fn generator_menu(app: &App) -> Html {
    let option = |generator: Generator| (generator.id().to_owned(), generator.title().to_owned());
    let options = Vec::from(Generator::ALL.map(option));
    let value = text_of(app, "data", Generator::default().id());
    let on_change = app.send.reform(|text| Action::ChooseBenchField { key: "data", text });
    html! {
        <div class="menu-with-term">
            <Select label="Data" {options} {value} {on_change} />
            { question_mark("Gov2") }
        </div>
    }
}

pub(super) fn data_fields(app: &App, bench: &Bench, send: &Callback<Message>) -> Html {
    let operations =
        Vec::from(Operation::ALL.map(|it| (it.id().to_owned(), it.title().to_owned())));
    let name = if let [only] = &bench.files[..] {
        shortened(&only.name(), 60)
    } else {
        counted(bench.files.len() as u64, "file")
    };
    html! {
        <>
            if bench.files.is_empty() {
                { generator_menu(app) }
            } else {
                { chosen(
                            name,
                            "Use generated data instead",
                            send.reform(|_| Message::Files(Vec::new())),
                        ) }
            }
            <div class="drop">
                { file_button("Choose files", "bench-file", true, send.reform(Message::Files)) }
                <p class="hint">{ explained(FORMATS) }</p>
            </div>
            { query_log(bench, send) }
            <Select
                label="Operation"
                options={operations}
                value={text_of(app, "op", Operation::default().id())}
                on_change={app.send.reform(|text| Action::ChooseBenchField { key: "op", text })}
            />
        </>
    }
}

fn contenders(app: &App) -> Html {
    let all = Vec::from_iter(catalog::available().map(|entry| entry.id));
    let only = bench_fields::read(&app.state.bench).0.only;
    let is_none = app.state.bench.get("only").is_some_and(|only| &**only == "none");
    let is_on = |id: &str| !is_none && (only.is_empty() || only.iter().any(|chosen| chosen == id));
    let choose = |ids: Vec<&str>| {
        if ids.len() == all.len() {
            String::new()
        } else if ids.is_empty() {
            "none".into()
        } else {
            ids.join(",")
        }
    };
    let only = |ids| Action::ChooseBenchField { key: "only", text: choose(ids) };
    let toggle = |&id: &&'static str| {
        let stays_on = |other: &&str| is_on(other) != (*other == id);
        let action = only(all.iter().copied().filter(stays_on).collect());
        checkbox(id, is_on(id), app.send.reform(move |_| action.clone()))
    };
    let shortcut = |label: &'static str, ids| {
        html! { <button class="link" onclick={app.on_click(only(ids))}>{ label }</button> }
    };
    html! {
        <fieldset>
            <legend>
                { "Contenders" }
                { shortcut("all", all.clone()) }
                { shortcut("none", Vec::new()) }
            </legend>
            <div class="two-columns">{ for all.iter().map(toggle) }</div>
        </fieldset>
    }
}

async fn read_report(file: File) -> Result<Option<Rc<Report>>, String> {
    let named = |cause: &str| format!("{}: {cause}", shortened(&file.name(), 60));
    if file.size() > LARGEST_REPORT {
        return Err(named("this is too large to be a trieset report"));
    }
    let text = JsFuture::from(file.text())
        .await
        .ok()
        .and_then(|text| text.as_string())
        .ok_or_else(|| named("it cannot be read"))?;
    Report::from_json(&text).map(|report| Some(report.into())).map_err(|cause| named(&cause))
}

pub(super) fn options(
    app: &App,
    errors: &BTreeMap<&str, String>,
    bench: &Bench,
    send: &Callback<Message>,
) -> Html {
    let default = Settings::default();
    let field = |(key, label, placeholder): (&'static str, &'static str, String)| {
        let oninput = app.on_input(move |text| Action::TypeBenchField { key, text });
        html! {
            <label class="labelled spread">
                <span>{ label }</span>
                <input
                    type="text"
                    class="short"
                    value={text_of(app, key, "")}
                    {placeholder}
                    {oninput}
                    aria-invalid={errors.contains_key(key).to_string()}
                />
            </label>
        }
    };
    let fields = [
        ("threads", "Threads", hosting::cores().to_string()),
        ("terms", "Sets in a query, as 2 or 3-5", default.terms.to_string()),
        (
            "count",
            "Queries",
            if bench.log.is_some() { "all".into() } else { Settings::RANDOM_QUERIES.to_string() },
        ),
        (
            "min-len",
            "Shortest list kept",
            if bench.log.is_some() { 0 } else { PAPER_MIN_LEN }.to_string(),
        ),
        ("rounds", "Timed rounds", default.rounds.to_string()),
        ("seed", "Seed", default.seed.to_string()),
        ("memory", "Memory for the lists, MiB", default.memory_mib.to_string()),
    ];
    let load = {
        let send = send.clone();
        Callback::from(move |mut files: Vec<File>| {
            let file = files.swap_remove(0);
            let send = send.clone();
            spawn_local(async move { send.emit(Message::Loaded(read_report(file).await)) });
        })
    };
    html! {
        <>
            <details>
                <summary>{ "Options" }</summary>
                { for fields.map(field) }
                { contenders(app) }
            </details>
            <details>
                <summary>{ "Compare with a saved report" }</summary>
                <p class="hint">
                    { "Load the output of " }
                    <code>{ "trieset bench --json" }</code>
                    { " to see native times beside this page's." }
                </p>
                if let Some(loaded) = &bench.loaded {
                    { chosen(
                            shortened(&loaded.data.name, 60),
                            "Remove the loaded report",
                            send.reform(|_| Message::Loaded(Ok(None))),
                        ) }
                }
                { file_button("Load a report", "bench-load", false, load) }
            </details>
        </>
    }
}
