//! Single inputs with their right readings, warnings and errors.

use super::{read, read_as};
use crate::input::Format;
use crate::input::files::tests::sets_of;
use crate::testing::test;

/// Checks every case before it fails, so that one run shows them all.
fn assert_all<T: Copy>(cases: &[(&str, T)], fault: impl Fn(&str, T) -> Option<String>) {
    let faults =
        cases.iter().filter_map(|&(text, want)| Some(format!("{text:?}: {}", fault(text, want)?)));
    let faults = Vec::from_iter(faults);
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

/// The sets, and then the warnings.
fn outcome(text: &str) -> (String, String) {
    let found = read(text);
    let warnings = found.as_ref().map(|found| found.remarks.warnings.join(" ")).unwrap_or_default();
    (sets_of(found), warnings)
}

#[test]
fn plain_inputs_read_without_a_warning() {
    let cases = [
        ("array([1, 2, 3])", "1-3"),
        ("array([], dtype=int64)\n[4]", "|4"),
        ("set()\n{1, 2}", "|1 2"),
        ("integer(0)", ""),
        ("c(1:3, 8)", "1-3 8"),
        ("BitMap([7])\nBitMap([7, 9])", "7|7 9"),
        ("RoaringBitmap<[1, 2]>", "1 2"),
        ("array('I', [4, 5])", "4 5"),
        ("Out[3]: array([1., 2.])", "1 2"),
        ("[1. 2. 5.]", "1 2 5"),
        ("<tf.Tensor: shape=(2,), dtype=int32, numpy=array([4, 9], dtype=int32)>", "4 9"),
        ("new int[]{4, 9}", "4 9"),
        ("int a[2] = {4, 9};", "4 9"),
        ("[ \x1b[33m4\x1b[39m, \x1b[33m9\x1b[39m ]", "4 9"),
        ("red -> 1 2\nblue -> 2 3", "1 2|2 3"),
        ("Set(4,9),Set(9,11)", "4 9|9 11"),
        ("[|4; 9|]", "4 9"),
        ("1) \"4\"\n2) \"9\"\n(0.5s)", "4 9"),
        ("(2) [4, 9]", "4 9"),
        ("List(4, 9)\nHashSet(9)", "4 9|9"),
        ("'{4,9}'::int[]", "4 9"),
        ("[(4,), (9,)]", "4 9"),
        ("(4, 9)\n(9, 11)", "4 9|9 11"),
        ("[1 2 3; 2 3 4]", "1-3|2-4"),
        ("[1; 3; 7..9]", "1 3 7-9"),
        ("{1, 3, [7..10)}\n{1, [7..9]}", "1 3 7-9|1 7-9"),
        ("{1,2} {2,3}", "1 2|2 3"),
        ("{:a [1 2] :b [2 3]}", "1 2|2 3"),
        ("{:a=>[1, 2], :b=>[2]}", "1 2|2"),
        ("{\"a #1\": [1, 2],\n \"b\": \"2,3,4\"}", "1 2|2-4"),
        ("{\"0\":101,\"1\":120}", "101 120"),
        ("std::vector<int> a = {4, 9};", "4 9"),
        ("array(2) {\n  [0]=>\n  int(4)\n  [1]=>\n  int(9)\n}", "4 9"),
        ("A =\n\n     1     2     3\n", "1-3"),
        ("A:\nB: 1, 2", "|1 2"),
        ("[[1]]\n[1] 4 9\n\n[[2]]\n[1] 9\n", "4 9|9"),
        ("     [,1] [,2]\n[1,]    4    9\n[2,]    9   11", "4 9|9 11"),
        ("1) (integer) 4\n2) (integer) 9", "4 9"),
        ("1. 4, 9\n2. 9, 11", "4 9|9 11"),
        ("0    101\n2    120\nName: id, dtype: int64", "101 120"),
        ("   user_id\n0      101\n2      120", "101 120"),
        ("   a  b\n0  4  9\n1  9  7", "4 9|7 9"),
        ("\"\",\"x\"\n\"1\",4\n\"2\",9", "4 9"),
        ("\"x\"\n\"1\" 4\n\"2\" 9", "4 9"),
        (",0\n0,101\n1,120", "101 120"),
        ("|    |   a |\n|---:|----:|\n|  0 |   4 |\n|  1 |   9 |", "4 9"),
        ("+----+\n| id |\n+----+\n|  4 |\n|  9 |\n+----+", "4 9"),
        ("id  \n--\n4\n9", "4 9"),
        (
            "shape: (2, 1)\n┌─────┐\n│ id  │\n│ --- │\n│ i64 │\n╞═════╡\n│ 4   │\n│ 9   │\n└─────┘",
            "4 9",
        ),
        (
            "# A tibble: 2 × 2\n      a     b\n  <int> <int>\n1     4     9\n2     9     7",
            "4 9|7 9",
        ),
        ("city      id\nNew York  4\nNew York  9\nRome      9", "4 9|9"),
        ("2023 sales,2024 sales\n4,9\n9,7", "4 9|7 9"),
        ("tag,id\nred,4\ntag,id\nred,9", "4 9"),
        ("tag,ids\nred,4;9\nblue,9", "4 9|9"),
        ("tag,ids\nred,\"4,9,11\"\nblue,\"100,200\"", "4 9 11|100 200"),
        ("id,bitmap\n1,\\x3a3000000100000000000100100000001400c800", "20 200"),
        ("a: OjAAAAEAAAAAAAEAEAAAABQAyAA=\nOjAAAAEAAAAAAAEAEAAAABQAyAA=", "20 200|20 200"),
        ("0x3A3000000100000000000100100000001400C800", "20 200"),
    ];
    assert_all(&cases, |text, sets| {
        let found = outcome(text);
        (found != (sets.into(), String::new())).then(|| format!("{found:?}"))
    });
}

#[test]
fn what_is_skipped_or_doubtful_is_warned_of() {
    let cases = [
        ("", ("", "empty set")),
        (" id\n----\n(0 rows)", ("", "empty set")),
        ("name,id\nab,101\ncd,120", ("101 120", "Skipped column “name”")),
        ("name,id\nab,1\ncd,2\nef,3\ngh,4\nab,5", ("1-5", "--format pairs")),
        ("name,id\nab,1\ncd,2\nTotal,3", ("1 2", "totals")),
        ("name,id,age\nab,1,30\ncd,2,40", ("1 2|30 40", "--format rows")),
        ("set,e1,e2\nab,1,30\ncd,2,40", ("1 30|2 40", "--format columns")),
        ("term,doc,tf\nred,4,1\nred,9,2\nblue,9,1", ("4 9|9", "Skipped column “tf”")),
        ("a,b\n1,2\n1,3\n2,4", ("1 2|2-4", "--format pairs")),
        ("a,b\nNaN,2\n3,4", ("3|2 4", "1 cell with no value")),
        ("1 10\n1 20\n2 20", ("1 10|1 20|2 20", "--format pairs")),
        ("[[1, 10], [1, 20], [2, 20]]", ("1 10|1 20|2 20", "--format pairs")),
        ("red: 1\nred: 2\nblue: 2", ("1|2|2", "--format pairs")),
        ("[[1], [2]]", ("1|2", "--format one-set")),
        ("1, 2,\n3, 4", ("1 2|3 4", "--format one-set")),
        ("1 2 3\n\n2 3 4\n3 4 5", ("1-3|2-4|3-5", "blank line before line 3")),
        ("1\n2\n\n2\n3", ("1-3", "blank line before line 4")),
        ("1 2 ... 5", ("1-5", "read as a range")),
        ("Lists (2024)\n1 2 3", ("1-3", "title")),
        (">>> print(a[:2])\n[4 9]", ("4 9", "command")),
        ("tag,id\n#a,4\nb,9\nb,11", ("9 11", "as a comment")),
        ("Array\n(\n    [0] => 4\n    [1] => 9\n)", ("4 9", "title")),
        ("1 2 x: 3 4", ("3 4", "has numbers in it")),
        ("tag,id\nthé,1\nthé,2\nThe\u{301},3", ("1 2|3", "nearly the same")),
        ("ab,101\ncd,120", ("101|120", "--format one-set")),
        ("set_a,set_b\n1,2\n1,3\n4,4", ("1 4|2-4", "--format pairs")),
        ("Set(3) {4, 9}", ("4 9", "announces 3")),
        (" id\n----\n 4\n(2 rows)", ("4", "counts 2 rows")),
        ("[1] 4 9\n[7] 11", ("4 9|11", "does not continue")),
        ("{\"version\": 2, \"a\": [1], \"b\": [1]}", ("1|1", "Skipped “version: 2”")),
        ("Counter({5: 2, 7: 1})", ("1 2", "keys were skipped")),
    ];
    assert_all(&cases, |text, (sets, warning)| {
        let found = outcome(text);
        (found.0 != sets || !found.1.contains(warning)).then(|| format!("{found:?}"))
    });
}

#[test]
fn each_named_option_gives_the_other_reading() {
    let cases = [
        ("# From\tTo\n1\t10\n1\t20\n2\t20", (Format::Pairs, "10 20|20")),
        ("10 1\n20 1\n30 1\n20 2", (Format::Pairs, "10 20 30|20")),
        ("1 10 7\n1 20 7\n2 20 7", (Format::Pairs, "10 20|20")),
        ("[[1, 10], [1, 20], [2, 20]]", (Format::Pairs, "10 20|20")),
        ("red: 1\nred: 2\nblue: 2", (Format::Pairs, "1 2|2")),
        ("name,id\nab,1\ncd,2", (Format::Pairs, "1|2")),
        ("term_id,doc_id\n1,10\n1,20", (Format::Columns, "1|10 20")),
        ("[[1, 10], [2, 20]]", (Format::Columns, "1 2|10 20")),
        ("name,id,age\nab,1,30\ncd,2,40", (Format::Rows, "1 30|2 40")),
        ("a,b\n1,2,3\n4,5", (Format::Rows, "1-3|4 5")),
        ("ids\n1\n2", (Format::Rows, "1|2")),
        ("1, 2,\n3, 4", (Format::OneSet, "1-4")),
    ];
    assert_all(&cases, |text, (format, sets)| {
        Some(sets_of(read_as(text, format))).filter(|found| found != sets)
    });
}

#[test]
fn what_cannot_be_read_is_refused_with_its_cause() {
    let deep = "[".repeat(100_000);
    let cases = [
        ("[  0   1   2 ... 997 998 999]", "cut it short"),
        ("array([0, 1, ..., 8, 9], shape=(10,))", "cut it short"),
        ("[\n 1, 2,\n ... 98 more items\n]", "cut it short"),
        ("{1, 2, ...}", "cut it short"),
        ("    id\n0    4\n..  ...\n99   9", "cut it short"),
        ("   a  ...  z\n0  4  ...  9", "cut it short"),
        ("+--+\n|id|\n+--+\n| 4|\n+--+\nonly showing top 1 row", "cut it short"),
        ("tag,id\nred\0,10\nred,20", "control characters"),
        ("a = 7 {1,\n 2}", "7 stands beside lists"),
        ("range(0, 10)", "is a formula"),
        ("[1, 2,\n 3", "line 1: the “[” is never closed"),
        ("[[1, 2}]", "no opening bracket"),
        ("[[1],\n [-2]]", "line 2: “-2” is negative"),
        ("array([1, nan])", "“nan” is not a number"),
        ("array([1,200, 3,400])", "thousands separator"),
        ("[1, [2, 3], [4]]", "beside lists"),
        ("OjAAAAEAAAAAAAEAEAAAABQA", "cut short"),
        ("0100000000000000070000003a3000000100000000000100100000001400c800", "64-bit"),
        (include_str!("../../../../../tests/fixtures/report-format-1.json"), "benchmark report"),
        (&deep, "line 1: brackets are nested more than 32 deep"),
        (&deep.replace('[', "[\n"), "line 33: brackets are nested more than 32 deep"),
    ];
    assert_all(&cases, |text, cause| Some(outcome(text).0).filter(|error| !error.contains(cause)));
}
