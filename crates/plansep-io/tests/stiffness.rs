//! The stiffness matrix of a mesh, against every two corners of each element.

use std::collections::BTreeSet;

use plansep::Graph;
use plansep_io::{Input, ReadError, ReadOptions};

type Pairs = BTreeSet<BTreeSet<String>>;

fn read(name: &str, text: &str, keep_stiffness: bool) -> Result<Input, ReadError> {
    let mut options = ReadOptions::default();
    options.keep_stiffness = keep_stiffness;
    plansep_io::read_bytes(name, text.into(), &options)?.next().unwrap()
}

fn named(graph: &Graph, input: &Input) -> Pairs {
    graph.edges().map(|ends| ends.map(|v| input.names.of(v).to_string()).into()).collect()
}

/// Of elements that each list their corners.
fn coupled(elements: &[&str]) -> Pairs {
    let mut pairs = Pairs::new();
    for element in elements {
        for u in element.split(' ') {
            pairs.extend(element.split(' ').filter(|&v| v != u).map(|v| [u.to_owned(), v.to_owned()].into()));
        }
    }
    pairs
}

fn check(name: &str, text: &str, elements: &[&str]) {
    let (input, plain) = (read(name, text, true).unwrap(), read(name, text, false).unwrap());
    assert_eq!(named(input.stiffness.as_ref().unwrap(), &input), coupled(elements), "{name}");
    assert_eq!(input.graph, plain.graph);
    assert!(plain.stiffness.is_none());
    assert_eq!(input.notes.len(), plain.notes.len() + 1);
}

fn points(count: usize, line: fn(usize) -> String) -> String {
    (1..=count).map(line).collect()
}

fn obj(count: usize, faces: &[&str]) -> String {
    let faces: String = faces.iter().map(|face| format!("f {face}\n")).collect();
    points(count, |v| format!("v {v} {} 0\n", v * v % 7)) + &faces
}

#[test]
fn polygons_couple_all_their_corners() {
    let faces = ["2 3 4 5", "3 2 6", "6 7 8 9 10", "10 11 11 12 13", "13 14 14"];
    check("m.obj", &obj(15, &faces), &faces);
    let (plain, faces) = (points(6, |v| format!("{v} 0 1\n")), ["0 1 2 3", "1 0 4 5"]);
    check("m.off", &format!("OFF\n6 2 0\n{plain}4 0 1 2 3\n4 1 0 4 5\n"), &faces);
    let header = "ply\nformat ascii 1.0\nelement vertex 6\nproperty float x\nproperty float y\nproperty float z\n\
        element face 2\nproperty list uchar int vertex_indices\nend_header\n";
    check("m.ply", &format!("{header}{plain}4 0 1 2 3\n4 1 0 4 5\n"), &faces);
}

#[test]
fn solids_of_every_shape_couple_all_their_corners() {
    // Each with its VTK type. Point 0 is unused, and one hexahedron is collapsed.
    let cells = [
        (12, "1 2 3 4 5 6 7 8"),
        (12, "5 6 7 8 9 10 11 12"),
        (10, "12 13 14 15"),
        (12, "15 16 17 18 19 20 21 22"),
        (12, "22 23 24 24 25 26 27 27"),
        (13, "27 28 29 30 31 32"),
        (3, "32 33"),
        (14, "33 34 35 36 37"),
        (11, "37 38 39 40 41 42 43 44"),
        (15, "44 45 46 47 48 49 50 51 52 53"),
        (42, "5 4 53 54 55 56 3 53 54 57 3 54 55 57 3 55 56 57 3 56 53 57"),
    ];
    let sizes = cells.map(|cell| cell.1.split(' ').count());
    let mut text =
        "# vtk DataFile Version 3.0\nm\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 58 float\n".to_owned();
    text += &points(58, |v| format!("{v} {} {}\n", v % 3, v % 5));
    text += &format!("CELLS {} {}\n", cells.len(), cells.len() + sizes.iter().sum::<usize>());
    text.extend(cells.iter().zip(sizes).map(|(cell, size)| format!("{size} {}\n", cell.1)));
    text += &format!("CELL_TYPES {}\n", cells.len());
    text.extend(cells.map(|cell| format!("{}\n", cell.0)));
    let mut elements = cells.map(|cell| cell.1);
    elements[cells.len() - 1] = "53 54 55 56 57";
    check("m.vtk", &text, &elements);
}

#[test]
fn the_formats_of_solvers_keep_their_solids() {
    let brick = ["1 2 3 4 5 6 7 8"];
    let nodes = points(8, |v| format!("{v} {v} 0 0\n"));
    let elements = "$Elements\n1\n1 5 0 1 2 3 4 5 6 7 8\n$EndElements\n";
    check(
        "m.msh",
        &format!("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n8\n{nodes}$EndNodes\n{elements}"),
        &brick,
    );
    let elements = "Hexahedra\n1\n1 2 3 4 5 6 7 8 0\nEnd\n";
    check("m.mesh", &format!("MeshVersionFormatted 2\nDimension 3\nVertices\n8\n{nodes}{elements}"), &brick);
    let nodes = nodes.replace(' ', ",");
    check("m.inp", &format!("*NODE\n{nodes}*ELEMENT, TYPE=C3D8\n1,1,2,3,4,5,6,7,8\n"), &brick);
}

#[test]
fn triangles_need_no_matrix_and_the_largest_component_takes_its_share() {
    let triangles = read("m.obj", &obj(4, &["1 2 3", "2 3 4"]), true).unwrap();
    assert!(triangles.stiffness.is_none() && triangles.notes.is_empty());
    let input = read("m.obj", &obj(9, &["1 3 5 7", "2 4 6 8 9"]), true).unwrap().largest_component().unwrap();
    assert_eq!(named(input.stiffness.as_ref().unwrap(), &input), coupled(&["2 4 6 8 9"]));
}

#[test]
fn a_huge_polygon_is_refused_only_where_its_matrix_is_wanted() {
    let corners: Vec<_> = (1..=3200).map(|v| v.to_string()).collect();
    let text = obj(corners.len(), &[&corners.join(" ")]);
    assert!(read("m.obj", &text, true).unwrap_err().cause.contains("its largest element has 3200 corners"));
    assert_eq!(read("m.obj", &text, false).unwrap().graph.edge_count(), 3200);
}
