//! Files that look like one format and are another.

mod common;
mod samples;

use common::{cause, edges, pairs, read, survives_damage};

#[test]
fn graph6_may_begin_like_json() {
    for (n, first) in [(28, b'['), (60, b'{')] {
        let strip: Vec<_> = (2..n).map(|v| [v - 2, v - 1, v]).collect();
        let mut file = samples::sample("graph6", n, &strip).unwrap();
        assert_eq!(file[0], first);
        let others = 2 * n - 3 - (file[1] - b'?').count_ones() as usize;
        for second in *b"[{}" {
            file[1] = second;
            for name in ["a", "a.g6"] {
                let graph = read(name, &file).unwrap().graph;
                assert_eq!(graph.vertex_count(), n);
                assert_eq!(graph.edge_count(), others + (second - b'?').count_ones() as usize);
            }
        }
    }
    assert!(cause("a", "[[1,2],[2,3]]").contains("JSON list"));
}

#[test]
fn foreign_files_are_named_with_their_conversion() {
    let lines = [&[0, 0, 0x27, 0x0a][..], &[0; 28], &[3]].concat();
    for (start, name, tool) in [
        (&b"\0\0\x27\x0a"[..], "shapefile", "gerrychain"),
        (&lines, "shapefile of lines", "momepy"),
        (b"\0\0\0\x0d\x0a\x09OSMHeader", "OpenStreetMap", "osmium"),
        (b"PAR1", "Parquet", "read_parquet"),
        (b"PK\x03\x04 xl/workbook.xml", "Excel", "read_excel"),
        (b"PK\x03\x04", "zip", "unzip"),
    ] {
        let file = [start, &[0; 9]].concat();
        let cause = cause("a", &file);
        assert!(cause.contains(name) && cause.contains(tool) && !cause.contains('\n'), "{cause}");
        survives_damage("a", &file);
    }
}

#[test]
fn edge_lists_keep_vague_extensions_and_odd_first_names() {
    for name in ["a.net", "a.inp", "a.mesh"] {
        assert_eq!(edges(&read(name, "1 2\n2 3\n").unwrap()), pairs("1-2 2-3"));
    }
    assert_eq!(edges(&read("a", "PAR1 F2\nF2 F5\n").unwrap()), pairs("PAR1-F2 F2-F5"));
    for dict in ["{}", "{'weight': 2}"] {
        let list = format!("graph tree {dict}\ntree leaf {dict}\n");
        assert_eq!(edges(&read("a", list).unwrap()), pairs("graph-tree tree-leaf"));
    }
}
