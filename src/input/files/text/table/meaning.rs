//! Decides what a table's columns mean, and warns where another meaning is plausible too.

use super::Row;
use super::columns::{Column, Content};
use crate::input::Format;
use crate::input::files::text::Context;
use crate::text::{listed, shortened};
use std::cmp::Reverse;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    /// Each of these columns is a set.
    Columns(Vec<usize>),
    /// Each row is a set, of its cells in `elements`.
    Rows { name: Option<usize>, elements: Vec<usize> },
    /// Each key is a set, of the elements that stand beside it.
    Pairs { key: usize, element: usize },
}

pub(super) struct Survey<'a> {
    pub columns: &'a [Column],
    pub sample: &'a [Row<'a>],
    pub has_header: bool,
}

type Doubt = Option<String>;

const OR_PAIRS: &str = "If each row is a key and an element, choose --format pairs.";
const OR_COLUMNS: &str = "If each column is a set, choose --format columns.";
const OR_ONE_SET: &str = "Each row has one number, and was read as a set of its own. If they are \
    one set, choose --format one-set.";
const OR_ROWS: &str = "If each row is a set, choose --format rows.";

fn are_named_as_pair(key: &Column, element: &Column) -> bool {
    let has_one_key = key.is_named_as_key() && !element.is_named_as_key();
    let are_ids = key.is_named_as_id() && element.is_named_as_id();
    has_one_key || element.is_named_as_element() || are_ids
}

impl Survey<'_> {
    pub fn decide(&self, context: &mut Context) -> Result<Meaning, String> {
        let asked = context.asked;
        let key = asked.key.as_deref().map(|name| self.column_called(name)).transpose()?;
        let element = asked.element.as_deref().map(|name| self.column_called(name)).transpose()?;
        if self.with(Content::Elements).chain(self.with(Content::Sets)).chain(element).count() == 0
        {
            return Err("no column holds whole numbers".into());
        }
        let (meaning, doubt) = match (asked.format, key, element) {
            (Format::Auto | Format::Columns, None, Some(element)) => (self.only(element), None),
            _ if asked.wants_pairs() => (self.pairs(key, element)?, None),
            _ if self.with(Content::Sets).next().is_some() => self.of_sets()?,
            (Format::Rows, ..) => (self.rows(), None),
            (Format::Columns | Format::OneSet, ..) => (self.by_columns(), None),
            _ => self.guess()?,
        };
        self.explain(&meaning, context);
        if let Some(doubt) = doubt {
            context.remarks.warn(doubt);
        }
        Ok(meaning)
    }

    fn with(&self, content: Content) -> impl Iterator<Item = &Column> + Clone {
        self.columns.iter().filter(move |column| column.content == content)
    }

    /// By its name, or else by its number from 1.
    fn column_called(&self, name: &str) -> Result<&Column, String> {
        let by_name = self.columns.iter().find(|column| column.name.eq_ignore_ascii_case(name));
        let by_number = || self.columns.get(name.parse::<usize>().ok()?.checked_sub(1)?);
        by_name.or_else(by_number).ok_or_else(|| {
            let known = listed(self.columns.iter().take(12).map(Column::label));
            format!("there is no column “{}”; the table has {known}", shortened(name, 24))
        })
    }

    fn only(&self, column: &Column) -> Meaning {
        match column.content {
            Content::Sets => Meaning::Rows { name: self.namer(), elements: vec![column.index] },
            _ => Meaning::Columns(vec![column.index]),
        }
    }

    fn by_columns(&self) -> Meaning {
        // A column that is empty so far is a set too, and its later cells must not be lost.
        let is_set =
            |column: &&Column| matches!(column.content, Content::Elements | Content::Nothing);
        Meaning::Columns(self.columns.iter().filter(is_set).map(|column| column.index).collect())
    }

    fn namer(&self) -> Option<usize> {
        self.with(Content::Words).next().map(|column| column.index)
    }

    fn rows(&self) -> Meaning {
        let name = self.namer();
        let is_cell = |column: &&Column| {
            let is_skipped =
                self.has_header && matches!(column.content, Content::Words | Content::RowLabels);
            Some(column.index) != name && !is_skipped
        };
        let elements = self.columns.iter().filter(is_cell).map(|column| column.index).collect();
        Meaning::Rows { name, elements }
    }

    /// The likeliest key: one named as such, then one that repeats, then words before numbers.
    fn likeliest_key(&self, element: Option<&Column>) -> Option<&Column> {
        let can_be = |column: &&Column| {
            let is_data =
                !matches!(column.content, Content::Nothing | Content::RowLabels | Content::Sets);
            let is_the_only_numbers = column.content == Content::Elements
                && self.with(Content::Elements).count() + self.with(Content::Sets).count() == 1;
            is_data
                && !is_the_only_numbers
                && element.is_none_or(|other| other.index != column.index)
        };
        let merit = |column: &&Column| {
            let is_beside = column.content == Content::Figures || column.is_named_as_measure();
            let is_words = column.content == Content::Words;
            // Without a header, only the first two columns of an edge list are its ends.
            let is_early = self.has_header || is_words || column.index < 2;
            // Where both columns repeat, as in a graph, the key comes first.
            let repeats = (column.repeats(), column.repeats_often());
            let named = (column.is_named_as_key(), !column.is_named_as_element());
            (!is_beside, is_early, named, repeats, is_words, Reverse(column.index))
        };
        self.columns.iter().filter(can_be).max_by_key(merit)
    }

    fn likeliest_element(&self, key: Option<&Column>) -> Option<&Column> {
        let is_other = |column: &&Column| key.is_none_or(|key| key.index != column.index);
        let merit = |column: &&Column| {
            let named = (
                column.is_named_as_element(),
                !column.repeats_often() || !self.has_header,
                column.is_named_as_id(),
            );
            let is_after_key = key.is_some_and(|key| column.index > key.index);
            let is_list = column.content == Content::Sets;
            (is_list, !column.is_named_as_measure(), named, is_after_key, Reverse(column.index))
        };
        self.with(Content::Sets)
            .chain(self.with(Content::Elements))
            .filter(is_other)
            .max_by_key(merit)
    }

    fn pairs(&self, key: Option<&Column>, element: Option<&Column>) -> Result<Meaning, String> {
        let key = key.or_else(|| self.likeliest_key(element));
        match (key, element.or_else(|| self.likeliest_element(key))) {
            (Some(key), Some(element)) if key.index != element.index => {
                Ok(Meaning::Pairs { key: key.index, element: element.index })
            }
            _ => Err("pairs need one column of keys and another of whole numbers".into()),
        }
    }

    /// A table with a whole set in a cell.
    fn of_sets(&self) -> Result<(Meaning, Doubt), String> {
        let Some(element) = self.likeliest_element(None) else { return Ok((self.rows(), None)) };
        let is_two_numbers = |row: &Row| {
            let cell = row.cells.get(element.index).unwrap_or(&"");
            cell.matches(',').count() == 1
                && cell.bytes().all(|byte| byte.is_ascii_digit() || byte == b',')
        };
        let doubt = self.sample.iter().all(is_two_numbers).then(|| {
            let label = element.label();
            format!("Each cell of {label} was read as two elements, and not as a decimal number.")
        });
        let is_name = |column: &&Column| !column.repeats() && !column.is_named_as_measure();
        let mut others =
            self.with(Content::Words).chain(self.with(Content::Elements)).filter(is_name);
        let name = others.clone().find(|column| column.is_named_as_key()).or(others.next());
        let key = name.or_else(|| self.likeliest_key(Some(element)));
        let meaning = match key.filter(|key| !key.is_named_as_measure()) {
            Some(key) => Meaning::Pairs { key: key.index, element: element.index },
            None => Meaning::Rows { name: None, elements: vec![element.index] },
        };
        Ok((meaning, doubt))
    }

    /// Whether a table that was not said to be pairs looks like them.
    fn looks_like_pairs(&self, key: &Column, element: &Column) -> bool {
        let is_full = |column: &Column| 10 * column.filled >= 9 * self.sample.len();
        let is_even = self.has_header || self.columns.iter().all(is_full);
        if !is_full(key) || !is_full(element) || !is_even {
            return false;
        }
        let is_named_and_repeats = key.repeats() && are_named_as_pair(key, element);
        if key.content == Content::Elements {
            return is_named_and_repeats || (key.repeats_often() && key.filled >= 4);
        }
        if !self.has_header {
            return key.repeats() || key.index > 0;
        }
        let numbers = self.with(Content::Elements).count();
        let may_be_remarks = numbers > 1 && key.index + 1 == self.columns.len();
        if may_be_remarks {
            return is_named_and_repeats;
        }
        let is_named = key.is_named_as_key() && (key.repeats() || numbers == 1);
        let shares_elements = key.repeats() && element.repeats();
        let has_few_keys = 3 * key.distinct <= 2 * key.filled;
        is_named || shares_elements || has_few_keys
    }

    fn guess(&self) -> Result<(Meaning, Doubt), String> {
        let key = self.likeliest_key(None);
        let Some((key, element)) = key.zip(self.likeliest_element(key)) else {
            return Ok((self.by_columns(), None));
        };
        let numbers = self.with(Content::Elements).count();
        let is_words = key.content != Content::Elements;
        let is_pairs = self.looks_like_pairs(key, element);
        if is_words && numbers == 1 && !key.repeats() && (is_pairs || !self.has_header) {
            return Ok((self.pairs(Some(key), Some(element))?, Some(OR_ONE_SET.into())));
        }
        if is_pairs {
            let label = key.label();
            let doubt = format!("The values of {label} repeat, so they were read as keys.");
            let doubt = (!is_words).then(|| format!("{doubt} {OR_COLUMNS}"));
            return Ok((self.pairs(Some(key), Some(element))?, doubt));
        }
        let starts_with_names = self.namer() == Some(0);
        if starts_with_names && (!self.has_header || (numbers > 1 && self.is_headed_as_rows())) {
            let doubt = self.has_header.then(|| format!("Each row became a set. {OR_COLUMNS}"));
            return Ok((self.rows(), doubt));
        }
        let other = match key.content {
            _ if starts_with_names && numbers > 1 => Some(OR_ROWS),
            Content::Elements if key.repeats() || are_named_as_pair(key, element) => Some(OR_PAIRS),
            Content::Words if key.repeats() => Some(OR_PAIRS),
            _ if !self.has_header => Some(OR_ROWS),
            _ => None,
        };
        let doubt = other.map(|other| format!("Each column of numbers was read as a set. {other}"));
        Ok((self.by_columns(), doubt))
    }

    /// Whether the header is like `set,e1,e2,e3`, or is shorter than its rows.
    fn is_headed_as_rows(&self) -> bool {
        let stem = |column: &Column| column.name.trim_end_matches(char::is_numeric).to_owned();
        let later = &self.columns[1..];
        let is_numbered = later.iter().all(|column| stem(column) == stem(&later[0]));
        let is_short = later.iter().any(|column| column.name.is_empty() && column.filled > 0);
        self.columns[0].is_named_as_key() || is_numbered || is_short
    }

    /// Whether the rows' labels rise from near 0. Other labels may be data.
    fn first_cells_count_up(&self) -> bool {
        let labels = self.sample.iter().map(|row| row.cells.first()?.parse::<u32>().ok());
        labels.clone().next().flatten().is_some_and(|first| first < 100) && labels.is_sorted()
    }

    /// Says how the table was read, and warns of each column that has no part in that.
    fn explain(&self, meaning: &Meaning, context: &mut Context) {
        let label = |index: usize| self.columns[index].label();
        let (how, used) = match meaning {
            Meaning::Columns(sets) => ("Read as columns: one set a column.".into(), sets.clone()),
            Meaning::Rows { name, elements } => {
                let used = elements.iter().chain(name).copied().collect();
                ("Read as rows: one set a line.".into(), used)
            }
            &Meaning::Pairs { key, element } => {
                let (keys, elements) = (label(key), label(element));
                let how = format!(
                    "Read as pairs: {keys} names the sets, and {elements} has their \
                    elements."
                );
                context.remarks.picked_columns = Some([key, element]);
                (how, vec![key, element])
            }
        };
        context.remarks.note(&how);
        context.remarks.columns = self.columns.iter().map(|column| column.name.clone()).collect();
        let mut is_used = vec![false; self.columns.len()];
        used.into_iter().for_each(|index| is_used[index] = true);
        let unused = self.columns.iter().filter(|column| !is_used[column.index]);
        let (labels, skipped): (Vec<_>, Vec<_>) = unused
            .filter(|column| column.content != Content::Nothing || !column.name.is_empty())
            .partition(|column| {
                column.content == Content::RowLabels && self.first_cells_count_up()
            });
        if !labels.is_empty() {
            context.remarks.note("The first column only numbers the rows.");
        }
        let is_users_choice = context.asked.element.is_some();
        if !skipped.is_empty() && !is_users_choice {
            let more = (skipped.len() > 6).then(|| format!("{} more", skipped.len() - 6));
            let names = listed(skipped.iter().take(6).map(|column| column.label()).chain(more));
            let advice = "To use other columns, choose --key and --element.";
            context.remarks.warn(format!("Skipped {names}. {advice}"));
        }
    }
}
