//! What an answer makes of each vertex and edge, apart from where they lie.

use plansep::{ClosingEdge, Vertex};

/// Okabe and Ito's colours, which stay apart under the common kinds of colour blindness.
pub(crate) const BLUE: u32 = 0x0072b2;
pub(crate) const ORANGE: u32 = 0xe69f00;
pub(crate) const GREEN: u32 = 0x009e73;
pub(crate) const VERMILION: u32 = 0xd55e00;
pub(crate) const BLACK: u32 = 0x111111;
const GREY: u32 = 0xb4b9c0;

/// The ink of whatever belongs to no side or piece.
pub(crate) const PLAIN: u8 = 0;

/// A colour and its meaning.
pub(crate) struct Ink {
    pub(crate) colour: u32,
    pub(crate) label: String,
    /// With a figure, the legend lists it.
    pub(crate) figure: Option<String>,
    /// For a separator, which goes on top: the size of its marks, up to 1.
    pub(crate) mark: Option<f64>,
}

pub(crate) struct Paint {
    /// At most 16. Separators come last, from the most important down.
    pub(crate) inks: Vec<Ink>,
    pub(crate) ink_of: Vec<u8>,
    /// By vertex, or empty. An edge between two parts is plain.
    pub(crate) part_of: Vec<u32>,
    /// Whether the parts are the answer. Their edges are then bold enough to read as areas, and hovering names them.
    pub(crate) shows_regions: bool,
    /// By vertex, or empty. If a separator is made of tree paths, its other edges are plain.
    pub(crate) parent: Vec<Vertex>,
    pub(crate) closing_edges: Vec<ClosingEdge>,
    pub(crate) figures: Vec<[String; 2]>,
    pub(crate) notes: Vec<String>,
}

impl Paint {
    pub(crate) fn plain(n: usize) -> Self {
        Self {
            inks: vec![Ink { colour: GREY, label: String::new(), figure: None, mark: None }],
            ink_of: vec![PLAIN; n],
            part_of: Vec::new(),
            shows_regions: false,
            parent: Vec::new(),
            closing_edges: Vec::new(),
            figures: Vec::new(),
            notes: Vec::new(),
        }
    }

    pub(crate) fn add(&mut self, colour: u32, label: &str, figure: Option<String>, mark: Option<f64>) -> u8 {
        self.inks.push(Ink { colour, label: label.to_owned(), figure, mark });
        self.inks.len() as u8 - 1
    }

    pub(crate) fn is_marked(&self, ink: u8) -> bool {
        self.inks[ink as usize].mark.is_some()
    }

    pub(crate) fn edge_ink(&self, [u, v]: [Vertex; 2]) -> u8 {
        let (low, high) = (self.ink_of[u].min(self.ink_of[v]), self.ink_of[u].max(self.ink_of[v]));
        if self.part_of.get(u.index()) != self.part_of.get(v.index()) {
            PLAIN
        } else if self.is_marked(low) {
            if self.parent.is_empty() || self.parent[u] == v || self.parent[v] == u { high } else { PLAIN }
        } else if low == high || self.is_marked(high) {
            low
        } else {
            PLAIN
        }
    }
}

pub(crate) fn closing_style(is_virtual: bool, width: f64) -> String {
    let dashes = format!(r#" stroke-dasharray="{:.1} {:.1}""#, 2.4 * width, 1.4 * width);
    let dashes = if is_virtual { &dashes } else { "" };
    format!(r##"stroke="#c2186b" stroke-width="{width:.2}" stroke-linecap="butt"{dashes}"##)
}
