//! What headers call their columns. Case, blanks and punctuation do not count.

use crate::numbers::is_length_name;

/// The words for an edge's two ends, the surest first.
const ENDS: &[[&str; 2]] = &[
    ["source", "target"],
    ["source", "destination"],
    ["origin", "destination"],
    ["from", "to"],
    ["src", "dst"],
    ["tail", "head"],
    ["src", "dest"],
    ["src", "tgt"],
    ["src", "trg"],
    ["source", "dest"],
    ["source", "sink"],
    ["orig", "dest"],
    ["origin", "dest"],
    ["init", "term"],
    ["u", "v"],
    ["focal", "neighbor"],
    ["start", "end"],
    ["begin", "end"],
    ["parent", "child"],
    ["i", "j"],
    ["row", "col"],
    ["row", "column"],
];
/// Those that need a word for a vertex beside them, as in `node1` or `FNODE`.
const BOUND_ENDS: &[[&str; 2]] = &[["1", "2"], ["a", "b"], ["f", "t"], ["0", "1"], ["o", "d"], ["s", "t"]];
/// Words for a vertex.
const VERTEX_WORDS: &[&str] = &[
    "node",
    "vertex",
    "id",
    "junction",
    "bus",
    "station",
    "stop",
    "zone",
    "point",
    "geoid",
    "osmid",
    "name",
    "label",
    "city",
    "intersection",
    "nid",
    "n",
    "v",
];
/// What may follow such a word.
const KEY_WORDS: &[&str] = &["", "id", "name", "no", "nr", "num", "number", "index", "idx", "code", "key"];
/// The titles of a column that numbers the edges.
const EDGE_KEYS: &[&str] = &[
    "", "unnamed0", "index", "id", "fid", "gid", "eid", "objectid", "ogcfid", "edge", "edgeid", "link",
    "linkid", "no",
];
/// The titles of a column that names the vertices of a side file.
const VERTEX_KEYS: &[&str] = &["vertex", "node", "name", "id", "nodeid", "vertexid", "osmid"];

/// The titles of x and y, in any case of letters.
pub(crate) const AXES: [[&str; 2]; 11] = [
    ["x", "y"],
    ["lon", "lat"],
    ["lng", "lat"],
    ["longitude", "latitude"],
    ["c_x", "c_y"],
    ["intptlon", "intptlat"],
    ["intptlon10", "intptlat10"],
    ["intptlon20", "intptlat20"],
    ["long", "lat"],
    ["x_coord", "y_coord"],
    ["easting", "northing"],
];

fn plain(title: &str) -> String {
    title.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn is_vertex_word(word: &str) -> bool {
    VERTEX_WORDS.iter().any(|vertex| word.strip_prefix(vertex).is_some_and(|rest| KEY_WORDS.contains(&rest)))
}

/// The columns of an edge's two ends: titles that differ only in a pair of words such as `from` and `to`.
pub fn end_columns(titles: &[impl AsRef<str>]) -> Option<[usize; 2]> {
    const LONGEST: usize = 40;
    let short = |title: &str| if title.len() <= LONGEST { plain(title) } else { String::new() };
    let titles: Vec<_> = titles.iter().map(|title| short(title.as_ref())).collect();
    let mut columns = foldhash::HashMap::default();
    for (column, title) in titles.iter().enumerate() {
        columns.entry(&**title).or_insert(column);
    }
    let find = |[tail, head]: [&str; 2], is_rest: fn(&str) -> bool| {
        titles.iter().enumerate().find_map(|(column, title)| {
            title.match_indices(tail).find_map(|(at, _)| {
                let (before, after) = (&title[..at], &title[at + tail.len()..]);
                let partner = *columns.get(&*format!("{before}{head}{after}"))?;
                is_rest(&format!("{before}{after}")).then_some([column, partner])
            })
        })
    };
    let free = |&pair: &[&str; 2]| find(pair, str::is_empty).or_else(|| find(pair, is_vertex_word));
    // `node1` is surer than a bare `start`, which may be a time.
    let (sure, unsure) = ENDS.split_at(ENDS.iter().position(|pair| pair[0] == "start").unwrap_or(0));
    sure.iter()
        .find_map(free)
        .or_else(|| unsure.iter().chain(BOUND_ENDS).find_map(|&pair| find(pair, is_vertex_word)))
        .or_else(|| unsure.iter().find_map(free))
}

/// For three or more titles that name no ends: the first two columns, or those after one that numbers the
/// edges. `None` if that may take a length, an edge's `id` or half a header for a vertex.
pub fn likely_end_columns(titles: &[impl AsRef<str>]) -> Option<[usize; 2]> {
    let [first, second, third] = titles.first_chunk()?.each_ref().map(AsRef::as_ref);
    let is_keyed = is_edge_key(first) && !is_length_name(third);
    let (columns, taken) = if is_keyed { ([1, 2], [second, third]) } else { ([0, 1], [first, second]) };
    // An `id` may as well be the vertex that a column such as `parent` belongs to.
    let is_unsure = is_keyed && plain(first) == "id";
    let is_suspect = taken.into_iter().any(|title| is_end(title) || is_length_name(title));
    (!is_unsure && !is_suspect).then_some(columns)
}

/// Whether a title is surely that of one end.
pub(crate) fn is_end(title: &str) -> bool {
    const SURE: usize = 6;
    ENDS[..SURE].as_flattened().contains(&&*plain(title))
}

pub(crate) fn is_edge_key(title: &str) -> bool {
    EDGE_KEYS.contains(&&*plain(title))
}

/// How surely a title is that of the vertices' names: less is surer.
pub(crate) fn vertex_key_rank(title: &str) -> Option<usize> {
    let title = plain(title);
    VERTEX_KEYS.iter().position(|&key| key == title)
}
