//! The graph of a mesh's cells, against a count of the corners that each two share.

use std::collections::BTreeSet;

use plansep_io::{Input, ReadOptions};
use proptest::prelude::*;

const LINE: u8 = 3;
const TRIANGLE: u8 = 5;
const QUADRILATERAL: u8 = 9;
const TETRAHEDRON: u8 = 10;
const HEXAHEDRON: u8 = 12;
const PRISM: u8 = 13;
const PYRAMID: u8 = 14;

/// VTK's type, and the corners.
type Element = (u8, Vec<usize>);

fn cells(points: usize, elements: &[Element]) -> Input {
    let mut text = format!(
        "# vtk DataFile Version 3.0\nmesh\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS {points} float\n"
    );
    text.extend((0..points).map(|point| format!("{point} {} 0\n", point % 2)));
    let entries: usize = elements.iter().map(|(_, corners)| 1 + corners.len()).sum();
    text += &format!("CELLS {} {entries}\n", elements.len());
    for (_, corners) in elements {
        text += &corners.iter().fold(corners.len().to_string(), |line, corner| format!("{line} {corner}"));
        text += "\n";
    }
    text += &format!("CELL_TYPES {}\n", elements.len());
    text.extend(elements.iter().map(|(kind, _)| format!("{kind}\n")));
    let mut options = ReadOptions::default();
    options.cells = true;
    plansep_io::read_bytes("mesh.vtk", text.into_bytes(), &options).unwrap().next().unwrap().unwrap()
}

fn edges(input: &Input) -> BTreeSet<[usize; 2]> {
    input.graph.edges().map(|[u, v]| [u.min(v).index(), u.max(v).index()]).collect()
}

fn sharing(elements: &[Element], corners: usize) -> BTreeSet<[usize; 2]> {
    let shared = |a: usize, b: usize| elements[a].1.iter().filter(|v| elements[b].1.contains(v)).count();
    let pairs = (0..elements.len()).flat_map(|b| (0..b).map(move |a| [a, b]));
    pairs.filter(|&[a, b]| shared(a, b) >= corners).collect()
}

/// Eight cubes on 27 points, then a pyramid, a tetrahedron and a prism that are stacked on one of them.
fn solids() -> Vec<Element> {
    let cube = |low: usize| (HEXAHEDRON, [0, 1, 4, 3, 9, 10, 13, 12].map(|step| low + step).to_vec());
    let mut elements = [0, 1, 3, 4, 9, 10, 12, 13].map(cube).to_vec();
    elements.push((PYRAMID, vec![18, 19, 22, 21, 27]));
    elements.push((TETRAHEDRON, vec![18, 19, 27, 28]));
    elements.push((PRISM, vec![18, 27, 28, 29, 30, 31]));
    elements
}

proptest! {
    #[test]
    fn solids_meet_at_facets_however_the_points_are_numbered(number in Just(Vec::from_iter(0..32)).prop_shuffle()) {
        let mut elements = solids();
        elements.iter_mut().flat_map(|(_, corners)| corners).for_each(|corner| *corner = number[*corner]);
        prop_assert_eq!(edges(&cells(32, &elements)), sharing(&elements, 3));
    }
}

#[test]
fn faces_meet_at_sides_and_lines_at_ends() {
    let faces = [
        (QUADRILATERAL, vec![0, 1, 2, 3]),
        (TRIANGLE, vec![1, 2, 4]),
        (TRIANGLE, vec![2, 5, 6]),
        (TRIANGLE, vec![2, 1, 7]),
    ];
    let input = cells(8, &faces);
    assert_eq!(edges(&input), sharing(&faces, 2));
    assert_eq!(input.coordinates.unwrap()[0], [1.5, 0.5]);
    let lines = [(LINE, vec![0, 1]), (LINE, vec![2, 3]), (LINE, vec![1, 2])];
    assert_eq!(edges(&cells(4, &lines)), sharing(&lines, 1));
}

#[test]
fn a_boundary_follows_its_cell_and_a_free_element_is_one() {
    let elements = [
        (LINE, vec![3, 4]),
        (TETRAHEDRON, vec![0, 1, 2, 3]),
        (TRIANGLE, vec![2, 3, 4]),
        (TETRAHEDRON, vec![1, 2, 3, 4]),
        (TRIANGLE, vec![4, 5, 6]),
    ];
    let input = cells(7, &elements);
    let names: Vec<_> = input.graph.vertices().map(|v| input.names.of(v).to_string()).collect();
    assert_eq!(names, ["2", "4", "5"]);
    assert_eq!(edges(&input), [[0, 1]].into());
    let followed: Vec<_> = input.cell_of_element.unwrap().iter().map(|cell| cell.index()).collect();
    assert_eq!(followed, [1, 0, 1, 1, 2]);
}

#[test]
fn many_faces_at_one_side_stay_connected_by_few_edges() {
    let book: Vec<_> = (2..1002).map(|page| (TRIANGLE, vec![0, 1, page])).collect();
    let graph = cells(1002, &book).graph;
    assert!(graph.components().count == 1 && graph.edge_count() < 8000);
}
