//! The flags that name a command's input, and the checks on its files.

use std::path::{Path, PathBuf};

use plansep::Vertex;
use plansep_io::{ExactWeights, Format, Names, ReadOptions};

use crate::failure::Failure;

/// The graph of a command.
#[derive(clap::Args)]
pub(crate) struct GraphArgs {
    /// The graph file, perhaps compressed, or - for standard input
    pub(crate) graph: PathBuf,
    #[arg(long, value_name = "NAME", value_parser = format_named, help = format!("{} [default: told from content and name]", format_names()))]
    format: Option<Format>,
    /// The vertex attribute that holds the weights; in METIS, the weight's number
    #[arg(long, value_name = "NAME")]
    weight_attribute: Option<String>,
    /// The attribute, column name or column number of the lengths or capacities
    #[arg(long, value_name = "NAME")]
    length: Option<String>,
    /// The columns of an edge's ends, by name or by number from 1
    #[arg(long, value_name = "A,B", value_parser = two_columns)]
    columns: Option<[String; 2]>,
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

impl GraphArgs {
    pub(crate) fn read_options(&self, keep_arcs: bool) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.format = self.format;
        options.weight_attribute.clone_from(&self.weight_attribute);
        options.length.clone_from(&self.length);
        options.columns.clone_from(&self.columns);
        options.directed = self.directed;
        // A length that was asked for is checked, whatever the command.
        options.keep_arcs = keep_arcs || self.length.is_some();
        options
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
    names.find(name).ok_or_else(|| Failure::usage(format!("{flag}: the graph has no vertex {name:?}")))
}

/// The weights in `file`, else the graph's own, else ones.
pub(crate) fn choose_weights(
    file: Option<&Path>,
    own: Option<ExactWeights>,
    names: &Names,
) -> Result<ExactWeights, Failure> {
    Ok(match file {
        Some(file) => plansep_io::read_weights(file, names)?,
        None => own.unwrap_or_else(|| ExactWeights::unit(names.count())),
    })
}
