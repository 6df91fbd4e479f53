//! A triangle mesh written in each format, for the tests and the benchmark.

mod numpy;

use numpy::{npy_integers, npz};

/// The sides of the triangles, each once, as `[greater, lesser]` in order.
pub fn sides(faces: &[[usize; 3]]) -> Vec<[usize; 2]> {
    let around = |&[a, b, c]: &[usize; 3]| [[a, b], [b, c], [c, a]].map(|[u, v]| [u.max(v), u.min(v)]);
    let mut edges: Vec<_> = faces.iter().flat_map(around).collect();
    edges.sort_unstable();
    edges.dedup();
    edges
}

fn each<T>(items: impl IntoIterator<Item = T>, write: impl FnMut(T) -> String) -> String {
    items.into_iter().map(write).collect()
}

fn six_bits(n: usize, bits: &[bool], padding: bool) -> String {
    let letter = |six: &[bool]| (0..6).fold(0, |sum, i| 2 * sum + u8::from(*six.get(i).unwrap_or(&padding)));
    let size = (0..if n < 63 { 1 } else { 6 }).rev().map(|i| (n as u64 >> (6 * i) & 63) as u8);
    let letters: String = size.chain(bits.chunks(6).map(letter)).map(|six| char::from(63 + six)).collect();
    format!("{}{letters}\n", if n < 63 { "" } else { "~~" })
}

/// Numbers in Fortran's fixed fields.
fn cards(values: &[impl std::fmt::Display], per_line: usize, width: usize) -> String {
    each(values.chunks(per_line), |line| each(line, |value| format!("{value:>width$}")) + "\n")
}

/// The file, with the vertices in order. `None` if the format cannot hold the mesh in one file.
pub fn sample(format: &str, n: usize, faces: &[[usize; 3]]) -> Option<Vec<u8>> {
    let edges = sides(faces);
    let (m, f) = (edges.len(), faces.len());
    let mut lists = vec![Vec::new(); n];
    for &[u, v] in &edges {
        lists[u].push(v + 1);
        lists[v].push(u + 1);
    }
    let list = |v: usize| each(&lists[v], |w| format!("{w} ")) + "\n";
    let pairs = |a: &str, b: &str, c: &str| each(&edges, |[u, v]| format!("{a}{}{b}{}{c}", v + 1, u + 1));
    let nodes = |a: &str, b: &str| each(1..=n, |v| format!("{a}{v}{b}"));
    let point = |v: usize| format!("{v} {} {}\n", v % 2, v % 3);
    let corners = |face: &[usize; 3], first| each(face, |v| format!(" {}", v + first)) + "\n";
    let body = || each(0..n, point) + &each(faces, |face| format!("3{}", corners(face, 0)));
    let text = match format {
        "metis" => format!("{n} {m}\n{}", each(0..n, list)),
        "pace" => format!("p tw {n} {m}\n{}", pairs("", " ", "\n")),
        "dimacs" => format!("p sp {n} {m}\n{}", pairs("a ", " ", " 1234\n")),
        "matrix-market" => format!(
            "%%MatrixMarket matrix coordinate real general\n{n} {n} {m}\n{}",
            pairs("", " ", " 0.5\n")
        ),
        "harwell-boeing" => {
            let starts: Vec<_> = (0..=n).map(|u| 1 + edges.partition_point(|edge| edge[0] < u)).collect();
            let rows: Vec<_> = edges.iter().map(|edge| edge[1] + 1).collect();
            let parts = [cards(&starts, 10, 8), cards(&rows, 10, 8), cards(&vec!["0.5D+00"; m], 8, 10)];
            let [a, b, c] = parts.each_ref().map(|part| part.lines().count());
            let (counts, sizes) = (cards(&[a + b + c, a, b, c], 4, 14), cards(&[n, n, m, 0], 4, 14));
            format!("sample\n{counts}{:14}{sizes}{1:16}{1:16}(8D10.1)\n{2}", "RUA", "(10I8)", parts.concat())
        }
        "npz" => {
            let ends = |end: usize| npy_integers(edges.iter().map(|edge| edge[end] as i32));
            return Some(npz(
                "coo",
                n,
                &[("row", ends(0)), ("col", ends(1)), ("data", npy_integers(vec![7; m]))],
            ));
        }
        "pajek" => {
            format!("*Vertices {n}\n{}*Edges\n{}", nodes("", " \"a place\"\n"), pairs("", " ", " 0.5\n"))
        }
        "dot" => format!("graph {{\n{}{}}}\n", nodes("", ";\n"), pairs("", " -- ", " [len=0.5];\n")),
        "tntp" => format!(
            "<NUMBER OF NODES> {n}\n<NUMBER OF LINKS> {m}\n<END OF METADATA>\n{}",
            pairs("\t", "\t", "\t900\t0.5\t;\n")
        ),
        "edge-list" => pairs("", " ", "\n"),
        "graph6" if n <= 20_000 => {
            let mut bits = vec![false; n * (n - 1) / 2];
            edges.iter().for_each(|[u, v]| bits[u * (u - 1) / 2 + v] = true);
            six_bits(n, &bits, false)
        }
        "sparse6" => {
            let width = usize::BITS - (n - 1).leading_zeros();
            let bits = edges.iter().flatten().flat_map(|x| (0..=width).rev().map(move |i| x >> i & 1 == 1));
            // Naming the greater end jumps to it, but reads as a loop when it is current already.
            format!(":{}", six_bits(n, &bits.collect::<Vec<_>>(), true))
        }
        "planar-code" if n < 1 << 16 => {
            let entries =
                [n].into_iter().chain(lists.iter().flat_map(|list| list.iter().copied().chain([0])));
            let bytes = entries.flat_map(|entry| (entry as u16).to_le_bytes());
            return Some(b">>planar_code<<\0".iter().copied().chain(bytes).collect());
        }
        "obj" => {
            each(0..n, |v| format!("v {}", point(v))) + &each(faces, |face| format!("f{}", corners(face, 1)))
        }
        "off" => format!("OFF\n{n} {f} 0\n{}", body()),
        "ply" => {
            let axes = each(["x", "y", "z"], |axis| format!("property float {axis}\n"));
            let face = format!("element face {f}\nproperty list uchar int vertex_indices");
            format!("ply\nformat ascii 1.0\nelement vertex {n}\n{axes}{face}\nend_header\n{}", body())
        }
        "stl" => {
            let corners = |face: &[usize; 3]| each(face, |&v| format!("vertex {}", point(v)));
            let facet =
                |face| format!("facet normal 0 0 1\nouter loop\n{}endloop\nendfacet\n", corners(face));
            format!("solid s\n{}endsolid s\n", each(faces, facet))
        }
        "gmsh" => {
            let points = each(0..n, |v| format!("{} {}", v + 1, point(v)));
            let cells = each(0..f, |i| format!("{} 2 0{}", i + 1, corners(&faces[i], 1)));
            let head = "$MeshFormat\n2.2 0 8\n$EndMeshFormat";
            format!("{head}\n$Nodes\n{n}\n{points}$EndNodes\n$Elements\n{f}\n{cells}$EndElements\n")
        }
        "vtk" => {
            let cells = each(faces, |face| format!("3{}", corners(face, 0)));
            let head = "# vtk DataFile Version 2.0\nsample\nASCII\nDATASET UNSTRUCTURED_GRID";
            let (points, types) = (each(0..n, point), "5\n".repeat(f));
            format!("{head}\nPOINTS {n} float\n{points}CELLS {f} {}\n{cells}CELL_TYPES {f}\n{types}", 4 * f)
        }
        "vtu" => {
            let array = |name, data| format!("<DataArray type='Int32' Name='{name}'>{data}</DataArray>");
            let points = array("points", each(0..n, point));
            let cells = array("connectivity", each(faces, |face| corners(face, 0)))
                + &array("offsets", each(1..=f, |i| format!("{} ", 3 * i)))
                + &array("types", "5 ".repeat(f));
            format!(
                "<VTKFile type='UnstructuredGrid'><UnstructuredGrid>\
                <Piece NumberOfPoints='{n}' NumberOfCells='{f}'><Points>{points}</Points>\
                <Cells>{cells}</Cells></Piece></UnstructuredGrid></VTKFile>"
            )
        }
        "abaqus" => {
            let points = each(0..n, |v| format!("{} {}", v + 1, point(v)));
            let cells = each(0..f, |i| format!("{}{}", i + 1, corners(&faces[i], 1)));
            format!("*NODE\n{points}*ELEMENT TYPE=S3\n{cells}").replace(' ', ", ")
        }
        "medit" => {
            let points = each(0..n, point).replace('\n', " 0\n");
            let cells = each(faces, |face| corners(face, 1)).replace('\n', " 0\n");
            format!("MeshVersionFormatted 2\nDimension 3\nVertices {n}\n{points}Triangles {f}\n{cells}End\n")
        }
        "graphml" => {
            let links = pairs("<edge source='", "' target='", "'/>\n");
            format!(
                "<graphml><graph edgedefault='undirected'>{}{links}</graph></graphml>",
                nodes("<node id='", "'/>\n")
            )
        }
        "gml" => format!(
            "graph [\n{}{}]",
            nodes("node [ id ", " ]\n"),
            pairs("edge [ source ", " target ", " ]\n")
        ),
        "gal" => format!("{n}\n{}", each(0..n, |v| format!("{} {}\n{}", v + 1, lists[v].len(), list(v)))),
        name if name.contains("json") => {
            let (nodes, links) = (nodes(",{\"id\":", "}"), pairs(",{\"source\":", ",\"target\":", "}"));
            format!("{{\"nodes\":[{}],\"edges\":[{}]}}", &nodes[1..], &links[1..])
        }
        _ => return None,
    };
    Some(text.into_bytes())
}
