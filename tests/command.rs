//! The `trieset` command, run as users run it.
#![cfg(feature = "cli")]

use serde_json::{Value, json};
use std::io::Write;
use std::process::{Command, Output, Stdio};

/// Standard output on success, standard error on failure. Arguments are split at spaces.
fn trieset(arguments: &str, input: &[u8]) -> Result<String, String> {
    let output = run(arguments, input);
    let text = |bytes| String::from_utf8(bytes).unwrap();
    if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
}

fn run(arguments: &str, input: &[u8]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_trieset"));
    command.args(arguments.split(' ')).current_dir(env!("CARGO_TARGET_TMPDIR"));
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    child.wait_with_output().unwrap()
}

fn json_of(arguments: &str, input: &[u8]) -> Value {
    serde_json::from_str(&trieset(arguments, input).unwrap()).unwrap()
}

fn save(name: &str, content: &str) {
    std::fs::write(format!("{}/{name}", env!("CARGO_TARGET_TMPDIR")), content).unwrap();
}

#[test]
fn explain_gives_the_papers_figures_as_json() {
    let facts = json_of("explain --json --universe 16 1,3,7-12 2,5,7,12,15", b"");
    assert_eq!(
        facts["sets"][0]["levels"],
        json!(["11", "11 11", "11 01 11 10", "01 01 01 11 11 10"])
    );
    assert_eq!(
        (&facts["intersection"], &facts["ranks"]),
        (&json!([7, 12]), &json!([[3, 3], [8, 4]]))
    );
    assert_eq!(
        facts["certificate"]["intervals"],
        json!([
            [0, 1],
            [2, 2],
            [3, 3],
            [4, 5],
            [6, 6],
            [7, 7],
            [8, 11],
            [12, 12],
            [13, 13],
            [14, 15]
        ])
    );
    let with_runs = json_of("explain --json --runs 7-15 5-14 4-9,11-14 8-15", b"");
    assert_eq!([&facts["delta"], &with_runs["delta"], &with_runs["xi"]], [8, 9, 5]);
}

#[test]
fn explain_draws_nodes_over_their_intervals() {
    let text = trieset("explain A=1,2 2,3", b"").unwrap();
    assert!(
        text.contains("A = {1, 2}\n  B1       11\n  B2    01    10\n       .  1  2  .\n"),
        "{text}"
    );
    assert!(text.contains("[3..3]       nothing in A"), "{text}");
}

#[test]
fn intersect_reads_pipes_and_files_in_natural_order() {
    assert_eq!(trieset("intersect -", b"a,b\r\n1,3\r\n3,9\r\n9,\r\n").unwrap(), "3\n9\n");
    [("list10.txt", "3 4"), ("list2.txt", "1 2 3"), ("list3.txt", "2 3")]
        .iter()
        .for_each(|(name, set)| save(name, set));
    assert_eq!(trieset("intersect list10.txt list2.txt list3.txt", b"").unwrap(), "3\n");
    assert_eq!(
        trieset("intersect list10.txt list2.txt list3.txt --sets 0,1", b"").unwrap(),
        "2\n3\n"
    );
}

#[test]
fn intersect_takes_names_columns_and_ranges_of_any_size() {
    let table = b"id,tag,shop\n10,red,1\n20,red,2\n20,blue,2\n30,blue,2\n9,grey,1\n9,red,3";
    assert_eq!(trieset("intersect - --sets red,blue", table).unwrap(), "20\n");
    assert_eq!(trieset("intersect - --key shop --element id --sets =1,=3", table).unwrap(), "9\n");
    let ranges = b"0-4294967295\n5-99, 4294967295\n3, 7, 100, 4294967295";
    assert_eq!(trieset("intersect - --memory 1", ranges).unwrap(), "7\n4294967295\n");
}

#[test]
fn warnings_reach_standard_error_and_the_report() {
    let edges = b"1 10\n1 20\n2 20\n";
    for command in ["intersect -", "bench - --only merge --rounds 1 --json"] {
        let said = String::from_utf8(run(command, edges).stderr).unwrap();
        assert!(said.starts_with("warning: ") && said.contains("--format pairs"), "{said}");
    }
    let report = json_of("bench - --only merge --rounds 1 --json", edges);
    assert_eq!(report["data"]["warnings"].as_array().map(Vec::len), Some(1));
}

#[test]
fn a_query_log_may_use_the_lists_names() {
    save("words.txt", "301\tGarden tool\nQ2:garden hose\n");
    let arguments = "bench - --queries words.txt --only merge --rounds 1 --json";
    let queries = &json_of(arguments, b"garden: 1-9\nshed: 1\ntool: 7-20")["queries"];
    assert_eq!((&queries["mean_result_len"], &queries["skipped"]), (&json!(3.0), &json!(1)));
}

#[test]
fn bench_reports_each_contender_on_one_thread_and_on_several() {
    save("queries.txt", "0 2\n1 7\n");
    let arguments = "bench - --queries queries.txt --only byte-trie,merge --threads 2 --rounds 1 \
                     --min-len 2 --json";
    let report = json_of(arguments, b"0-9999\n5\n9000-20000");
    let rows = report["results"]
        .as_array()
        .unwrap()
        .iter()
        .map(|row| json!([row["id"], row["threads"], row["verified"]]));
    assert_eq!(
        Value::from_iter(rows),
        json!([
            ["byte-trie", 1, true],
            ["byte-trie", 2, true],
            ["merge", 1, true],
            ["merge", 2, true]
        ])
    );
    assert_eq!(
        (&report["queries"]["mean_result_len"], &report["queries"]["skipped"]),
        (&json!(1000.0), &json!(1))
    );
    assert_eq!(report["results"][2]["bits_per_int"].as_f64().map(f64::round), Some(32.0));
}

#[test]
fn bench_prints_its_tables_and_the_papers() {
    let text =
        trieset("bench - --only byte-trie,roaring --threads 1 --rounds 1 --paper", b"1 2 3\n2 3 4")
            .unwrap();
    for part in [
        "against roaring",
        "roaring crate",
        "On one thread",
        "est to install today",
        "Clustering. ",
        "99th percentile",
        "trieset bench - --only byte-trie,roaring --threads 1 --rounds 1",
        "fn main() {",
        "Elias-Fano",
        "published bits/int / ms",
    ] {
        assert!(text.contains(part), "{part} is not in {text}");
    }
}

#[test]
fn errors_name_the_cause_and_fail() {
    for (arguments, input, cause) in [
        ("explain 1,9-7", "", "set 1: “9-7”"),
        ("explain 1 -3", "", "set 2: “-3”"),
        ("explain --universe 8 9", "", "universe"),
        ("explain 0-4294967295", "", "explain stops at 1,000,000"),
        ("intersect missing.txt", "", "missing.txt: "),
        ("intersect .", "", "this is a folder"),
        ("intersect - --sets 2", "1 2\n2 3", "there is no set 2"),
        ("intersect -", "1 2\n2 x 3", "line 2: “x”"),
        ("intersect - --sets red", "a: 1 2\nb: 2 3", "no set is named “red”"),
        ("bench --only quick", "", "“quick” is not a contender"),
        ("bench --threads 0", "", "from 1 to 256"),
        ("bench - --terms 3", "1 2\n2 3", "a query needs 3 lists"),
    ] {
        let error = trieset(arguments, input.as_bytes()).unwrap_err();
        assert!(error.starts_with("error: ") && error.contains(cause), "{arguments}: {error}");
    }
}
