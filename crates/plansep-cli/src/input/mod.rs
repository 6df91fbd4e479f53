//! The flags that name a command's input, and the checks on its files.

pub(crate) mod fraction;

use std::path::{Path, PathBuf};

use plansep::Vertex;
use plansep_io::{EdgeValues, ExactWeights, Format, Names, ReadOptions};

use crate::output::failure::Failure;
use crate::output::terminal;

/// The graph of a command.
#[derive(clap::Args)]
pub(crate) struct GraphArgs {
    /// The graph file, perhaps compressed, or - for standard input
    pub(crate) graph: PathBuf,
    #[arg(long, value_name = "NAME", value_parser = format_named, help = format!("{} [default: told from content and name]", format_names()))]
    format: Option<Format>,
    /// The vertex attribute, or the column of --weights, that holds the weights; in METIS, the weight's number
    #[arg(long, value_name = "NAME")]
    weight_attribute: Option<String>,
    /// The vertex attribute that holds the names
    #[arg(long, value_name = "NAME")]
    name_attribute: Option<String>,
    /// The attribute, column name or column number of the lengths
    #[arg(long, value_name = "NAME")]
    length: Option<String>,
    /// The same for the capacities of maxflow and mincut [default: --length, else capacity, else the lengths]
    #[arg(long, value_name = "NAME")]
    capacity: Option<String>,
    /// Refuse decimals whose exact sum does not fit, instead of rounding them
    #[arg(long)]
    exact: bool,
    /// The columns of an edge's ends, by name or by number from 1
    #[arg(long, value_name = "A,B", value_parser = two_columns)]
    columns: Option<[String; 2]>,
    /// The character between a table's fields, or tab, or space for any blanks [default: told from content]
    #[arg(long, value_name = "C", value_parser = plansep_io::unstable::delimiter_named)]
    delimiter: Option<u8>,
    /// Whether a table has a header [default: told from content]
    #[arg(long, value_name = "yes|no", value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true)]
    header: Option<bool>,
    /// Count each edge from its first end to its second only
    #[arg(long)]
    directed: bool,
    /// Vertex positions: x y a line, name x y, or a DIMACS .co file
    #[arg(long, value_name = "FILE")]
    pub(crate) coordinates: Option<PathBuf>,
    /// Work on the largest component alone
    #[arg(long)]
    pub(crate) largest_component: bool,
}

/// What a command takes from the graph's file, beside the edges.
#[derive(Default)]
pub(crate) struct Uses {
    /// The directions, with these numbers.
    pub(crate) arcs: Option<EdgeValues>,
    /// For [`EdgeValues::Weights`], their attribute.
    pub(crate) edge_weights: Option<String>,
    pub(crate) weights: WeightSource,
    /// The stiffness matrix of a mesh.
    pub(crate) stiffness: bool,
    /// The graph of a mesh's cells, in place of that of its points.
    pub(crate) cells: bool,
}

/// Where a command's vertex weights come from.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum WeightSource {
    #[default]
    Unused,
    Graph,
    SideFile,
}

impl WeightSource {
    pub(crate) fn file_or_graph(file: Option<&Path>) -> Self {
        if file.is_some() { Self::SideFile } else { Self::Graph }
    }
}

impl GraphArgs {
    pub(crate) fn read_options(&self, uses: &Uses) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.format = self.format;
        options.weight_attribute =
            self.weight_attribute.clone().filter(|_| uses.weights != WeightSource::SideFile);
        options.skip_weights = uses.weights != WeightSource::Graph;
        options.name_attribute.clone_from(&self.name_attribute);
        options.length.clone_from(&self.length);
        options.capacity.clone_from(&self.capacity);
        options.columns.clone_from(&self.columns);
        options.delimiter = self.delimiter;
        options.header = self.header;
        options.directed = self.directed;
        options.exact = self.exact;
        options.keep_arcs = uses.arcs.is_some();
        options.keep_stiffness = uses.stiffness;
        options.edge_values = uses.arcs.unwrap_or(EdgeValues::Unused);
        if options.edge_values == EdgeValues::Weights {
            options.want_edge_weights(uses.edge_weights.clone());
        }
        options.cells = uses.cells;
        options
    }

    /// The weights in `file`, else the graph's own, else ones.
    pub(crate) fn weights(
        &self,
        file: Option<&Path>,
        own: Option<ExactWeights>,
        names: &Names,
        mut note: impl FnMut(&str),
    ) -> Result<ExactWeights, Failure> {
        let Some(file) = file else { return Ok(own.unwrap_or_else(|| ExactWeights::unit(names.count()))) };
        let options = self.read_options(&Uses { weights: WeightSource::Graph, ..Uses::default() });
        let mut notes = Vec::new();
        let weights = plansep_io::unstable::read_weights_with(file, names, &options, &mut notes)?;
        notes.iter().for_each(|text| note(text));
        Ok(weights)
    }

    pub(crate) fn has_weight_attribute(&self) -> bool {
        self.weight_attribute.is_some()
    }

    /// Tells a person which attribute the weights came from.
    pub(crate) fn weights_origin(&self) -> String {
        self.weight_attribute.as_ref().map_or_else(String::new, |name| format!(", weights from {name:?}"))
    }
}

fn two_columns(text: &str) -> Result<[String; 2], &'static str> {
    let names: Vec<_> = text.split(',').map(|name| name.trim().to_owned()).collect();
    names.try_into().map_err(|_| "expected two columns, such as from,to or 2,3")
}

fn format_names() -> String {
    Format::ALL.iter().map(|format| format.name()).collect::<Vec<_>>().join(", ")
}

fn format_named(name: &str) -> Result<Format, String> {
    Format::named(name).ok_or_else(|| format!("expected one of {}", format_names()))
}

/// The other files that a command was given.
#[derive(Default)]
pub(crate) struct Files<'a> {
    pub(crate) read: &'a [Option<&'a Path>],
    pub(crate) written: &'a [Option<&'a Path>],
}

impl Files<'_> {
    pub(crate) fn inputs<'a>(&'a self, args: &'a GraphArgs) -> impl Iterator<Item = &'a Path> {
        self.read.iter().copied().flatten().chain([&*args.graph]).chain(args.coordinates.as_deref())
    }

    pub(crate) fn check(&self, args: &GraphArgs) -> Result<(), Failure> {
        let read = || self.inputs(args);
        if read().filter(|&path| path == "-").count() > 1 {
            return Err(Failure::usage("only one file can be read from standard input"));
        }
        let real = |path: &Path| path.canonicalize().ok().filter(|path| path.is_file());
        let is_read =
            |path: &&&Path| real(path).is_some_and(|path| read().filter_map(real).any(|r| r == path));
        match self.written.iter().flatten().find(is_read) {
            Some(path) => {
                Err(Failure::usage(format!("{} is an input, and would be overwritten", path.display())))
            }
            None => Ok(()),
        }
    }
}

/// The vertex that `flag` names.
pub(crate) fn vertex_named(flag: &str, name: &str, names: &Names) -> Result<Vertex, Failure> {
    names.find(name).ok_or_else(|| {
        Failure::usage(match names.labelled(name)[..] {
            [first, second, ..] => {
                let [first, second] = [first, second].map(|v| terminal::name(names, v));
                format!("{flag}: {name:?} is the label of several vertices, such as {first} and {second}")
            }
            _ => format!("{flag}: the graph has no vertex {name:?}"),
        })
    })
}
