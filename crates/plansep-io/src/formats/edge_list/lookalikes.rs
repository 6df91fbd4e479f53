//! Files that would pass for edge lists, and give another graph than their author meant.

use super::header::is_number;
use crate::ReadOptions;
use crate::decimal::parse_real;
use crate::error::Fault;
use crate::options::Setting;
use crate::table::{SampleRow, Table};

/// From so many columns of numbers on, a table without a header is a matrix if it is square or mostly zero.
const WIDE: usize = 8;

pub(super) fn refuse(table: &Table, sample: &[SampleRow], options: &ReadOptions) -> Result<(), Fault> {
    let (what, cure) = if is_dense_matrix(table, sample) {
        ("a dense adjacency matrix", "save it with scipy.io.mmwrite(path, scipy.sparse.coo_array(matrix))")
    } else if is_lgl(table.text, sample) {
        ("an LGL file", "save it with igraph's write_ncol or write_graphml")
    } else if is_pose_graph(sample) {
        ("a pose graph", "take its edges with awk '/^EDGE/ {print $2, $3}'")
    } else {
        return Ok(());
    };
    let setting = options.spell(Setting::Columns);
    Err(Fault::new(format!(
        "this is {what}, not an edge list; {cure} (or, if it is one, give its ends with {setting})"
    )))
}

/// With or without titles for its rows and columns.
fn is_dense_matrix(table: &Table, sample: &[SampleRow]) -> bool {
    let Some(width) = sample.last().map(|row| row.fields.len()).filter(|&width| width > 2) else {
        return false;
    };
    let shapes = [(0, 0), (1, 1), (1, 0), (0, 1)];
    shapes.into_iter().any(|(top, left)| {
        let (rows, n) = (&sample[top..], width - left);
        let number = |field: &String| {
            parse_real(field)
                .or_else(|| field.to_lowercase().parse().ok().map(|flag: bool| u8::from(flag).into()))
        };
        let entries = |row: &SampleRow| {
            row.fields.get(left..).filter(|rest| rest.len() == n)?.iter().map(number).collect()
        };
        let Some(matrix) = rows.iter().map(entries).collect::<Option<Vec<Vec<f64>>>>() else { return false };
        if matrix.is_empty() || matrix.len() > n {
            return false;
        }
        let titles = sample[0].fields.iter().rev().take(n).rev();
        let has_same_titles = top + left == 2 && titles.zip(rows).all(|(title, row)| title == row.field(0));
        let has_word_titles = |fields: &[String]| fields.iter().all(|field| !is_number(field));
        let has_titles =
            (top == 0 || has_same_titles || has_word_titles(&sample[0].fields) || counts(&sample[0].fields))
                && (left == 0 || has_same_titles || n > 3 && rows.iter().all(|row| !is_number(row.field(0))));
        let cells = || (0..matrix.len()).flat_map(|row| (0..matrix.len()).map(move |column| (row, column)));
        let is_hollow = (0..matrix.len()).all(|at| matrix[at][at] == 0.0);
        // A short path with weights can be symmetric by chance.
        let is_symmetric = (n > 4 || matrix[1..].iter().flatten().any(|&entry| entry == 0.0))
            && cells().all(|(row, column)| matrix[row][column] == matrix[column][row]);
        let is_binary = matrix.iter().flatten().all(|&entry| entry == 0.0 || entry == 1.0);
        let is_sparse = 2 * matrix.iter().flatten().filter(|&&entry| entry == 0.0).count() > n * matrix.len();
        let is_square = || {
            let mut count = 0;
            let counted = table.rows(rows[0].line, |_| {
                count += 1;
                Ok(())
            });
            counted.is_ok() && count == n
        };
        let is_wide = top == 0 && n >= WIDE;
        let is_named =
            top == 1 && crate::table::titles::end_columns(&sample[0].fields).is_some() && !has_same_titles;
        let looks_so = has_same_titles && is_hollow
            || n > 2 && (has_same_titles || is_hollow || is_symmetric || is_binary || is_wide);
        has_titles && !is_named && (is_wide && is_sparse && left == 0 || looks_so && is_square())
    })
}

/// Whether the fields are 0, 1, 2, ..., as pandas titles the columns of an array.
fn counts(fields: &[String]) -> bool {
    fields.iter().zip(0..).all(|(field, count): (_, u32)| *field == count.to_string())
}

/// `# name`, and then each neighbour on a line, perhaps with a weight.
fn is_lgl(text: &str, sample: &[SampleRow]) -> bool {
    let Some(last) = sample.last() else { return false };
    let comments = text.lines().take(last.line).filter_map(|line| line.strip_prefix('#'));
    let owner = |comment: &'_ str| {
        comment.strip_prefix(' ').filter(|name| !name.trim().contains(' ')).map(|name| name.trim().to_owned())
    };
    let Some(owners) = comments.map(owner).collect::<Option<Vec<_>>>() else { return false };
    let is_neighbour =
        |row: &SampleRow| row.fields.len() == 1 || row.fields.len() == 2 && is_number(row.field(1));
    let owner_recurs =
        owners.iter().any(|owner| is_number(owner) || sample.iter().any(|row| row.field(0) == owner));
    let has_words = sample.iter().all(|row| !is_number(row.field(0)));
    text.starts_with('#')
        && sample.iter().all(is_neighbour)
        && (has_words || owners.len() > 1 && owner_recurs)
}

/// Records of g2o and TORO, each of which begins with its kind.
fn is_pose_graph(sample: &[SampleRow]) -> bool {
    let is_kind = |word: &str| {
        let rest =
            ["EDGE", "VERTEX", "FIX", "PARAMS", "EQUIV"].iter().find_map(|kind| word.strip_prefix(kind));
        rest.is_some_and(|rest| matches!(rest, "" | "2" | "3") || rest.starts_with(['_', ':']))
    };
    let is_record = |row: &SampleRow| is_kind(row.field(0)) && is_number(row.field(1));
    sample.iter().all(is_record) && sample.iter().any(|row| row.fields.len() > 3)
}
