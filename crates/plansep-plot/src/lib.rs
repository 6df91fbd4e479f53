//! Pictures of separators, partitions, dissections and decompositions: an SVG file, or one self-contained page.
//!
//! A [`Picture`] uses the coordinates that it is given. Without any, it draws a planar graph without
//! crossings. The same input gives the same bytes.
//!
//! ```
//! use plansep::{Graph, SeparateOptions, Vertex, Weights};
//! use plansep_plot::{Picture, Subject};
//!
//! let ring: Vec<_> = (0..12).map(|i| [Vertex::new(i), Vertex::new((i + 1) % 12)]).collect();
//! let embedding = plansep::embed(&Graph::from_edges(12, &ring)?.0)?;
//! let separator = plansep::separate(&embedding, &Weights::unit(12), &SeparateOptions::default())?;
//!
//! let mut svg = Vec::new();
//! Picture::new(embedding.graph(), Subject::Separator(&separator)).title("A ring").write_svg(&mut svg)?;
//! assert!(String::from_utf8(svg)?.contains("A ring"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod closing;
mod colouring;
mod geometry;
mod layout;
mod levels;
mod map;
mod page;
mod paint;
mod partition;
mod pattern;
mod projection;
mod raster;
mod replay;
mod scene;
mod sides;
mod svg;
mod text;

use std::io::{self, Write};

use plansep::paths::Decomposition;
use plansep::{Dissection, Graph, PartSeparator, Partition, Separator, Vertex};

pub use pattern::FactorPattern;
pub use replay::Replay;
use scene::Scene;

/// The answer that a picture shows.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Subject<'a> {
    /// The sides, with the separator on top.
    Separator(&'a Separator),
    /// The same for every part.
    Parts(&'a [PartSeparator]),
    /// The separators of the top levels, and the pieces that they leave.
    Order(&'a Dissection),
    /// The separators of the top levels, and the bags below them.
    Decomposition(&'a Decomposition),
    /// The parts, in colours that differ between neighbours.
    Partition(&'a Partition),
}

/// A graph and an answer, ready to be drawn in near-linear time and into a few megabytes at most.
#[must_use]
pub struct Picture<'a> {
    graph: &'a Graph,
    subject: Subject<'a>,
    coordinates: Option<&'a [[f64; 2]]>,
    points: Option<&'a [[f64; 3]]>,
    name: Box<dyn Fn(Vertex) -> String + 'a>,
    title: String,
    weight_places: u32,
    figures: Vec<[String; 2]>,
    replay: Option<&'a Replay>,
}

impl<'a> Picture<'a> {
    /// Takes any graph. Give the embedding's where there is one, as closing edges refer to its order.
    pub fn new(graph: &'a Graph, subject: Subject<'a>) -> Self {
        Self {
            graph,
            subject,
            coordinates: None,
            points: None,
            name: Box::new(|v| v.number().to_string()),
            title: String::new(),
            weight_places: 0,
            figures: Vec::new(),
            replay: None,
        }
    }

    /// Places each vertex, with y upwards. Coordinates that are not finite, or that put most edges
    /// on a single point, are set aside, and the legend says so.
    pub fn coordinates(self, at: &'a [[f64; 2]]) -> Self {
        Self { coordinates: Some(at), points: None, ..self }
    }

    /// Places each vertex in space, in place of any [`coordinates`](Self::coordinates). The picture is a projection.
    pub fn points(self, at: &'a [[f64; 3]]) -> Self {
        Self { coordinates: None, points: Some(at), ..self }
    }

    /// Names the vertices, which otherwise go by their numbers. Any text is safe.
    pub fn names(self, name: impl Fn(Vertex) -> String + 'a) -> Self {
        Self { name: Box::new(name), ..self }
    }

    /// Heads the legend.
    pub fn title(self, title: impl Into<String>) -> Self {
        Self { title: title.into(), ..self }
    }

    /// Says that the answer's weights are the user's times `10^places`.
    pub fn weight_places(self, places: u32) -> Self {
        Self { weight_places: places, ..self }
    }

    /// Adds a line to the legend.
    pub fn figure(mut self, label: impl Into<String>, value: impl Into<String>) -> Self {
        self.figures.push([label.into(), value.into()]);
        self
    }

    /// Gives the page a slider over the rounds of a distributed run. The SVG is the same without it.
    pub fn replay(self, replay: &'a Replay) -> Self {
        Self { replay: Some(replay), ..self }
    }

    /// Writes an SVG file. Fails with [`io::ErrorKind::InvalidInput`], before writing anything, if the
    /// answer or the coordinates do not fit the graph.
    pub fn write_svg(&self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(svg::document(&Scene::of(self)?)?.as_bytes())
    }

    /// Writes a page with pan, zoom and names on hover, which uses no network. Fails as
    /// [`write_svg`](Self::write_svg) does, or if the replay does not fit the graph.
    pub fn write_html(&self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(page::document(&Scene::of(self)?, self.replay)?.as_bytes())
    }
}

/// Refuses `what` unless it `fits` the graph.
fn require(fits: bool, what: &str) -> io::Result<()> {
    let refusal = || io::Error::new(io::ErrorKind::InvalidInput, format!("the graph does not match {what}"));
    fits.then_some(()).ok_or_else(refusal)
}
