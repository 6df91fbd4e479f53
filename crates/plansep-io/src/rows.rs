//! A METIS file a line at a time, for a caller that cannot hold the whole graph.

use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::path::Path;

use plansep::Vertex;

use crate::error::Fault;
use crate::formats::metis::Header;
use crate::numbers::Number;
use crate::scanner::Scanner;
use crate::{ExactWeights, Format, ReadError, ReadOptions, source};

/// The neighbour lists of a METIS file, perhaps compressed, in order and as they stand.
///
/// It takes only tidy files, such as [`write::metis`](crate::write::metis) writes. Where it fails,
/// [`read`](crate::read) may still succeed, or will give the better message.
pub struct MetisRows {
    file: String,
    lines: Lines,
    header: Header,
    options: ReadOptions,
    chosen_weight: usize,
    weights: Vec<Number>,
    neighbours: Vec<Vertex>,
    rows: usize,
    entries: usize,
}

struct Lines {
    reader: Box<dyn BufRead>,
    text: String,
    number: usize,
}

impl Lines {
    /// The header, after the first line if that is a comment.
    fn header(&mut self) -> Option<String> {
        let start = self.reader.fill_buf().ok()?;
        let first = start.split_inclusive(|&byte| byte == b'\n').next().filter(|line| line.starts_with(b"%"));
        let comment = String::from_utf8_lossy(first.unwrap_or_default()).into_owned();
        Some(comment + self.next().ok()??.rest())
    }

    /// The next line that is no comment.
    fn next(&mut self) -> Result<Option<Scanner<'_>>, Fault> {
        loop {
            self.text.clear();
            self.number += 1;
            if self.reader.read_line(&mut self.text).map_err(|error| Fault::at(self.number, error))? == 0 {
                return Ok(None);
            }
            if self.text.trim_end_matches(['\r', '\n']).bytes().any(|byte| byte < b' ' && byte != b'\t') {
                return Err(Fault::at(self.number, "the line has a control character"));
            }
            if !self.text.trim_ascii_start().starts_with(['%', '#']) {
                return Ok(Some(Scanner::resume(&self.text, (0, self.number))));
            }
        }
    }
}

impl MetisRows {
    /// Reads the header.
    pub fn open(path: &Path, options: &ReadOptions) -> Result<Self, ReadError> {
        let file = source::label(path);
        Self::start(path, &file, options).map_err(|fault| fault.in_file(&file))
    }

    fn start(path: &Path, file: &str, options: &ReadOptions) -> Result<Self, Fault> {
        let format = options.format.or_else(|| Format::named(&source::extension(file)));
        let has_foreign_options = Format::named("metis").is_some_and(|metis| metis.check(options).is_err());
        let not_metis = || Fault::new("it is no METIS file");
        if format.is_some_and(|format| format.name() != "metis") || has_foreign_options {
            return Err(not_metis());
        } else if source::is_read_once(path) {
            return Err(Fault::new("it is no regular file"));
        }
        let mut packed = BufReader::with_capacity(1 << 16, File::open(path).map_err(Fault::new)?);
        let size = packed.get_ref().metadata().map_err(Fault::new)?.len();
        let (reader, limit): (Box<dyn BufRead>, _) =
            match source::Packing::of(packed.fill_buf().map_err(Fault::new)?) {
                None => (Box::new(packed), size),
                Some(packing) => {
                    let (plain, limit) =
                        (packing.decoder(packed).map_err(Fault::new)?, source::expansion_limit(size));
                    (Box::new(BufReader::with_capacity(1 << 16, plain.take(limit))), limit)
                }
            };
        let mut lines = Lines { reader, text: String::new(), number: 0 };
        let header = lines.header().and_then(|text| Header::read(&mut Scanner::new(&text)).ok());
        let header = header.filter(|header| header.n as u64 <= limit).ok_or_else(not_metis)?;
        if header.m == 0 && format.is_none() {
            // `3 0` may as well be an edge.
            return Err(not_metis());
        } else if header.has_edge_weights && options.quantity().is_some() {
            return Err(Fault::new("it has edge weights"));
        } else if header.weights_per_vertex > 1 && options.weight_attribute.is_none() {
            return Err(Fault::new("it has several weights for each vertex, and none was chosen"));
        }
        let (file, chosen_weight) = (file.to_owned(), header.chosen_weight(options)?);
        Ok(Self {
            file,
            lines,
            header,
            options: options.clone(),
            chosen_weight,
            weights: vec![],
            neighbours: vec![],
            rows: 0,
            entries: 0,
        })
    }

    /// What messages call the file.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The vertices that the header claims. They are named from 1.
    pub fn vertex_count(&self) -> usize {
        self.header.n
    }

    /// The edges that the header claims.
    pub fn edge_count(&self) -> usize {
        self.header.m
    }

    /// Gives `visit` each vertex with its neighbours, and returns the file's vertex weights, if it has any.
    pub fn for_each(
        mut self,
        mut visit: impl FnMut(Vertex, &[Vertex]),
    ) -> Result<Option<ExactWeights>, ReadError> {
        self.scan(&mut visit).map_err(|fault| fault.in_file(&self.file))
    }

    fn scan(&mut self, visit: &mut dyn FnMut(Vertex, &[Vertex])) -> Result<Option<ExactWeights>, Fault> {
        let miscounted = || Fault::new("its lines do not match its header");
        while let Some(mut line) = self.lines.next()? {
            if self.rows == self.header.n {
                line.end_line().map_err(|_| miscounted())?;
                continue;
            }
            let v = Vertex::new(self.rows as u32);
            self.neighbours.clear();
            self.weights.extend(self.header.read_row(
                &mut line,
                v,
                self.chosen_weight,
                &mut self.neighbours,
                None,
            )?);
            visit(v, &self.neighbours);
            (self.rows, self.entries) = (self.rows + 1, self.entries + self.neighbours.len());
        }
        if (self.rows, self.entries) != (self.header.n, 2 * self.header.m) {
            return Err(miscounted());
        }
        let has_weights = !self.weights.is_empty() && !self.options.skip_weights;
        has_weights.then(|| crate::decimal::exact_weights(&self.weights, &self.options)).transpose()
    }
}
