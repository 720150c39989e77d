//! Each format as people save it, its errors and limits, and seeded damage that must never panic.

use super::*;
use crate::input::{Runs, write_runs};
use crate::testing::{RngExt, rng, test};
use prost::Message;
use std::io::Write;

pub(super) const EVERYTHING: Keep =
    Keep { min_len: 0, only: None, budget_bytes: 1 << 24, as_arrays: false };

fn source(name: &str, bytes: &[u8]) -> Source {
    Source {
        name: name.into(),
        size: bytes.len() as u64,
        content: Box::new(Cursor::new(bytes.to_vec())),
    }
}

pub(super) fn collect_as(bytes: &[u8], asked: &ReadAs, keep: &Keep) -> Result<Collection, String> {
    read_collection(&mut [source("f", bytes)], asked, keep, &|_| {})
}

fn collect(bytes: &[u8], format: Format, keep: &Keep) -> Result<Collection, String> {
    collect_as(bytes, &ReadAs { format, ..ReadAs::default() }, keep)
}

/// The sets as `1-3|7`, or the error.
pub(super) fn sets_of(outcome: Result<Collection, String>) -> String {
    let text = |list: &List| write_runs(list.elements.to_runs(), " ");
    outcome
        .map_or_else(|error| error, |found| Vec::from_iter(found.lists.iter().map(text)).join("|"))
}

fn read_as(bytes: impl AsRef<[u8]>, format: Format) -> String {
    sets_of(collect(bytes.as_ref(), format, &EVERYTHING))
}

fn read(bytes: impl AsRef<[u8]>) -> String {
    read_as(bytes, Format::Auto)
}

fn names(bytes: impl AsRef<[u8]>) -> Vec<String> {
    collect(bytes.as_ref(), Format::Auto, &EVERYTHING)
        .unwrap()
        .lists
        .into_iter()
        .filter_map(|list| list.name)
        .collect()
}

fn words(values: &[u32]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::new(3));
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn zstd(bytes: &[u8]) -> Vec<u8> {
    ruzstd::encoding::compress_to_vec(bytes, ruzstd::encoding::CompressionLevel::Fastest)
}

fn npy(dtype: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let header = format!("{{'descr': '{dtype}', 'fortran_order': False, 'shape': {shape}, }}\n");
    [npy::MAGIC, &[1, 0, header.len() as u8, 0], header.as_bytes(), data].concat()
}

fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        writer.start_file(*name, zip::write::SimpleFileOptions::DEFAULT).unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

fn ciff(lists: &[(&str, &[i32])]) -> Vec<u8> {
    let header = ciff::Header {
        version: 1,
        num_postings_lists: lists.len() as i32,
        num_docs: 1,
        total_docs: 2000,
    };
    let mut bytes = header.encode_length_delimited_to_vec();
    for (term, gaps) in lists {
        let postings = gaps.iter().map(|&gap| ciff::Posting { gap }).collect();
        bytes.extend(
            ciff::PostingsList { term: term.as_bytes().into(), postings }
                .encode_length_delimited_to_vec(),
        );
    }
    [bytes, vec![0]].concat()
}

fn roaring(values: &[u32]) -> Vec<u8> {
    let mut bytes = Vec::new();
    roaring::RoaringBitmap::from_iter(values).serialize_into(&mut bytes).unwrap();
    bytes
}

const TWO_SETS: &str = "1 3 1200|3 5";
const TEXTS: [&str; 19] = [
    "Report,,\n,,\n1,3,1200\n3,5,\n",
    "cafés,thés,remark\n1,3,ok\n3,5,ok\n1200,,ok\n",
    "1,3,1200\n3,5\n",
    "Lists for 2024, all of them\n\n# a comment\n1 3 1200  # another\n  \n3 5",
    "cafés: 1, 3, 1200\nthés = {3, 5}\n",
    "[1, 3, 1200]\n[3, 5]",
    "cafés,1,3,1200\nthés,3,5,\n",
    "cafés,thés\n1,3\n3,5\n1200,\n",
    "cafés;thés;\n1,0;3,0;\n3,0;;\n;;\n1200,0;5,0;\n",
    "cafés\tthés\n1\t\n3\t3\n1.2E+03\t5",
    "sep=,\n\"cafés\", \"thés\"\n\"1\", \"3\"\n\"3\", \"5\"\n\"1200\", \"\"\n",
    "Export\nRows,3\n\ncafés,thés\nid,id\n1,3\n3,5\n1200\n",
    ",cafés,thés\n0,1.0,3.0\n1,3.0,5.0\n2,1200.0,\n",
    "cafés,thés,remark\n1,3,ok\n3,5,fine\n1200,,\n",
    "```csv\ncafés,thés\n１,3\n3,5\n1200,\n```\n",
    "[[1, 3, 1200], [5, 3]]",
    "{\"cafés\": [1.0, 3, 1.2e3],\n \"thés\": [\"3\", 5]}",
    "```json\n[[1,3,1200],[3,5]]\n```",
    "My sets:\nA: 1 3 1200\nB: 3 5",
];

/// `text` with each kind of line end, in each encoding that can hold it.
pub(super) fn encodings(text: &str) -> Vec<Vec<u8>> {
    let mut files = vec![gzip(text.as_bytes()), zstd(text.as_bytes())];
    for line_end in ["\n", "\r\n", "\r"] {
        let text = text.replace('\n', line_end);
        for text in [&text, &format!("\u{feff}{text}")] {
            files.push(text.clone().into_bytes());
            files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
            files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        }
        if let (bytes, _, false) = encoding_rs::WINDOWS_1252.encode(&text) {
            files.push(bytes.into_owned());
        }
    }
    files
}

#[test]
fn every_text_layout_survives_every_encoding_and_line_end() {
    for text in TEXTS {
        let is_named = text.contains("cafés") && !text.contains("id,id");
        for file in encodings(text) {
            assert_eq!(read(&file), TWO_SETS, "{text}");
            assert!(!is_named || names(&file) == ["cafés", "thés"], "{text}");
        }
    }
}

#[test]
fn names_that_look_like_code_are_only_names() {
    let want = ["=1+1", "<img onerror=x>", "\\input{x}"];
    assert_eq!(names(want.join(";") + "\n1;2;3\n"), want);
    assert_eq!(names(want.map(|name| format!("{name}: 1, 2\n")).concat()), want);
    assert!(read("a,b\n1,2\n3,=1+1").contains("line 3, column “b”: “=1+1”"));
}

#[test]
fn one_number_a_line_is_one_set_unless_the_user_says_rows() {
    assert_eq!([read("ids\n5\n1\n2\n3\n"), read("[\n1,\n2\n]")], ["1-3 5", "1 2"]);
    assert_eq!(read_as("5\n1\n", Format::Rows), "5|1");
    assert_eq!(read_as("1\t3\n3\t5\n1200\t\n", Format::Columns), TWO_SETS);
    assert_eq!(read_as("1  3\n3 5\n1200", Format::Columns), TWO_SETS);
}

#[test]
fn doubtful_text_is_refused_with_its_place_and_cause() {
    let cases = [
        ("a,b\n", "f: there are no sets in it; line 1 is “a,b”"),
        ("1,2,x\n3", "f: line 1: “x” at character 5 is not a number"),
        ("x,1,2\n3,4", "f: line 1: “x” at character 1 is not a number"),
        ("a,b\n\n1,2\n#REF!,4", "f: line 4, column “a”: “#REF!” is not a number"),
        ("a,b\nabout 1,2\n3,4", "f: line 2, column “a”: “about 1” is not a number"),
        ("#N/A\n1\n2", "f: line 1: “#N/A” at character 1 is not a number"),
        (
            "a,b\n1,2\n\"1,200\",4",
            "f: line 3, column “a”: “1,200” may hold a \
             thousands separator",
        ),
        ("a;b\n1.200;4", "f: line 2, column “a”: “1.200” may hold a thousands separator"),
        ("a,b\n1,2\n1,200,4", "f: line 3 has more cells than the table's 2"),
        ("7\n1,200\n", "f: line 2: “1,200” may hold a thousands separator"),
        ("7\n1\u{a0}200\n", "f: line 2: “1\u{a0}200” may hold a thousands separator"),
        (
            "1,3,\"1,200\"\n3,5",
            "f: line 1: “1,200” at character 6 may hold a \
             thousands separator",
        ),
        (
            "1;3;1\u{a0}200\n3;5",
            "f: line 1: “1\u{a0}200” at character 5 may hold a thousands separator",
        ),
        ("3\n1200, 3, a: 1", "f: line 2: “a:” at character 10 is not a number"),
        ("[[1], [-2]]", "f: line 1: “-2” is negative"),
        ("%PDF-1.7", "f: this is a PDF"),
    ];
    for (text, start) in cases {
        assert!(read(text).starts_with(start), "{text:?} gave {}", read(text));
    }
}

#[test]
fn binary_formats_are_told_by_content() {
    let docs = words(&[1, 2000, 3, 1, 3, 1200, 2, 3, 5]);
    let terms = ciff(&[("café", &[1, 2, 1197]), ("tea", &[3, 2])]);
    let archive = zip(&[
        ("d/", b""),
        ("d/s10", &gzip(b"3,5")),
        ("__MACOSX/._s2", b"\0"),
        ("d/s2", &roaring(&[1, 3, 1200])),
    ]);
    let frames =
        [zstd(&docs[..10]), b"\x50\x2a\x4d\x18\x01\0\0\0x".into(), zstd(&docs[10..])].concat();
    let matrix = npy("<u4", "(2, 3)", &words(&[1200, 1, 3, 3, 5, 5]));
    let arrays = zip(&[
        ("a.npy", &npy(">i2", "(3,)", &[0, 1, 0, 3, 4, 176])),
        ("b.npy", &npy("|u1", "(2, 1)", &[5, 3])),
    ]);
    let deflate64 = include_bytes!("../../../tests/fixtures/deflate64.zip");
    for file in [&frames, &matrix, &arrays, &deflate64[..]] {
        assert_eq!(read(file), TWO_SETS);
    }
    for file in [&docs, &docs[8..], &gzip(&docs), &terms, &gzip(&terms), &archive] {
        assert_eq!(read(file), TWO_SETS);
    }
    assert_eq!([names(&terms), names(&archive)], [["café", "tea"], ["s2", "s10"]]);
    assert_eq!(read_as(&docs, Format::DocsHeaderless), format!("2000|{TWO_SETS}"));
    assert_eq!(collect(&docs, Format::Auto, &EVERYTHING).unwrap().universe, 2000);
    let files = &mut [source("s10", b"3,5"), source("S2", b"1 3 1200")];
    assert_eq!(sets_of(read_collection(files, &ReadAs::default(), &EVERYTHING, &|_| {})), TWO_SETS);
}

#[test]
fn a_saved_byte_trie_is_read_and_its_ranges_stay_ranges() {
    let saved = |ranges: Runs| ByteTrie::from_ranges(ranges).unwrap().to_bytes();
    let small = saved(vec![1..=1, 60..=70, 65_530..=65_540]);
    assert_eq!(read(&small), "1 60-70 65530-65540");
    assert_eq!(read(zip(&[("a", &gzip(&small)), ("b", &saved(vec![]))])), "1 60-70 65530-65540|");
    assert_eq!(read(saved(vec![5..=u32::MAX])), "5-4294967295");
    assert_eq!(read(&small[..9]), "f: saved byte trie, byte 9: the set is cut short");
}

#[test]
fn damaged_binary_files_name_the_list_and_the_byte() {
    let cases = [
        (
            words(&[1, 9, 1, 4, 2, 5, 5]),
            "f: list 1, byte 24: values must increase, but 5 follows 5",
        ),
        (words(&[1, 9, 2, 4, 9]), "f: list 0, byte 16: 9 is outside the universe [0..9)"),
        (words(&[1, 9, u32::MAX, 4]), "f: list 0, byte 16: the file is cut short"),
        (ciff(&[("a", &[1]), ("b", &[4, 0])]), "f: list 1, byte 18: documents must increase"),
        (ciff(&[("a", &[1, 1])])[..15].to_vec(), "f: list 0, byte 10: the file is cut short"),
        (roaring(&[1, 2, 3])[..19].to_vec(), "f: Roaring bitmap, byte 19: the file is cut short"),
        (zip(&[("[Content_Types].xml", b"")]), "f: this is a spreadsheet"),
        ([&words(&[1, 0, 7])[..], &roaring(&[1])].concat(), "f: this is a 64-bit Roaring bitmap"),
        (b"\x05\0\x09\0\0\0\x01\0\x02\xc6\xb5\0\0".into(), "f: this is a frozen Roaring bitmap"),
        (b"PAR1\x15\x04".into(), "f: this is a Parquet file"),
        (npy("<i4", "(2,)", &words(&[4, u32::MAX])), "f: value 1 is -1"),
        (npy("<i4", "(3,)", &words(&[4, 5])), "f: this .npy file is cut short"),
        (npy("<U1", "(1,)", &words(&[4])), "f: this .npy array has the type “<U1”"),
        (zstd(b"1 2 3")[..9].into(), "f: after byte 0: this zstd data is damaged"),
    ];
    for (bytes, start) in cases {
        assert!(read(&bytes).starts_with(start), "{}", read(&bytes));
    }
}

#[test]
fn limits_refuse_bombs_and_nesting() {
    assert!(read(gzip(&gzip(&gzip(b"1")))).contains("nested more than 2 deep"));
    assert!(
        read(gzip(&gzip(&[b' '; 1 << 20]).repeat(200)))
            .contains("unpacks to over 100 times its size")
    );
    assert!(read(zstd(&[b' '; 1 << 20]).repeat(200)).contains("unpacks to over 100 times"));
}

#[test]
fn left_out_lists_keep_their_numbers_and_are_counted() {
    let keep = Keep {
        min_len: 2,
        only: Some(Wanted::numbers([0, 1, 3, 4])),
        budget_bytes: 1 << 20,
        as_arrays: true,
    };
    let found = collect(b"1 2\n5-5\n1 2\n0-4294967295\n3 4", Format::Auto, &keep).unwrap();
    assert_eq!(
        (Vec::from_iter(found.lists.iter().map(|list| list.number)), found.total_lists),
        (vec![0, 4], 5)
    );
    let left_out =
        ["shorter than 2", "that no query uses", "that did not fit the 1 MiB memory budget"];
    assert_eq!(
        found.remarks.notes[1..],
        left_out.map(|reason| format!("Left out 1 list {reason}."))
    );
}

#[test]
fn query_logs_as_they_come() {
    let log = |text: &[u8]| {
        let log = QueryLog::read(&mut source("log", text)).unwrap();
        Vec::from_iter(log.queries().map(|terms| Vec::from_iter(terms).join(" "))).join("|")
    };
    let text = b"  3 1\r\n\r\n17:2\t2\t99999999999\nqid: 4 5\n";
    for file in [text.to_vec(), gzip(text), zstd(text)] {
        assert_eq!(log(&file), "3 1|2 2 99999999999|4 5");
    }
    assert_eq!(
        log(b"301\tgarden tool\nQ1:windows 95\nred\tblue"),
        "garden tool|windows 95|red blue"
    );
}

#[test]
fn a_log_finds_names_with_colons_spaces_and_commas() {
    let table = "tag,id\nsize:xl,1\nsize:xl,2\nred,1\nred,2\n\"Home, Garden\",1\non sale,2\nxl,2";
    let found = collect(table.as_bytes(), Format::Pairs, &EVERYTHING).unwrap();
    let read = |text: &str| {
        let log = QueryLog::read(&mut source("log", text.as_bytes())).unwrap();
        let queries = log.as_read_for(&found).queries();
        Vec::from_iter(queries.map(|terms| Vec::from_iter(terms).join("+"))).join("|")
    };
    assert_eq!(read("size:xl red\nred,size:xl\nsize:xl"), "size:xl+red|red+size:xl|size:xl");
    assert_eq!(read("\"Home, Garden\" red\n7: red xl"), "Home, Garden+red|red+xl");
    assert_eq!(read("on sale, size:xl\non sale"), "on sale+size:xl|on sale");
    assert_eq!(read("Q1:\"red xl\"\nQ2:size:xl"), "red+xl|size:xl");
}

#[test]
fn a_stray_byte_in_utf_8_gets_a_warning_and_plain_windows_text_none() {
    let warnings = |bytes| collect(bytes, Format::Auto, &EVERYTHING).unwrap().remarks.warnings;
    assert!(warnings(b"caf\xc3\xa9: 1 2\nca\xfff\xc3\xa9: 2 3")[0].contains("partly UTF-8"));
    assert_eq!(warnings(b"caf\xe9: 1 2\nth\xe9: 2 3"), [""; 0]);
}

#[test]
fn a_column_named_as_row_numbers_is_not_the_elements() {
    for name in ["row_id", "RowNum", "rowid", "row number"] {
        assert_eq!(read(format!("{name},product_id,tag\n1,70,a\n2,90,b\n3,90,a")), "70 90|90");
    }
}

#[test]
fn sets_are_found_by_number_or_by_name() {
    let found =
        collect(b"Red: 1 2\nred: 2 3\n0: 4 5\n70: 6 7\nBlue: 8 9", Format::Auto, &EVERYTHING)
            .unwrap();
    let find = |words: &[&str]| {
        let directory = Directory::new(&found, words.iter().copied());
        let lists = Vec::from_iter(words.iter().map(|word| directory.find(word).ok()));
        (lists, directory.doubt(words.iter().copied()).is_some())
    };
    assert_eq!(find(&["red", "blue", "RED", "1"]), (vec![Some(1), Some(4), None, Some(1)], false));
    assert_eq!(find(&["0", "=0"]), (vec![Some(0), Some(2)], true));
    assert_eq!(find(&["0", "70"]), (vec![Some(2), Some(3)], false));
    assert_eq!(find(&["1", "70"]), (vec![Some(1), None], true));
}

/// `TRIESET_FUZZ_ROUNDS` makes this a long fuzzing run.
#[test]
fn damaged_files_give_an_error_or_valid_sets() {
    let mut seeds = Vec::from_iter(TEXTS.map(|text| text.as_bytes().to_vec()));
    let docs = words(&[1, 2000, 3, 1, 3, 1200, 2, 3, 5]);
    seeds.extend([
        gzip(&docs),
        zip(&[("a", &docs)]),
        zstd(&docs),
        npy("<u4", "(3, 3)", &docs),
        docs,
        ciff(&[("a", &[1, 2]), ("b", &[3])]),
        roaring(&[1, 70_000]),
    ]);
    let mut rng = rng(1);
    for _ in 0..crate::testing::fuzz_rounds(2500) {
        let mut bytes = seeds[rng.random_range(0..seeds.len())].clone();
        for _ in 0..rng.random_range(1..4) {
            let at = rng.random_range(0..=bytes.len());
            let other = &seeds[rng.random_range(0..seeds.len())];
            let from = rng.random_range(0..other.len());
            let insert = if rng.random() {
                vec![rng.random()]
            } else {
                other[from..other.len().min(from + rng.random_range(0..6))].to_vec()
            };
            bytes.splice(
                at..bytes.len().min(at + [0, 1, 1, 4, 999][rng.random_range(0..5)]),
                insert,
            );
        }
        let chosen = [Format::Rows, Format::Columns, Format::Pairs, Format::OneSet, Format::Docs];
        let format = chosen.get(rng.random_range(0..8)).copied().unwrap_or(Format::Auto);
        match collect(
            &bytes,
            format,
            &Keep { budget_bytes: 1 << 16, as_arrays: true, ..EVERYTHING },
        ) {
            Ok(found) => assert!(found.lists.iter().all(|list| {
                let values = list.elements.clone().into_values();
                values.is_sorted_by(|a, b| a < b)
                    && values.last().is_none_or(|&last| u64::from(last) < found.universe)
            })),
            Err(message) => assert!(message.starts_with("f: ") && message.len() > 10),
        }
        if let Ok(log) = QueryLog::read(&mut source("f", &bytes)) {
            assert!(log.terms().all(|term| !term.is_empty()));
        }
    }
}
