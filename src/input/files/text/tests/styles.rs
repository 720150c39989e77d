//! Prints sets as programs and spreadsheets do.

pub(super) type Sets = Vec<Vec<u32>>;

const NAMES: [&str; 4] = ["red", "thé", "blue", "grey"];

/// The start, one set, what stands between two sets, the end, and what stands between two elements.
/// In a set, `NAME`, `KEY`, `LEN` and `ALL` are replaced.
const LISTS: [[&str; 5]; 38] = [
    ["", "ALL", "\n", "\n", ","],
    ["My lists\n\n", "NAME: ALL", "\n", "", " "],
    ["", "NAME = {ALL}", "\n", "", ",\n  "],
    ["", "NAME = {ALL}", ", ", "", ", "],
    ["", "NAME,ALL", "\n", "", ","],
    ["", "NAME ALL", "\n", "", " "],
    ["[", "[ALL]", ", ", "]", ", "],
    ["[\n", "  [\n    ALL\n  ]", ",\n", "\n]", ",\n    "],
    ["[", "[ALL]", "\n ", "]", "\n  "],
    ["{", "{ALL}", ",", "}", ","],
    ["", "array([ALL], dtype=uint32)", "\n", "", ",\n       "],
    ["[", "tensor([ALL], device='cuda:0')", ", ", "]", ", "],
    ["", "Index([ALL], dtype='int64', name='id')", "\n", "", ", "],
    ["[", "[np.int64(ALL)]", ", ", "]", "), np.int64("],
    ["defaultdict(<class 'set'>, {", "'NAME': {ALL}", ", ", "})", ", "],
    ["{", "KEY: frozenset({ALL})", ",\n ", "}", ", "],
    ["{\"sets\": {", "\"NAME\": [ALL]", ", ", "}}", ", "],
    ["", "{\"term\":\"NAME\",\"df\":LEN,\"docs\":[ALL]}", "\n", "", ","],
    ["[", "{\"ids\": [ALL], \"name\": \"NAME\"}", ",\n", "]", ", "],
    ["[", "('NAME', [ALL])", ", ", "]", ", "],
    ["list(", "NAME = c(ALLL)", ", ", ")", "L, "],
    ["", "$NAME\n[1] ALL", "\n\n", "\n", " "],
    ["", "ARRAY[ALL]::int[]", "\n", "", ","],
    ["Map(9) { ", "'NAME' => Set(LEN) { ALL }", ", ", " }", ", "],
    ["", "Uint32Array(LEN) [\n  ALL\n]", "\n", "", ", "],
    ["map[", "NAME:[ALL]", " ", "]", " "],
    ["[][]int{", "[]int{ALL}", ", ", "}", ", "],
    ["", "let NAME_ids: Vec<u32> = vec![ALL];", "\n", "", ", "],
    ["{", "NAME=[ALL]", ", ", "}", ", "],
    ["", "#<Set: {ALL}>", "\n", "", ", "],
    ["", "#{ALL}", "\n", "", " "],
    ["", "fromList [ALL]", "\n", "", ","],
    ["", "NAME:\n  - ALL", "\n", "\n", "\n  - "],
    ["", "LEN-element Vector{Int64}:\n ALL", "\n", "\n", "\n "],
    ["tag,ids\n", "NAME,\"{ALL}\"", "\n", "\n", ","],
    [",tag,ids\n", "KEY,NAME,\"[ALL]\"", "\n", "\n", "\n "],
    [" tag | ids\n-----+-----\n", " NAME | {ALL}", "\n", "\n", ","],
    ["", "KEY\t[ALL]", "\n", "\n", ", "],
];

/// The start, one row, and the end. In a row, `NAME`, `KEY`, `ROW` and `ID` are replaced.
const PAIRS: [[&str; 3]; 16] = [
    ["tag,id\n", "NAME,ID\n", ""],
    ["id,tag\n", "ID,NAME\n", ""],
    ["", "NAME,ID\n", ""],
    ["", "ID,NAME\n", ""],
    ["term_id,doc_id\n", "KEY,ID\n", ""],
    ["doc_id,term_id\n", "ID,KEY\n", ""],
    ["\"id\",\"added\",\"tag\",\"score\"\n", "\"ID\",\"2024-05-06\",\"NAME\",\"0.5\"\n", ""],
    [",tag,id\n", "ROW,NAME,ID\n", ""],
    [
        "+-----+----+\n| tag | id |\n+-----+----+\n",
        "| NAME | ID |\n",
        "+-----+----+\nROWS rows in set (0.00 sec)\n",
    ],
    [" tag | id\n-----+----\n", " NAME | ID\n", "(ROWS rows)\n"],
    ["┌───┬───┐\n│ tag │ id │\n│ varchar │ int32 │\n├───┼───┤\n", "│ NAME │ ID │\n", "└───┴───┘\n"],
    ["     tag     id\n", "ROW   NAME   ID\n", "\n[ROWS rows x 2 columns]\n"],
    ["", "NAME|ID\n", ""],
    ["", "{\"tag\": \"NAME\", \"id\": ID}\n", ""],
    ["[", "('NAME', ID), ", "]"],
    ["[", "(KEY, ID),\n", "]"],
];

fn joined(set: &[u32], separator: &str) -> String {
    Vec::from_iter(set.iter().map(u32::to_string)).join(separator)
}

fn as_lists(sets: &Sets, [start, one, between, end, separator]: [&str; 5]) -> String {
    let print = |(key, set): (usize, &Vec<u32>)| {
        let name =
            if one.contains("NAME_") { NAMES[key].replace('é', "e") } else { NAMES[key].into() };
        let one = one.replace("NAME", &name).replace("KEY", &key.to_string());
        one.replace("LEN", &set.len().to_string()).replace("ALL", &joined(set, separator))
    };
    [start, &Vec::from_iter(sets.iter().enumerate().map(print)).join(between), end].concat()
}

fn as_pairs(sets: &Sets, [start, one, end]: [&str; 3]) -> String {
    let pairs = sets.iter().enumerate().flat_map(|(key, set)| set.iter().map(move |id| (key, id)));
    let print = |(row, (key, id)): (usize, (usize, &u32))| {
        let one = one.replace("NAME", NAMES[key]).replace("KEY", &key.to_string());
        one.replace("ROW", &row.to_string()).replace("ID", &id.to_string())
    };
    let rows = Vec::from_iter(pairs.enumerate().map(print));
    [start, &rows.concat(), &end.replace("ROWS", &rows.len().to_string())].concat()
}

fn as_columns(sets: &Sets) -> String {
    let cell = |set: &Vec<u32>, row: usize| set.get(row).map_or(String::new(), u32::to_string);
    let row = |row| Vec::from_iter(sets.iter().map(|set| cell(set, row))).join(",") + "\n";
    let height = sets.iter().map(Vec::len).max().unwrap_or(0);
    NAMES[..sets.len()].join(",") + "\n" + &String::from_iter((0..height).map(row))
}

fn as_console_lists(sets: &Sets) -> [String; 3] {
    let each = |print: fn(&Vec<u32>) -> String| String::from_iter(sets.iter().map(print));
    let in_r = each(|set| {
        let line =
            |(line, part): (usize, &[u32])| format!("[{}] {}\n", 4 * line + 1, joined(part, " "));
        set.chunks(4).enumerate().map(line).collect()
    });
    let in_redis =
        each(|set| set.iter().zip(1..).map(|(id, n)| format!("{n}) \"{id}\"\n")).collect());
    let in_psql =
        each(|set| format!(" id\n----\n {}\n({} rows)\n\n", joined(set, "\n "), set.len()));
    [in_r, in_redis, in_psql]
}

pub(super) fn all_styles(sets: &Sets) -> Vec<String> {
    let mut texts = Vec::from(LISTS.map(|style| as_lists(sets, style)));
    texts.extend(as_console_lists(sets));
    let mut tables = Vec::from(PAIRS.map(|style| as_pairs(sets, style)));
    tables.push(as_columns(sets));
    let is_csv = |table: &&String| table.contains(',') && !table.contains(['(', '{']);
    for table in tables.iter().filter(is_csv) {
        texts.extend([";", "\t", "|", ", "].map(|separator| table.replace(',', separator)));
    }
    texts.extend(tables[..6].iter().map(|table| table.replace(',', " ")));
    texts.extend(tables);
    texts
}
