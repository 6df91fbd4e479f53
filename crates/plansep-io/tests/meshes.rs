//! The mesh formats, and embeddings from faces and from coordinates.

use std::collections::BTreeSet;
use std::path::Path;

use plansep::is_embedded;
use plansep_io::{Input, ReadError};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn read(name: &str, bytes: impl Into<Vec<u8>>) -> Result<Input, ReadError> {
    plansep_io::read_bytes(name, bytes.into(), &Default::default())?.next().unwrap()
}

fn open(path: &Path) -> Result<Input, ReadError> {
    plansep_io::read(path, &Default::default())?.next().unwrap()
}

fn size(input: &Input) -> (usize, usize) {
    (input.graph.vertex_count(), input.graph.edge_count())
}

const SIDE: usize = 5;

fn place(v: usize) -> [usize; 2] {
    [v % SIDE, v / SIDE]
}

/// A grid whose cells are quadrilaterals or two triangles, facing either way.
fn grid(cells: &[u8]) -> Vec<Vec<usize>> {
    let mut faces = Vec::new();
    for (cell, kind) in cells.iter().enumerate() {
        let a = cell / (SIDE - 1) * SIDE + cell % (SIDE - 1);
        let (b, c, d) = (a + 1, a + SIDE + 1, a + SIDE);
        faces.extend(match kind {
            0 => vec![vec![a, b, c, d]],
            1 => vec![vec![d, c, b, a]],
            2 => vec![vec![a, b, c], vec![d, c, a]],
            _ => vec![vec![d, b, a], vec![b, c, d]],
        });
    }
    faces
}

/// Writes records as text, or in binary with `Some(big_endian)`.
struct Out(Vec<u8>, Option<bool>);

impl Out {
    fn text(&mut self, text: impl AsRef<str>) -> &mut Self {
        self.0.extend(text.as_ref().bytes());
        self
    }

    /// `kind` is `i` for 4 bytes, `l` for 8, and `d` for a double.
    fn put(&mut self, kind: char, values: &[usize]) -> &mut Self {
        for &value in values {
            let mut bytes = match kind {
                'i' => (value as u32).to_le_bytes().to_vec(),
                'l' => (value as u64).to_le_bytes().to_vec(),
                _ => (value as f64).to_le_bytes().to_vec(),
            };
            match self.1 {
                None => bytes = format!("{value} ").into(),
                Some(true) => bytes.reverse(),
                Some(false) => {}
            }
            self.0.extend(bytes);
        }
        self
    }

    fn end(&mut self) -> &mut Self {
        self.text(if self.1.is_none() { "\n" } else { "" })
    }
}

fn files(faces: &[Vec<usize>]) -> Vec<(&'static str, Vec<u8>)> {
    let (n, m) = (SIDE * SIDE, faces.len());
    let point = |v| [place(v)[0], place(v)[1], 7];
    let shifted = |face: &[usize], by| face.iter().map(|v| v + by).collect::<Vec<_>>();
    let [mut obj, mut off, mut stl] = [(); 3].map(|()| Out(Vec::new(), None));
    off.text(format!("OFF\n{n} {m} 0\n"));
    stl.text("solid grid\n");
    for v in 0..n {
        obj.text("v ").put('d', &point(v)).end();
        off.put('d', &point(v)).end();
    }
    for face in faces {
        obj.text("f ").put('i', &shifted(face, 1)).end();
        off.put('i', &[face.len()]).put('i', face).end();
        stl.text("facet normal 0 0 1\nouter loop\n");
        for &v in face {
            stl.text("vertex ").put('d', &point(v)).end();
        }
        stl.text("endloop\nendfacet\n");
    }
    stl.text("endsolid\n");
    let mut files = vec![("obj", obj.0), ("off", off.0), ("stl", stl.0)];
    for (order, format) in
        [(None, "ascii"), (Some(false), "binary_little_endian"), (Some(true), "binary_big_endian")]
    {
        let [mut ply, mut old, mut new] = [(); 3].map(|()| Out(Vec::new(), order));
        ply.text(format!("ply\nformat {format} 1.0\nelement vertex {n}\nproperty int id\n"));
        ply.text("property double x\nproperty double y\nproperty double z\n");
        ply.text(format!("element face {m}\nproperty list int uint vertex_indices\nend_header\n"));
        for (out, version) in [(&mut old, "2.2"), (&mut new, "4.1")] {
            out.text(format!("$MeshFormat\n{version} {} 8\n", u8::from(order.is_some())));
            out.put('i', order.map(|_| 1).as_slice()).text("\n$EndMeshFormat\n$Nodes\n");
        }
        old.text(format!("{n}\n"));
        new.put('l', &[1, n, 9, n + 8]).end().put('i', &[2, 1, 0]).put('l', &[n]).end();
        for v in 0..n {
            new.put('l', &[v + 9]).end();
        }
        for v in 0..n {
            ply.put('i', &[v]).put('d', &point(v)).end();
            old.put('i', &[v + 9]).put('d', &point(v)).end();
            new.put('d', &point(v)).end();
        }
        old.text(format!("\n$EndNodes\n$Elements\n{m}\n"));
        new.text("\n$EndNodes\n$Elements\n").put('l', &[m, m, 1, m]).end();
        for (face, tag) in faces.iter().zip(1..) {
            let kind = face.len() - 1;
            ply.put('i', &[face.len()]).put('i', face).end();
            old.put('i', &if order.is_some() { vec![kind, 1, 1, tag, 0] } else { vec![tag, kind, 1, 0] });
            old.put('i', &shifted(face, 9)).end();
            new.put('i', &[2, 1, kind])
                .put('l', &[1])
                .end()
                .put('l', &[tag])
                .put('l', &shifted(face, 9))
                .end();
        }
        old.text("\n$EndElements\n");
        new.text("\n$EndElements\n");
        files.extend([("ply", ply.0), ("msh", old.0), ("msh", new.0)]);
    }
    files
}

fn sides(faces: &[Vec<usize>]) -> BTreeSet<[[usize; 2]; 2]> {
    let side = |face: &[usize], i: usize| [place(face[i]), place(face[(i + 1) % face.len()])];
    let all = faces.iter().flat_map(|face| (0..face.len()).map(move |i| side(face, i)));
    all.map(|[p, q]| [p.min(q), p.max(q)]).collect()
}

fn drawn(input: &Input) -> BTreeSet<[[usize; 2]; 2]> {
    let at = |v: plansep::Vertex| input.coordinates.as_ref().unwrap()[v.index()].map(|x| x as usize);
    input.graph.edges().map(|[u, v]| [at(u).min(at(v)), at(u).max(at(v))]).collect()
}

fn obj(points: usize, faces: &[Vec<usize>]) -> String {
    let points = (0..points).map(|v| format!("v {v} {} {}\n", v * v, v * v * v));
    let corners = |face: &[usize]| face.iter().map(|v| format!(" {}", v + 1)).collect::<String>();
    points.chain(faces.iter().map(|face| format!("f{}\n", corners(face)))).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(4), ..Default::default() })]

    #[test]
    fn written_meshes_are_read_without_a_name(cells in prop::array::uniform16(0..4u8)) {
        let faces = grid(&cells);
        for (_, bytes) in files(&faces) {
            let input = read("mesh", bytes).unwrap();
            prop_assert_eq!(drawn(&input), sides(&faces));
            prop_assert!(is_embedded(&input.graph) && input.notes.is_empty());
        }
        // In space, only the faces can give the embedding.
        prop_assert!(is_embedded(&read("a.obj", obj(25, &faces)).unwrap().graph));
    }

    #[test]
    fn any_faces_give_their_sides(faces in prop::collection::vec(prop::collection::vec(0..7usize, 3..6), 3..12)) {
        let input = read("a.obj", obj(7, &faces)).unwrap();
        let at = |v| place(input.names.of(v).to_string().parse::<usize>().unwrap() - 1);
        let found = input.graph.edges().map(|[u, v]| [at(u).min(at(v)), at(u).max(at(v))]);
        prop_assert_eq!(found.collect::<BTreeSet<_>>(), sides(&faces).into_iter().filter(|[p, q]| p != q).collect());
    }

    #[test]
    fn a_cut_file_is_refused(cells in prop::array::uniform16(0..4u8), share in 0.2..0.9) {
        // OBJ has neither counts nor an end mark.
        for (extension, bytes) in files(&grid(&cells)).into_iter().skip(1) {
            let cut = &bytes[..(bytes.len() as f64 * share) as usize];
            prop_assert!(read(&format!("a.{extension}"), cut).is_err(), "{}", extension);
        }
    }

    #[test]
    fn coordinates_embed_a_plane_drawing_only(cells in prop::array::uniform16(2..4u8)) {
        let name = |[x, y]: [usize; 2]| y * SIDE + x;
        let list: String = sides(&grid(&cells)).iter().map(|&[p, q]| format!("{} {}\n", name(p), name(q))).collect();
        let mut input = read("a.edges", list).unwrap();
        let before = input.graph.clone();
        let numbers = before.vertices().map(|v| input.names.of(v).to_string().parse::<usize>().unwrap());
        let (plane, crossed) = numbers.map(|v| (place(v).map(|x| x as f64), place(v * 7 % 25).map(|x| x as f64))).unzip();
        input.set_coordinates(crossed);
        prop_assert!(input.graph == before && !is_embedded(&before));
        input.set_coordinates(plane);
        prop_assert!(is_embedded(&input.graph));
    }
}

#[test]
fn broken_files_name_the_place_and_the_cause() {
    let gmsh =
        "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n1\n4 0 0 0\n$EndNodes\n$Elements\n1\n1 1 0 4 5\n";
    for (name, text, line, says) in [
        ("a.obj", "v 0 0 0\nv 1 0 0\nf 1 2 9\n", 3, "\"9\""),
        ("a.obj", "v 0 0 0\nf 1 -2 1\n", 2, "\"-2\""),
        ("a.off", "OFF\n4000000000 1 0\n0 0 0\n", 4, "4000000000"),
        ("a.ply", "ply\nformat ascii 1.0\nelement vertex 1\nproperty real x\n", 4, "real"),
        ("a.stl", "solid\nfacet\nouter loop\nvertex 0 x 0\n", 4, "\"x\""),
        ("a.msh", gmsh, 10, "\"5\""),
    ] {
        let error = read(name, text).unwrap_err();
        assert!(error.line == Some(line) && error.cause.contains(says), "{error}");
    }
}

#[test]
fn binary_stl_is_welded_though_it_begins_like_text() {
    let mut bytes = format!("{:80}\x02\0\0\0", "solid").into_bytes();
    for corners in [[0., 0., 0., 1., 0., 0., 0., 1., 0.], [-0., 0., 0., 0., 1., 0., 0., 0., 1f32]] {
        bytes.extend([0; 12].into_iter().chain(corners.into_iter().flat_map(f32::to_le_bytes)).chain([0; 2]));
    }
    assert_eq!(size(&read("a", bytes.clone()).unwrap()), (4, 5));
    assert!(read("a.stl", &bytes[..150]).unwrap_err().cause.contains("2 triangles"));
}

#[test]
fn solids_and_strips_give_their_edges() {
    let nodes: String = (1..=10).map(|v| format!("{v} {v} 0 0\n")).collect();
    for (kind, count, expected) in [(11, 10, (4, 6)), (5, 8, (8, 12)), (6, 6, (6, 9)), (7, 5, (5, 8))] {
        let tags: String = (1..=count).map(|v| format!(" {v}")).collect();
        let start = format!("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n10\n{nodes}$EndNodes\n");
        let text = format!("{start}$Elements\n1\n1 {kind} 0{tags}\n$EndElements\n");
        assert_eq!(size(&read("a", text).unwrap()), expected);
    }
    let strips = "ply\nformat ascii 1.0\nelement vertex 5\nproperty float x\nelement tristrips 1\n\
        property list int int vertex_indices\nend_header\n0\n1\n2\n3\n4\n8 0 1 2 3 -1 0 1 4\n";
    assert_eq!(size(&read("a", strips).unwrap()), (5, 7));
}

#[test]
fn triangle_finds_the_other_file() {
    let folder = tempfile::tempdir().unwrap();
    let [ele, node] = ["a.1.ele", "a.1.node.zst"].map(|name| folder.path().join(name));
    std::fs::write(&ele, "2 3 0\n1 1 2 3\n2 1 3 4 # last\n").unwrap();
    assert!(open(&ele).unwrap_err().cause.contains("a.1.node"));
    let points = "# square\n4 2 0 1\n1 0 0 1\n2 1 0 1\n3 1 1 1\n4 0 1 1\n";
    std::fs::write(&node, zstd::encode_all(points.as_bytes(), 0).unwrap()).unwrap();
    for path in [ele, node] {
        assert_eq!(drawn(&open(&path).unwrap()), sides(&[vec![0, 1, 6], vec![0, 6, 5]]));
    }
}

#[test]
#[ignore = "needs PLANSEP_DATA"]
fn real_planar_meshes_come_embedded() {
    let data = std::env::var_os("PLANSEP_DATA").expect("PLANSEP_DATA names the folder of real graphs");
    for (file, expected) in [
        ("fem/backward-facing_step.msh", (2300, 6517)),
        ("fem/inc-cylinder.msh", (1861, 5288)),
        ("fem/viscous-shock-tube.msh.xz", (80601, 160600)),
        ("mesh/koala.obj", (49999, 149991)),
        ("mesh/spot.obj", (11533, 34593)),
        ("mesh/spot_control_mesh.obj", (188, 366)),
        ("mesh/spot.ply", (2930, 8784)),
        ("mesh/ballA.off", (1900, 5694)),
        ("mesh/teapot.stl", (480, 1373)),
    ] {
        let input = open(&Path::new(&data).join(file)).unwrap();
        assert_eq!((size(&input), is_embedded(&input.graph)), (expected, true), "{file}");
    }
}
