//! The one way in: from a file to its graphs.

use std::path::Path;

use plansep::{Graph, Repairs, Vertex, Weights};

use crate::decimal::rounding_note;
use crate::error::Fault;
use crate::formats::mesh::elements::Elements;
use crate::formats::mesh::stiffness::STIFFNESS_NOTE;
use crate::formats::{Format, Stream};
use crate::numbers::Number;
use crate::options::Setting;
use crate::{Arcs, ExactWeights, Names, ReadError, ReadOptions, source};

/// A graph with all that its file says about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Input {
    /// The simple undirected graph.
    pub graph: Graph,
    /// What the file calls the vertices.
    pub names: Names,
    /// The file's own vertex weights.
    pub weights: Option<ExactWeights>,
    /// The position of each vertex.
    pub coordinates: Option<Vec<[f64; 2]>>,
    /// Of a mesh that lies in no plane of the axes, and so has no `coordinates`: the position of each vertex.
    pub points: Option<Vec<[f64; 3]>>,
    /// The file's records, on [request](ReadOptions::keep_arcs). `None` means the graph's edges, of length 1.
    pub arcs: Option<Arcs>,
    /// Whether the file has lengths, kept or not.
    pub has_lengths: bool,
    /// The source and the sink of a flow problem.
    pub terminals: Option<[Vertex; 2]>,
    /// What was mended or assumed, for the user to see.
    pub notes: Vec<String>,
    /// Of a mesh, on [request](ReadOptions::keep_stiffness): the graph to order, which joins every two corners of
    /// an element. `None` means `graph`, as for triangles and tetrahedra.
    pub stiffness: Option<Graph>,
    /// With [`ReadOptions::cells`]: for each element of the file, the cell that it is or lies on.
    /// [`largest_component`](Self::largest_component) drops it with any cell.
    pub cell_of_element: Option<Vec<Vertex>>,
    /// Of a mesh, only on the way from its reader to [`Graphs`].
    pub(crate) elements: Option<Elements>,
}

impl Input {
    pub(crate) fn new((graph, repairs): (Graph, Repairs), names: Names) -> Self {
        let mut input = Self {
            graph,
            names,
            weights: None,
            coordinates: None,
            points: None,
            arcs: None,
            has_lengths: false,
            terminals: None,
            notes: Vec::new(),
            stiffness: None,
            cell_of_element: None,
            elements: None,
        };
        input.note_repairs(repairs);
        input
    }

    pub(crate) fn forget_positions(&mut self) {
        (self.coordinates, self.points) = (None, None);
    }

    pub(crate) fn set_weights(&mut self, weights: &[Number], options: &ReadOptions) -> Result<(), Fault> {
        let weights = crate::decimal::exact_weights(weights, options)?;
        self.notes.extend(rounding_note(&weights, options));
        self.weights = Some(weights);
        Ok(())
    }

    pub(crate) fn note_repairs(&mut self, repairs: Repairs) {
        let mended = [
            (repairs.loops, "loop", "dropped"),
            (repairs.duplicates, "duplicate edge", "merged"),
            (repairs.one_sided, "edge", "listed at one end only, now at both"),
        ];
        let note =
            |(count, thing, fate)| format!("{count} {thing}{} {fate}", if count == 1 { "" } else { "s" });
        self.notes.extend(mended.into_iter().filter(|repair| repair.0 > 0).map(note));
    }

    /// Keeps the component with the most vertices. Side files may then describe it or the whole graph.
    pub fn largest_component(mut self) -> Result<Self, plansep::Error> {
        let kept = self.graph.components().largest();
        let n = self.graph.vertex_count();
        if kept.len() < n {
            self.notes.push(format!("kept the largest component: {} of {n} vertices", kept.len()));
            self.graph = self.graph.induced(&kept)?;
            self.stiffness = self.stiffness.map(|matrix| matrix.induced(&kept)).transpose()?;
            if let Some(weights) = &mut self.weights {
                weights.scaled = Weights::new(kept.iter().map(|&v| weights.scaled.of(v)).collect())?;
            }
            if let Some(points) = &mut self.coordinates {
                *points = kept.iter().map(|v| points[v.index()]).collect();
            }
            if let Some(points) = &mut self.points {
                *points = kept.iter().map(|v| points[v.index()]).collect();
            }
            let mut new = vec![None; n];
            kept.iter().zip(0..).for_each(|(v, number)| new[v.index()] = Some(Vertex::new(number)));
            if let Some(arcs) = &mut self.arcs {
                arcs.renumber(|v| new[v.index()]);
            }
            self.terminals = self.terminals.and_then(|[s, t]| Some([new[s.index()]?, new[t.index()]?]));
            self.cell_of_element = None;
            self.names = self.names.select(kept);
        }
        Ok(self)
    }
}

/// The graphs of one file, parsed as they are asked for. There is at least one, or an error.
pub struct Graphs {
    file: String,
    format: Format,
    stream: Stream,
    options: ReadOptions,
    /// Notes on the file as a whole, which go with its first graph.
    notes: Vec<String>,
}

impl Graphs {
    /// What messages call the file.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The format that the file is read in.
    pub fn format(&self) -> Format {
        self.format
    }

    /// Whether another graph follows.
    pub fn has_more(&self) -> bool {
        self.stream.size_hint().0 > 0
    }

    /// The steps that are the same for every format.
    fn complete(&mut self, mut input: Input) -> Result<Input, Fault> {
        input.notes.append(&mut self.notes);
        let lacks = |what: &str, setting| {
            let (format, setting) = (self.format.name(), self.options.spell(setting));
            Fault::new(format!("{setting} needs {what}, and this file of the {format} format has none"))
        };
        if self.options.edge_weights.is_some() && !input.has_lengths && input.graph.edge_count() > 0 {
            return Err(lacks("numbers on the edges", Setting::EdgeWeights));
        }
        let elements = input.elements.take();
        if self.options.cells {
            return input
                .into_cells(&elements.ok_or_else(|| lacks("the elements of a mesh", Setting::Cells))?);
        }
        if let Some(elements) = elements.filter(|_| self.options.keep_stiffness) {
            input.stiffness = elements.stiffness(&input.graph)?;
        }
        if input.stiffness.is_some() {
            input.notes.push(STIFFNESS_NOTE.to_owned());
        }
        if let Some(coordinates) = input.coordinates.take() {
            input.set_coordinates(coordinates);
        }
        Ok(input)
    }
}

impl Iterator for Graphs {
    type Item = Result<Input, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        let next = self.stream.next()?.and_then(|input| self.complete(input));
        Some(next.map_err(|fault| fault.in_file(&self.file)))
    }
}

/// Reads a file, or standard input for `-`, in any format, compression and encoding.
///
/// Time and memory are linear in the size of the unpacked file, whatever its header claims.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("path.graph");
/// std::fs::write(&path, "3 2\n2\n1 3\n2\n")?;
/// let mut graphs = plansep_io::read(&path, &Default::default())?;
/// assert_eq!(graphs.format().name(), "metis");
/// assert_eq!(graphs.next().unwrap()?.graph.edge_count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read(path: &Path, options: &ReadOptions) -> Result<Graphs, ReadError> {
    let file = source::label(path);
    let options = &ReadOptions { path: Some(path.to_owned()), ..options.clone() };
    read_bytes(&file, source::load(path).map_err(|fault| fault.in_file(&file))?, options)
}

/// As [`read`], for the contents of a file called `file`.
///
/// ```
/// let mut options = plansep_io::ReadOptions::default();
/// options.keep_arcs = true;
/// let text = b"from,to,length\nmill,inn,1.5\ninn,ford,2\n".to_vec();
/// let arcs = plansep_io::read_bytes("roads.csv", text, &options)?.next().unwrap()?.arcs.unwrap();
/// assert_eq!((arcs.lengths, arcs.places), (Some(vec![15, 20]), 1));
/// # Ok::<(), plansep_io::ReadError>(())
/// ```
pub fn read_bytes(file: &str, bytes: Vec<u8>, options: &ReadOptions) -> Result<Graphs, ReadError> {
    let mut notes = Vec::new();
    let (format, stream) = source::decompress(bytes)
        .and_then(|bytes| crate::formats::open(bytes, &source::extension(file), options, &mut notes))
        .map_err(|fault| fault.in_file(file))?;
    Ok(Graphs { file: file.to_owned(), format, stream, options: options.clone(), notes })
}
