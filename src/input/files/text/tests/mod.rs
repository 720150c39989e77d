//! Text as people save and paste it: samples of each kind, and random sets in every style.

mod samples;
mod styles;

use crate::input::files::tests::{EVERYTHING, collect_as, encodings, sets_of};
use crate::input::files::{Collection, Keep, Wanted};
use crate::input::{Format, ReadAs};
use crate::testing::{RngExt, fuzz_rounds, rng, test};
use std::collections::BTreeSet;
use styles::{Sets, all_styles};

fn read_as(text: &str, format: Format) -> Result<Collection, String> {
    collect_as(text.as_bytes(), &ReadAs { format, ..ReadAs::default() }, &EVERYTHING)
}

fn read(text: &str) -> Result<Collection, String> {
    read_as(text, Format::Auto)
}

fn values_of(found: &Collection) -> Sets {
    found.lists.iter().map(|list| list.elements.clone().into_values()).collect()
}

/// Elements have four digits or more, which tells them from keys, counts and row numbers.
fn random_sets(seed: u64) -> Sets {
    let mut rng = rng(seed);
    let most = [1030, 99_999, u32::MAX][seed as usize % 3];
    let set = |_| {
        let len = rng.random_range(3..14);
        let mut values = BTreeSet::new();
        while values.len() < len {
            values.insert(rng.random_range(1000..=most));
        }
        Vec::from_iter(values)
    };
    (0..2 + seed % 3).map(set).collect()
}

#[test]
fn random_sets_read_back_from_every_style() {
    for seed in 0..fuzz_rounds(12) as u64 {
        let sets = random_sets(seed);
        for text in all_styles(&sets) {
            let found = read(&text).unwrap_or_else(|error| panic!("{error}\n{text}"));
            assert_eq!(values_of(&found), sets, "\n{text}");
            if text.contains("thé") {
                assert_eq!(found.lists[1].name.as_deref(), Some("thé"), "\n{text}");
            }
        }
    }
}

#[test]
fn every_style_reads_the_same_in_every_encoding_and_line_end() {
    let sets = random_sets(1);
    for text in all_styles(&sets) {
        for file in encodings(&text) {
            let found = collect_as(&file, &ReadAs::default(), &EVERYTHING);
            assert_eq!(found.as_ref().map(values_of), Ok(sets.clone()), "\n{text}");
        }
    }
}

fn is_silent(outcome: &Result<Collection, String>) -> Option<&Collection> {
    outcome.as_ref().ok().filter(|found| found.remarks.warnings.is_empty())
}

#[test]
fn a_damaged_element_gives_the_same_sets_or_is_reported() {
    let mut rng = rng(1);
    for seed in 0..fuzz_rounds(8) as u64 {
        let sets = random_sets(seed);
        for text in all_styles(&sets) {
            let set = &sets[rng.random_range(0..sets.len())];
            let value = set[rng.random_range(0..set.len())].to_string();
            let damages = ["{}x", "-{}", "{}.5", "...", "{}?", "NULL", "{}]", "[{}", "{}00000000"];
            let damage = damages[rng.random_range(0..damages.len())].replace("{}", &value);
            let damaged = text.replacen(&value, &damage, 1);
            if let Some(found) = is_silent(&read(&damaged)) {
                assert_eq!(values_of(found), sets, "\n{damaged}");
            }
        }
    }
}

/// `TRIESET_FUZZ_ROUNDS` makes this a long run of fuzzing.
#[test]
fn no_number_vanishes_without_a_word_whatever_the_damage() {
    let pieces = "(|)|[|]|{|}|,|;|:|=|\"|'|\n|\n\n| |\t|x|é|-|.|...|\\|$|=>|1|[1] |--\n|（|“";
    let pieces = Vec::from_iter(pieces.split('|').chain(["|", ""]));
    let mut rng = rng(1);
    for seed in 0..fuzz_rounds(40) as u64 {
        let sets = random_sets(3 * seed + 1);
        for text in all_styles(&sets) {
            let mut characters = Vec::from_iter(text.chars());
            for _ in 0..rng.random_range(1..3) {
                let at = rng.random_range(0..=characters.len());
                let end = characters.len().min(at + [0, 0, 1, 1, 3, 999][rng.random_range(0..6)]);
                characters.splice(at..end, pieces[rng.random_range(0..pieces.len())].chars());
            }
            let damaged = String::from_iter(characters);
            let Ok(found) = read(&damaged) else { continue };
            let is_element = |value: u32| {
                let has = |list: &crate::input::files::List| {
                    list.elements.to_runs().iter().any(|run| run.contains(&value))
                };
                found.lists.iter().any(has)
            };
            let is_name = |digits: &str| {
                let names = found.lists.iter().filter_map(|list| list.name.as_ref());
                names.chain(&found.remarks.columns).any(|name| name.contains(digits))
            };
            let uncommented =
                damaged.lines().filter(|line| !line.starts_with("# ") && !line.starts_with("#\t"));
            let words =
                uncommented.flat_map(|line| line.split(|c: char| !c.is_ascii_digit() && c != '.'));
            for digits in words.filter(|word| word.len() > 3) {
                let is_lost =
                    digits.parse().is_ok_and(|value| !is_element(value)) && !is_name(digits);
                assert!(!is_lost || !found.remarks.warnings.is_empty(), "{digits} in\n{damaged}");
            }
        }
    }
}

#[test]
fn the_user_picks_the_columns_by_name_or_number() {
    let text = b"user,city,item\n1,Oslo,10\n2,Oslo,20\n1,Rome,30\n";
    let pick = |key: Option<&str>, element: Option<&str>| {
        let [key, element] = [key, element].map(|name| name.map(String::from));
        sets_of(collect_as(text, &ReadAs { format: Format::Auto, key, element }, &EVERYTHING))
    };
    assert_eq!(pick(Some("user"), Some("item")), "10 30|20");
    assert_eq!(pick(Some("CITY"), Some("1")), "1 2|1");
    assert_eq!(pick(None, Some("item")), "10 20 30");
    assert!(pick(Some("town"), None).contains("there is no column “town”"));
}

#[test]
fn ranges_stay_ranges() {
    let keep = Keep { budget_bytes: 1000, as_arrays: false, ..EVERYTHING };
    for text in ["0-4294967295", "[[0..4294967295], [5]]", "tag,ids\nall,\"{0-4294967295}\""] {
        let found = collect_as(text.as_bytes(), &ReadAs::default(), &keep).unwrap();
        assert_eq!(found.lists[0].elements.len(), 1 << 32, "{text}");
    }
}

#[test]
fn a_long_table_of_pairs_streams_under_the_budget() {
    const ROWS: u32 = 120_000;
    let row = |row: u32| format!("\"k,{}\",{}\r\n", row % 4, 1_000_000 + row);
    let text = String::from_iter(["tag,id\r\n".into()].into_iter().chain((0..ROWS).map(row)));
    let kept = |bytes: &[u8], keep: Keep| {
        let found = collect_as(bytes, &ReadAs::default(), &keep).unwrap();
        let lists = found.lists.iter().map(|list| (list.number, list.elements.len()));
        (Vec::from_iter(lists), found.over_budget)
    };
    let utf16 = Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    let two_lists = Keep { budget_bytes: 300_000, ..EVERYTHING };
    assert_eq!(kept(&utf16, two_lists.clone()), (vec![(0, 30_000), (1, 30_000)], 2));
    let last = Keep { only: Some(Wanted::words(["K,3"].into_iter())), ..two_lists };
    assert_eq!(kept(text.as_bytes(), last), (vec![(3, 30_000)], 0));
    let error = read(&(text + "k,x\r\n")).unwrap_err();
    assert_eq!(error, "f: line 120002, column “id”: “x” is not a number");
}
