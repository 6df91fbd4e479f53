//! TNTP, the road networks of traffic assignment: metadata in angle brackets, then a directed link a line.

use plansep::{Graph, Vertex};

use crate::arcs::ArcList;
use crate::error::Fault;
use crate::names::Namer;
use crate::options::Setting;
use crate::scanner::Scanner;
use crate::{Input, Names, ReadOptions};

const COMMENTS: &[u8] = b"~#";
/// The columns after the two ends, where no comment names them.
const STANDARD: [&str; 8] =
    ["capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type"];

pub(super) fn marked(text: &str) -> bool {
    const MARK: &[u8] = b"<NUMBER OF ";
    let mut scanner = Scanner::new(text);
    scanner.find_content(COMMENTS);
    text.as_bytes()[scanner.place().0..]
        .get(..MARK.len())
        .is_some_and(|start| start.eq_ignore_ascii_case(MARK))
}

#[derive(Default)]
struct Metadata {
    nodes: Option<usize>,
    links: Option<usize>,
    first_through: usize,
}

fn metadata(scanner: &mut Scanner) -> Result<Metadata, Fault> {
    let mut found = Metadata::default();
    let mut ahead = scanner.clone();
    while ahead.find_content(COMMENTS) && ahead.peek() == Some(b'<') {
        let (key, value) = ahead.rest()[1..].split_once('>').unwrap_or_default();
        let mut value = Scanner::resume(value, (0, ahead.line()));
        match &*key.trim().to_ascii_uppercase() {
            "NUMBER OF NODES" => found.nodes = Some(value.count("nodes", Graph::MAX_VERTICES)?),
            "NUMBER OF LINKS" => found.links = Some(value.count("links", 2 * Graph::MAX_EDGES)?),
            "FIRST THRU NODE" => found.first_through = value.try_integer().unwrap_or(1) as usize,
            _ => {}
        }
        ahead.next_line();
        *scanner = ahead.clone();
    }
    Ok(found)
}

/// The fields of a link, which ends at a semicolon.
fn fields(line: &str) -> impl Iterator<Item = &str> {
    line.split([';', '~']).next().unwrap_or_default().split_ascii_whitespace()
}

/// The titles after those of the ends, if `comment` has `count` in all. Units in brackets are left out.
fn titles(comment: &str, count: usize) -> Option<Vec<&str>> {
    let comment = comment.trim_matches(['~', ';']);
    [&['\t'][..], &['\t', ' ']].into_iter().find_map(|separators| {
        let bare = comment.split(separators).filter_map(|title| title.split(['(', '[']).next());
        let titles: Vec<_> = bare.map(str::trim).filter(|title| !title.is_empty()).collect();
        let is_header =
            titles.iter().any(|title| STANDARD[..2].iter().any(|known| title.eq_ignore_ascii_case(known)));
        (is_header && titles.len() == count).then(|| titles.into_iter().skip(2).collect())
    })
}

/// Moves to the first link, and returns the names of its values.
fn column_names<'a>(scanner: &mut Scanner<'a>) -> Vec<&'a str> {
    let mut comments = Vec::new();
    while scanner.find_content(b"#") && scanner.peek() == Some(b'~') {
        comments.push(scanner.rest());
        scanner.next_line();
    }
    let count = fields(scanner.rest()).count();
    let named = comments.into_iter().rev().find_map(|comment| titles(comment, count));
    named.unwrap_or_else(|| STANDARD.into_iter().take(count.saturating_sub(2)).collect())
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Input, Fault> {
    let mut scanner = Scanner::new(text);
    let Metadata { nodes: Some(n), links: Some(links), first_through } = metadata(&mut scanner)? else {
        return Err(Fault::new(format!(
            "expected a TNTP network, with <NUMBER OF NODES> and <NUMBER OF LINKS>, as in a file named \
            *_net.tntp; for a table of flows, set {} to edge-list",
            options.spell(Setting::Format)
        )));
    };
    let mut arcs = ArcList::new(options);
    let columns: Vec<_> =
        column_names(&mut scanner).into_iter().map(|name| arcs.columns.column(name)).collect();
    let width = fields(scanner.rest()).count();
    let mut row = Vec::new();
    while scanner.find_content(COMMENTS) {
        let line = scanner.line();
        row.clear();
        row.extend(fields(scanner.rest()));
        if row.len() != width.max(2) {
            return Err(Fault::at(line, format!("expected {} fields, found {}", width.max(2), row.len())));
        }
        let node = |word: &str| {
            word.parse().map(Vertex::new).map_err(|_| Fault::expected(line, "a node's number", word))
        };
        arcs.push(line, [node(row[0])?, node(row[1])?], None);
        columns.iter().zip(&row[2..]).for_each(|(&column, word)| arcs.columns.set(column, word));
        scanner.next_line();
    }
    if arcs.len() != links {
        return Err(Fault::new(format!(
            "the header claims {links} links, but the file lists {}",
            arcs.len()
        )));
    }
    super::check_mentioned(1, n, 2 * links)?;
    let names = number_nodes(arcs.ends.as_flattened_mut(), n, text.len());
    let mut input = arcs.finish(names, true)?;
    if first_through > 1 && options.keep_arcs {
        input.notes.push(format!("paths may pass through the zones below <FIRST THRU NODE> {first_through}"));
    }
    Ok(input)
}

/// Turns the file's numbers into vertices: 1 to `n`, or, where a network has others, as they appear.
fn number_nodes(ends: &mut [Vertex], n: usize, file_size: usize) -> Names {
    if ends.iter().all(|end| (1..=n).contains(&end.index())) {
        ends.iter_mut().for_each(|end| *end = Vertex::new(end.number() - 1));
        return Names::numbered(1, n);
    }
    let mut namer = Namer::for_file_size(file_size);
    ends.iter_mut().for_each(|end| *end = namer.integer(end.number().into()));
    namer.finish()
}
