//! The drawing itself, as SVG elements of bounded size.
//!
//! A dot is a line of no length with round caps, so that `stroke-width` sizes everything, and the page
//! has one attribute to change as it zooms.

use std::io;

use plansep::Vertex;

use crate::geometry::Point;
use crate::paint::{PLAIN, closing_style};
use crate::scene::{FAR_OPACITY, MAX_LABELS, Scene};
use crate::text::{self, put};
use crate::{closing, raster};

/// The bytes for the edges as lines. Beyond them an image takes their place.
const EDGE_BYTES: usize = 2_400_000;
/// The bytes for each of the separators' marks, their edges and the closing edges.
const MARK_BYTES: usize = 300_000;

pub(crate) struct Map {
    pub(crate) svg: String,
    /// What was left out, after the scene's own notes.
    pub(crate) notes: Vec<String>,
}

impl Map {
    /// With `tooltips`, the separators' marks carry their names.
    pub(crate) fn of(scene: &Scene, tooltips: bool) -> io::Result<Self> {
        let mut map = Self { svg: String::new(), notes: scene.paint.notes.clone() };
        let (graph, paint) = (scene.graph, &scene.paint);
        let pen = Pen { scene, unit: 10f64.powi(scene.places) };
        let bold: Vec<_> = graph.edges().filter(|&edge| paint.is_marked(paint.edge_ink(edge))).collect();
        let is_image = (graph.edge_count() + graph.vertex_count() / 2) * pen.line_bytes() > EDGE_BYTES;

        map.svg += r#"<g fill="none" stroke-linecap="round" stroke-linejoin="round"><g class="sides">"#;
        if is_image {
            map.svg += &raster::image(scene, &mut map.notes)?;
        } else {
            if !scene.is_far.is_empty() {
                put!(map.svg, r#"<g class="far" opacity="{FAR_OPACITY}">"#);
                map.sides(&pen, true);
                map.svg += "</g>";
            }
            map.sides(&pen, false);
        }
        map.svg += "</g>\n<g class=\"separators\">";
        let dot = (0.5 * scene.spacing).clamp(4.5, 17.0);
        let fits = !is_image || bold.len() * pen.line_bytes() <= MARK_BYTES;
        map.separators(&pen, if fits { &bold } else { &[] }, dot, tooltips);
        map.svg += "</g></g>\n";
        if graph.vertex_count() <= MAX_LABELS {
            map.labels(scene, dot);
        }
        Ok(map)
    }

    fn path(&mut self, class: &str, colour: u32, width: f64, data: &str) {
        if !data.is_empty() {
            put!(
                self.svg,
                r##"<path class="{class}" stroke="#{colour:06x}" stroke-width="{width:.2}" d="{data}"/>"##
            );
            self.svg.push('\n');
        }
    }

    /// Draws the far half of a projection, or all else.
    fn sides(&mut self, pen: &Pen, is_far: bool) {
        let scene @ Scene { graph, paint, at, spacing, .. } = pen.scene;
        let [mut lines, mut dots] = [(); 2].map(|()| vec![String::new(); paint.inks.len()]);
        for [u, v] in graph.edges().filter(|&edge| scene.lies_far(edge) == is_far) {
            pen.line(&mut lines[paint.edge_ink([u, v]) as usize], &[at[u], at[v]]);
        }
        let is_dotted = |v: Vertex| *spacing >= 6.0 || graph.degree(v) == 0;
        for v in graph.vertices().filter(|&v| is_dotted(v) && scene.lies_far([v, v]) == is_far) {
            pen.line(&mut dots[paint.ink_of[v] as usize], &[at[v]]);
        }
        let (thin, dot) = ((0.07 * spacing).clamp(0.6, 2.2), (0.26 * spacing).clamp(2.0, 12.0));
        let line = if paint.shows_regions { (0.18 * spacing).clamp(1.0, 4.0) } else { thin };
        for (class, widths, paths) in [("edges", [thin, line], lines), ("vertices", [dot, dot], dots)] {
            let inks = paint.inks.iter().zip(paths).enumerate();
            for (index, (ink, data)) in inks.filter(|(_, (ink, _))| ink.mark.is_none()) {
                let [plain, coloured] = widths;
                let width = if index == usize::from(PLAIN) { plain } else { coloured };
                self.path(class, ink.colour, width, &data);
            }
        }
    }

    fn separators(&mut self, pen: &Pen, bold: &[[Vertex; 2]], dot: f64, tooltips: bool) {
        let scene @ Scene { graph, paint, at, .. } = pen.scene;
        let (most, width) = (MARK_BYTES / pen.line_bytes(), (0.3 * dot).max(2.2));
        let mut marks: Vec<_> = graph.vertices().filter(|&v| paint.is_marked(paint.ink_of[v])).collect();
        if marks.len() > 2 * most {
            marks.sort_by_key(|&v| paint.ink_of[v]);
            marks = scene.thinned(marks.into_iter(), 2 * most);
            self.notes.push("Separator vertices that lie close together share a mark.".into());
        }
        // Many marks would hide the sides.
        let shrink = (2000.0 / marks.len() as f64).sqrt().clamp(0.5, 1.0);
        let inks = || {
            (0..paint.inks.len())
                .rev()
                .filter_map(|at| Some((at as u8, paint.inks[at].colour, paint.inks[at].mark? * shrink)))
        };
        for (ink, colour, size) in inks() {
            let mut lines = String::new();
            let own = bold.iter().filter(|&&edge| paint.edge_ink(edge) == ink);
            own.for_each(|&[u, v]| pen.line(&mut lines, &[at[u], at[v]]));
            self.path("edges", colour, width * size, &lines);
        }

        for is_virtual in [false, true] {
            let mut lines = String::new();
            for edge in paint.closing_edges.iter().take(most).filter(|edge| edge.is_virtual == is_virtual) {
                match is_virtual && scene.has_faces {
                    true => pen.line(&mut lines, &closing::route(graph, at, edge)),
                    false => pen.line(&mut lines, &edge.ends.map(|v| at[v])),
                }
            }
            if !lines.is_empty() {
                put!(self.svg, r#"<path class="closing" {} d="{lines}"/>"#, closing_style(is_virtual, width));
            }
        }
        if paint.closing_edges.len() > most {
            self.notes.push(format!("Only the first {} closing edges are drawn.", text::grouped(most)));
        }

        for (ink, colour, size) in inks() {
            let (mut dots, own) = (String::new(), marks.iter().filter(|&&v| paint.ink_of[v] == ink));
            own.clone().for_each(|&v| pen.line(&mut dots, &[at[v]]));
            if scene.spacing >= 12.0 {
                self.path("halo", 0xffffff, dot * size + 2.5, &dots);
            }
            self.path("vertices", colour, dot * size, &dots);
            for &v in own.filter(|_| tooltips && marks.len() <= 200) {
                let (Point { x, y }, name) = (at[v], text::markup(&scene.name(v)));
                put!(
                    self.svg,
                    r#"<circle cx="{x:.1}" cy="{y:.1}" r="{:.1}" pointer-events="all">"#,
                    dot / 2.0
                );
                put!(self.svg, "<title>{name}</title></circle>\n");
            }
        }
    }

    fn labels(&mut self, scene: &Scene, dot: f64) {
        self.svg += r##"<g class="names" font-size="12" text-anchor="middle" fill="#333">"##;
        // A white copy beneath keeps a name clear of the edges.
        for style in [r##"stroke="#fff" stroke-width="3" stroke-linejoin="round" aria-hidden="true""##, ""] {
            put!(self.svg, "<g {style}>");
            for v in scene.graph.vertices() {
                let (Point { x, y }, name) =
                    (scene.at[v], text::markup(&text::shortened(&scene.name(v), 16)));
                put!(
                    self.svg,
                    r#"<text x="{x:.1}" y="{y:.1}" dy="-{:.2}em">{name}</text>"#,
                    (dot / 2.0 + 3.0) / 12.0
                );
            }
            self.svg += "</g>";
        }
        self.svg += "</g>\n";
    }
}

/// Writes path data, rounded to the scene's places.
struct Pen<'a> {
    scene: &'a Scene<'a>,
    unit: f64,
}

impl Pen<'_> {
    /// The most that a line between two points takes.
    fn line_bytes(&self) -> usize {
        20 + 4 * self.scene.places as usize
    }

    /// A single point makes a dot.
    fn line(&self, out: &mut String, points: &[Point]) {
        let mut before = Point::default();
        for (index, p) in points.iter().enumerate() {
            let p = Point::new((p.x * self.unit).round(), (p.y * self.unit).round());
            let step = p - std::mem::replace(&mut before, p);
            put!(out, "{}{} {}", if index == 0 { 'M' } else { 'l' }, step.x / self.unit, step.y / self.unit);
        }
        if points.len() == 1 {
            *out += "h0";
        }
    }
}
