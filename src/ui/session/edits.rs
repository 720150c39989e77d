//! The changes of the state that take more than a line.

use crate::input::{self, Runs, normalize, write_runs};
use crate::ui::model::Model;
use crate::ui::state::{State, link};

impl State {
    pub(super) fn load(&mut self, link: &str) {
        let (mut loaded, _) = link::read(link);
        loaded.bench = std::mem::take(&mut self.bench);
        loaded.theme = self.theme;
        loaded.round = self.round;
        *self = loaded;
    }

    pub(super) fn remove_set(&mut self, set: usize) {
        if self.sets.len() > 1 && set < self.sets.len() {
            self.sets.remove(set);
            let below = (1u8 << set) - 1;
            self.folded = (self.folded & below) | (self.folded >> 1 & !below);
        }
    }

    pub(super) fn replace_sets(&mut self, texts: Vec<String>) {
        self.sets = texts.into_iter().map(Into::into).collect();
        self.universe = "".into();
        self.search = None;
        self.window = None;
        self.folded = 0;
        self.unfolded = 0;
    }

    /// Removes `value` if all the chosen sets have it, or else adds it to them.
    pub(super) fn toggle_element(&mut self, model: &Model, only: Option<usize>, value: u32) {
        let chosen = only.map_or(0..model.sets.len(), |set| set..set + 1);
        let has_value = |runs: &Runs| runs.iter().any(|run| run.contains(&value));
        let removes = model.sets[chosen.clone()].iter().all(has_value);
        for set in chosen {
            let mut runs = without(&model.sets[set], value);
            if !removes {
                runs.push(value..=value);
            }
            let (_, name_end) = input::split_name(&self.sets[set]);
            let name = &self.sets[set][..name_end];
            let gap = if name.is_empty() { "" } else { " " };
            let elements = write_runs(normalize(runs), ",");
            self.sets[set] = format!("{name}{gap}{elements}").into();
        }
    }

    /// An empty field stands for the default, and stays out of the link.
    pub(super) fn set_bench_field(&mut self, key: &'static str, text: String) {
        if text.is_empty() {
            self.bench.remove(key);
        } else {
            self.bench.insert(key, text.into());
        }
    }
}

fn without(runs: &Runs, value: u32) -> Runs {
    let mut kept = Runs::new();
    for run in runs {
        if *run.start() < value {
            kept.push(*run.start()..=(value - 1).min(*run.end()));
        }
        if *run.end() > value {
            kept.push((value + 1).max(*run.start())..=*run.end());
        }
    }
    kept
}
