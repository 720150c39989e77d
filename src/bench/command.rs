//! The command line that repeats a run.

use super::settings::{Operation, Settings};
use crate::input::Format;

/// As a POSIX shell needs it.
fn quoted(word: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "_-./,:=+@".contains(c);
    if !word.is_empty() && word.chars().all(is_plain) {
        return word.into();
    }
    format!("'{}'", word.replace(char::is_control, "?").replace('\'', r"'\''"))
}

/// It names only the settings that differ from the defaults.
pub(super) fn line(settings: &Settings, files: &[&str], log: Option<&str>) -> String {
    fn changed<T: PartialEq + ToString>(own: T, default: T) -> Option<String> {
        (own != default).then(|| own.to_string())
    }
    let default = Settings::default();
    let number = |value: Option<u64>| value.map(|value| value.to_string());
    let options = [
        ("generate", files.is_empty().then(|| settings.generator.id().into())),
        ("format", changed(settings.read_as.format.id(), Format::Auto.id())),
        ("key", settings.read_as.key.clone()),
        ("element", settings.read_as.element.clone()),
        ("op", changed(settings.operation.id(), Operation::default().id())),
        ("queries", log.map(String::from)),
        ("terms", changed(settings.terms, default.terms)),
        ("count", number(settings.queries)),
        ("min-len", number(settings.min_len)),
        ("seed", changed(settings.seed, default.seed)),
        ("only", changed(settings.only.join(","), String::new())),
        ("threads", number(settings.threads)),
        ("rounds", changed(settings.rounds, default.rounds)),
        ("memory", changed(settings.memory_mib, default.memory_mib)),
    ];
    let mut words = vec!["trieset bench".to_owned()];
    for file in files {
        let looks_like_a_flag = file.starts_with('-') && *file != "-";
        words.push(quoted(&format!("{}{file}", if looks_like_a_flag { "./" } else { "" })));
    }
    for (flag, value) in options {
        let Some(value) = value else { continue };
        let joint = if value.starts_with('-') { '=' } else { ' ' };
        words.push(format!("--{flag}{joint}{}", quoted(&value)));
    }
    words.join(" ")
}
