//! The written SVG, read back and compared with the graph and the answer.

use std::collections::BTreeSet;
use std::io::ErrorKind;

use plansep::generate::{Family, generate};
use plansep::{Graph, Method, SeparateOptions, Separator, Side, Vertex, Weights};
use plansep_plot::{Picture, Replay, Subject};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// In units of 10⁻¹² pixels, so that the tests of crossings are exact.
type Point = [i128; 2];

fn svg(picture: Picture) -> String {
    let mut bytes = Vec::new();
    picture.write_svg(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn separated(graph: &Graph, method: Method) -> Separator {
    let mut options = SeparateOptions::default();
    options.method = method;
    plansep::separate(graph, &Weights::unit(graph.vertex_count()), &options).unwrap()
}

fn exact(number: &str) -> i128 {
    let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
    format!("{whole}{fraction:0<12}").parse().unwrap()
}

/// The colour and the points of each line or dot in the paths of this class.
fn strokes(svg: &str, class: &str) -> Vec<(String, Vec<Point>)> {
    let (document, mut found) = (roxmltree::Document::parse(svg).unwrap(), Vec::new());
    for path in document.descendants().filter(|node| node.attribute("class") == Some(class)) {
        for line in path.attribute("d").unwrap().split('M').skip(1) {
            let steps = line.trim_end_matches("h0").split('l').map(|step| step.split_once(' ').unwrap());
            let points = steps.scan([0, 0], |at, (x, y)| {
                *at = [at[0] + exact(x), at[1] + exact(y)];
                Some(*at)
            });
            found.push((path.attribute("stroke").unwrap().to_owned(), points.collect()));
        }
    }
    found
}

/// Whether two segments share a point that is not an end of both.
fn clash(first: &[Point], second: &[Point]) -> bool {
    let turn = |a: Point, b: Point, c: Point| {
        ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])).signum()
    };
    let splits = |line: &[Point], other: &[Point]| {
        turn(line[0], line[1], other[0]) * turn(line[0], line[1], other[1]) < 0
    };
    let holds = |line: &[Point], p: Point| {
        turn(line[0], line[1], p) == 0 && line[0].min(line[1]) < p && p < line[0].max(line[1])
    };
    splits(first, second) && splits(second, first)
        || second.iter().any(|&p| holds(first, p))
        || first.iter().any(|&p| holds(second, p))
}

fn assert_plane(graph: &Graph, svg: &str) {
    let edges: Vec<_> = strokes(svg, "edges").into_iter().map(|(_, line)| line).collect();
    let ends: BTreeSet<_> = edges.iter().flatten().collect();
    assert_eq!(edges.len(), graph.edge_count());
    assert_eq!(ends.len(), graph.vertices().filter(|&v| graph.degree(v) > 0).count());
    for (index, edge) in edges.iter().enumerate() {
        assert!(!edges[..index].iter().any(|other| clash(edge, other)), "{edge:?}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 60,
        rng_seed: RngSeed::Fixed(9),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// Dropping edges gives bridges, cut vertices and several components.
    #[test]
    fn a_planar_graph_is_drawn_without_crossings(
        family in prop::sample::select(Family::ALL),
        size in 1..150usize,
        seed in 0..1000u64,
        kept in prop::collection::vec(prop::bool::weighted(0.8), 1..40),
    ) {
        let whole = generate(family, size, seed).unwrap().graph;
        let edges: Vec<_> = whole.edges().zip(kept.iter().cycle()).filter(|e| *e.1).map(|e| e.0).collect();
        let graph = Graph::from_edges(whole.vertex_count(), &edges).unwrap().0;
        let separator = separated(&graph, Method::Small);
        assert_plane(&graph, &svg(Picture::new(&graph, Subject::Separator(&separator))));
    }
}

#[test]
fn every_family_and_subject_is_drawn_without_crossings() {
    for (index, &family) in Family::ALL.iter().enumerate() {
        let embedding = plansep::embed(&generate(family, 600, 1).unwrap().graph).unwrap();
        let graph = embedding.graph();
        let (order, bags) =
            (plansep::order(graph, &Default::default()), plansep::paths::decompose(&embedding));
        let subject = [Subject::Order(&order), Subject::Decomposition(&bags)][index % 2];
        assert_plane(graph, &svg(Picture::new(graph, subject)));
    }
}

#[test]
fn each_vertex_lies_at_its_coordinates_in_the_colour_of_its_side() {
    let grid = generate(Family::Grid, 100, 1).unwrap();
    let (graph, at) = (grid.graph, grid.coordinates.unwrap());
    let separator = separated(&graph, Method::Tripod);
    let svg = svg(Picture::new(&graph, Subject::Separator(&separator)).coordinates(&at));

    let mut dots = strokes(&svg, "vertices");
    assert!(dots.iter().rev().take(separator.vertices.len()).all(|dot| dot.0 == "#111111"), "not on top");
    dots.sort_by_key(|(_, dot)| (dot[0][0], -dot[0][1]));
    let mut vertices: Vec<_> = graph.vertices().collect();
    vertices.sort_by(|&u, &v| at[u].partial_cmp(&at[v]).unwrap());
    let colour = |v: &Vertex| match separator.sides[*v] {
        Side::First => "#0072b2",
        Side::Second => "#e69f00",
        Side::Third => "#009e73",
        Side::Separator => "#111111",
    };
    assert!(dots.iter().map(|dot| &dot.0).eq(vertices.iter().map(colour)));
    assert!(svg.contains(&format!(">{} vertices<", separator.vertices.len())));
    assert!(svg.contains(&format!(">{0} ({0}.0%)<", separator.side_weights[0])));
}

#[test]
fn a_virtual_closing_edge_is_dashed_and_stays_in_its_face() {
    let mut kinds = BTreeSet::new();
    for (&family, seed) in Family::ALL.iter().flat_map(|family| [(family, 1), (family, 2)]) {
        let embedding = plansep::embed(&generate(family, 40 * seed, seed as u64).unwrap().graph).unwrap();
        let separator = separated(embedding.graph(), Method::Path);
        let svg = svg(Picture::new(embedding.graph(), Subject::Separator(&separator)));
        let is_virtual = separator.closing_edge.unwrap().is_virtual;
        assert_eq!(svg.contains("stroke-dasharray"), is_virtual);
        kinds.insert(is_virtual);
        let (closing, edges) = (strokes(&svg, "closing").remove(0).1, strokes(&svg, "edges"));
        let crosses = |piece: &[Point]| edges.iter().any(|(_, edge)| clash(piece, edge));
        assert!(!closing.windows(2).any(crosses), "{family:?} {seed}");
    }
    assert_eq!(kinds.len(), 2);
}

#[test]
fn any_text_leaves_the_file_well_formed() {
    let graph = generate(Family::Path, 3, 1).unwrap().graph;
    let separator = separated(&graph, Method::Small);
    for (text, shown) in [("</text><a>&\"'", "</text><a>&\"'"), ("\0\u{1b}\u{ffff}", "␀␛\u{fffd}")] {
        let picture = Picture::new(&graph, Subject::Separator(&separator));
        let svg = svg(picture.names(|_| text.into()).title(text).figure(text, text));
        let document = roxmltree::Document::parse(&svg).unwrap();
        // The title and each name twice, the figure's two halves, and the separator's tooltip.
        assert_eq!(
            document.descendants().filter(|node| node.is_text() && node.text() == Some(shown)).count(),
            11
        );
    }
}

#[test]
fn what_cannot_be_drawn_as_asked_is_noted_or_refused() {
    let pairs: Vec<_> = (0..6).flat_map(|u| (0..u).map(move |v| [u, v].map(Vertex::new))).collect();
    let graph = Graph::from_edges(6, &pairs).unwrap().0;
    let separator = separated(&graph, Method::Small);
    let picture = || Picture::new(&graph, Subject::Separator(&separator));
    assert!(svg(picture()).contains("not planar"));
    for at in [[[1.0; 2]; 6], [[f64::NAN; 2]; 6]] {
        assert!(svg(picture().coordinates(&at)).contains("degenerate"));
    }

    let (other, mut replay) = (generate(Family::Path, 4, 1).unwrap().graph, Replay::default());
    replay.record(1, [0, 6].map(Vertex::new), "far");
    let strangers = [
        picture().coordinates(&[[0.0; 2]; 5]),
        picture().replay(&replay),
        Picture::new(&other, Subject::Separator(&separator)),
    ];
    for stranger in strangers {
        let mut bytes = Vec::new();
        assert_eq!(stranger.write_html(&mut bytes).unwrap_err().kind(), ErrorKind::InvalidInput);
        assert!(bytes.is_empty());
    }
}

#[test]
fn an_empty_graph_has_a_picture() {
    let graph = Graph::from_edges(0, &[]).unwrap().0;
    let (separator, order) = (separated(&graph, Method::Small), plansep::order(&graph, &Default::default()));
    for subject in [Subject::Separator(&separator), Subject::Order(&order), Subject::Parts(&[])] {
        let svg = svg(Picture::new(&graph, subject));
        assert!(strokes(&svg, "vertices").is_empty() && !svg.contains("NaN") && !svg.contains("inf"));
    }
}

#[test]
fn a_page_stays_under_five_megabytes() {
    let grid = generate(Family::Grid, 160_000, 1).unwrap();
    let (graph, at) = (grid.graph, grid.coordinates.unwrap());
    let (separator, mut replay) = (separated(&graph, Method::Path), Replay::default());
    for (edge, index) in graph.edges().chain(graph.edges()).zip(0..) {
        replay.record(1 + index / 10, edge, "walk");
    }
    let picture = Picture::new(&graph, Subject::Separator(&separator)).coordinates(&at).replay(&replay);
    let mut page = Vec::new();
    picture.names(|v| format!("{:<<60}", v.number())).write_html(&mut page).unwrap();
    assert!(page.len() < 5_000_000, "{}", page.len());
    assert!(String::from_utf8(page).unwrap().contains(&format!("\"messages\":{}", 2 * graph.edge_count())));
}

#[test]
fn a_part_has_one_colour_and_its_neighbours_have_others() {
    let (side, n) = (12, 144);
    let across = (0..n).filter(|v| v % side > 0).map(|v| [v - 1, v]);
    let edges: Vec<_> =
        across.chain((side..n).map(|v| [v - side, v])).map(|ends| ends.map(Vertex::new)).collect();
    let graph = Graph::from_edges(n as usize, &edges).unwrap().0;
    let at: Vec<_> = (0..n).map(|v| [f64::from(v % side), -f64::from(v / side)]).collect();
    for count in [1, 5, 40] {
        let found =
            plansep::partition(&(&graph).into(), &Weights::unit(n as usize), count, &Default::default())
                .unwrap();
        let mut dots =
            strokes(&svg(Picture::new(&graph, Subject::Partition(&found)).coordinates(&at)), "vertices");
        // Row by row, they are in vertex order.
        dots.sort_by_key(|(_, points)| [points[0][1], points[0][0]]);
        assert_eq!(dots.len(), n as usize);
        for [u, v] in graph.edges() {
            assert_eq!(dots[u].0 == dots[v].0, found.part[u] == found.part[v]);
        }
        let other = Graph::from_edges(3, &[]).unwrap().0;
        let refused = Picture::new(&other, Subject::Partition(&found)).write_svg(&mut Vec::new());
        assert_eq!(refused.unwrap_err().kind(), ErrorKind::InvalidInput);
    }
}
