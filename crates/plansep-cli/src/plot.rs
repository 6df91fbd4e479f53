//! `--plot`, for every command that draws its answer.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::builder::{PathBufValueParser, TypedValueParser};
use plansep::Graph;
use plansep_io::Names;
use plansep_plot::{Picture, Subject};

use crate::engine::Distributed;
use crate::failure::Failure;
use crate::progress::{self, Gauge};
use crate::run::Run;

#[derive(clap::Args, Default)]
pub(crate) struct PlotArgs {
    /// Draw the answer: FILE.svg, or FILE.html for a page with zoom, names and a distributed run's rounds
    #[arg(long, value_name = "FILE", value_parser = PathBufValueParser::new().try_map(Target::named))]
    plot: Option<Target>,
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
    pub(crate) coordinates: Option<&'a [[f64; 2]]>,
    pub(crate) weight_places: u32,
    pub(crate) figures: &'a [(&'a str, String)],
    pub(crate) distributed: Option<&'a Distributed>,
}

impl PlotArgs {
    pub(crate) fn path(&self) -> Option<&Path> {
        self.plot.as_ref().map(|target| &*target.path)
    }

    /// Whether a distributed run should keep its messages for the picture.
    pub(crate) fn replays(&self) -> bool {
        self.plot.as_ref().is_some_and(|target| target.is_page)
    }

    /// Draws, if that was asked for.
    pub(crate) fn write(&self, run: &mut Run, sheet: &Sheet) -> Result<(), Failure> {
        let file = Path::new(run.file());
        let title = file.file_name().unwrap_or(file.as_os_str()).to_string_lossy().into_owned();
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
        if let Some(at) = sheet.coordinates {
            picture = picture.coordinates(at);
        }
        if let Some(replay) = sheet.distributed.and_then(Distributed::replay) {
            picture = picture.replay(replay);
        }
        if self.replays() { picture.write_html(out) } else { picture.write_svg(out) }
    }
}
