//! Lists of distinct vertices.

use std::path::Path;

use plansep::Vertex;

use super::{vertex, with_text};
use crate::error::{Fault, quoted};
use crate::table::{Table, titles};
use crate::{Names, ReadError};

/// Reads a name a line, in the file's order. For a subgraph, the other vertices of the whole graph are skipped.
pub fn read_vertices(path: &Path, names: &Names) -> Result<Vec<Vertex>, ReadError> {
    with_text(path, |text| {
        let find = names.finder();
        let find_in_whole = names.whole().map_or(names, |whole| &whole.0).finder();
        let lines: Vec<_> = text.lines().map(str::trim).collect();
        let mut table = Table::new(text);
        table.has_hash_names =
            lines.iter().any(|line| line.starts_with('#') && find_in_whole(line).is_some());

        let mut vertices = Vec::new();
        let mut is_listed = vec![false; names.count()];
        let mut is_first_row = true;
        table.rows(1, |row| {
            // With one name a line, a blank or a comma in it needs no quotes.
            let name = match row.fields {
                &[name] => name,
                _ => lines.get(row.line - 1).copied().unwrap_or_default(),
            };
            let may_be_heading = std::mem::take(&mut is_first_row) && titles::vertex_key_rank(name).is_some();
            if find(name).is_none() && (may_be_heading || find_in_whole(name).is_some()) {
                return Ok(());
            }
            let v = vertex(&find, row.line, name)?;
            if std::mem::replace(&mut is_listed[v], true) {
                return Err(Fault::at(row.line, format!("vertex {} is listed twice", quoted(name))));
            }
            vertices.push(v);
            Ok(())
        })?;
        Ok(vertices)
    })
}
