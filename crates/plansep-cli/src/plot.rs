//! `--plot`, for every command that draws its answer.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::builder::{PathBufValueParser, TypedValueParser};
use plansep::Graph;
use plansep_io::Names;
use plansep_plot::{Picture, Subject};

use crate::engine::Distributed;
use crate::output::failure::Failure;
use crate::output::progress::{self, Gauge};
use crate::run::Run;

#[derive(clap::Args, Default)]
pub(crate) struct PlotArgs {
    /// Draw the answer: FILE.svg, or FILE.html for a page with zoom, names and a distributed run's rounds
    #[arg(long, value_name = "FILE", value_parser = PathBufValueParser::new().try_map(Target::named))]
    plot: Option<Target>,
    /// Where the picture puts the vertices [default: positions]
    #[arg(long, requires = "plot")]
    layout: Option<LayoutFlag>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum LayoutFlag {
    /// As the input does, if it does; a mesh in space is projected
    Positions,
    /// By the graph alone, without crossings if it is planar
    Planar,
}

/// What the input says of where its vertices are.
#[derive(Default)]
pub(crate) struct Positions {
    in_plane: Option<Vec<[f64; 2]>>,
    in_space: Option<Vec<[f64; 3]>>,
}

#[derive(Clone)]
struct Target {
    path: PathBuf,
    is_page: bool,
}

impl Target {
    fn named(path: PathBuf) -> Result<Self, &'static str> {
        let name = path.to_string_lossy().to_ascii_lowercase();
        let mut endings = name.rsplit('.').take(name.matches('.').count());
        let ending = endings.find(|ending| !["gz", "bz2", "xz", "zst"].contains(ending));
        match ending {
            Some("svg") => Ok(Self { path, is_page: false }),
            Some("html" | "htm") => Ok(Self { path, is_page: true }),
            _ => Err("the name must end in .svg or .html"),
        }
    }
}

/// What a picture is made of.
pub(crate) struct Sheet<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) subject: Subject<'a>,
    pub(crate) names: &'a Names,
    pub(crate) positions: &'a Positions,
    pub(crate) weight_places: u32,
    pub(crate) figures: &'a [(&'a str, String)],
    pub(crate) distributed: Option<&'a Distributed>,
}

impl PlotArgs {
    pub(crate) fn path(&self) -> Option<&Path> {
        self.plot.as_ref().map(|target| &*target.path)
    }

    /// Keeps an input's coordinates or points only if a picture will use them.
    pub(crate) fn positions(
        &self,
        in_plane: Option<Vec<[f64; 2]>>,
        in_space: Option<Vec<[f64; 3]>>,
    ) -> Positions {
        let is_used = self.plot.is_some() && self.layout != Some(LayoutFlag::Planar);
        if is_used { Positions { in_plane, in_space } } else { Positions::default() }
    }

    /// Whether a distributed run should keep its messages for the picture.
    pub(crate) fn replays(&self) -> bool {
        self.plot.as_ref().is_some_and(|target| target.is_page)
    }

    /// Draws, if that was asked for.
    pub(crate) fn write(&self, run: &mut Run, sheet: &Sheet) -> Result<(), Failure> {
        let title = title(run);
        run.write(self.path(), |out| self.draw(out, title, sheet))
    }

    fn draw(&self, out: &mut dyn Write, title: String, sheet: &Sheet) -> io::Result<()> {
        progress::show("drawing", Gauge::Unknown);
        let mut picture = Picture::new(sheet.graph, sheet.subject)
            .title(title)
            .names(|v| sheet.names.of(v).to_string())
            .weight_places(sheet.weight_places);
        let costs = sheet.distributed.map(Distributed::figures);
        for (label, value) in sheet.figures.iter().chain(costs.iter().flatten()) {
            picture = picture.figure(*label, value);
        }
        if let Some(at) = &sheet.positions.in_plane {
            picture = picture.coordinates(at);
        }
        if let Some(at) = &sheet.positions.in_space {
            picture = picture.points(at);
        }
        if let Some(replay) = sheet.distributed.and_then(Distributed::replay) {
            picture = picture.replay(replay);
        }
        if self.replays() { picture.write_html(out) } else { picture.write_svg(out) }
    }
}

/// The name of the graph's file.
pub(crate) fn title(run: &Run) -> String {
    let file = Path::new(run.file());
    file.file_name().unwrap_or(file.as_os_str()).to_string_lossy().into_owned()
}

/// For a picture that has no page.
pub(crate) fn svg_named(path: PathBuf) -> Result<PathBuf, &'static str> {
    Target::named(path)
        .ok()
        .filter(|target| !target.is_page)
        .map(|target| target.path)
        .ok_or("the name must end in .svg")
}
