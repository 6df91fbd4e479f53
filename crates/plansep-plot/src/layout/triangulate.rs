//! Fills the faces of a connected embedding with triangles, and makes no parallel edges.

use plansep::Embedding;

use super::NONE;
use super::mesh::Mesh;

/// A side of a polygon, from `tail` along the edge with this number.
#[derive(Clone, Copy)]
struct Side {
    tail: u32,
    edge: u32,
}

struct Builder {
    mesh: Mesh,
    /// By edge: the half that was made first.
    first_half: Vec<u32>,
    /// By vertex: how often the present polygon passes it.
    visits: Vec<u32>,
}

/// The graph has at least three vertices, which keep their numbers. Its longest face goes outside.
pub(super) fn triangulate(embedding: &Embedding) -> Mesh {
    let (graph, faces) = (embedding.graph(), embedding.faces());
    let n = graph.vertex_count();
    let degrees =
        |face| faces.boundary(face).iter().map(|&dart| graph.degree(graph.head(dart))).sum::<usize>();
    let outer = faces.iter().max_by_key(|&face| (faces.boundary(face).len(), degrees(face)));
    let [tail, twin] = [(); 2].map(|()| Vec::with_capacity(6 * (n + faces.iter().count())));
    let mesh = Mesh { tail, twin, out: vec![NONE; n], hub: NONE };
    let mut builder = Builder { mesh, first_half: vec![NONE; graph.dart_count()], visits: vec![0; n] };
    let mut polygon = Vec::new();
    for face in faces.iter() {
        polygon.clear();
        polygon.extend(faces.boundary(face).iter().map(|&dart| Side {
            tail: graph.tail(dart).number(),
            edge: dart.min(graph.twin(dart)).number(),
        }));
        builder.make_simple(&mut polygon);
        match polygon[..] {
            _ if Some(face) == outer => builder.mesh.hub = builder.star(&polygon),
            [a, b, c] => builder.triangle([a, b, c]),
            _ => _ = builder.star(&polygon),
        }
    }
    builder.mesh
}

impl Builder {
    fn new_edge(&mut self) -> u32 {
        self.first_half.push(NONE);
        self.first_half.len() as u32 - 1
    }

    fn triangle(&mut self, sides: [Side; 3]) {
        let Mesh { tail: tails, twin, out, .. } = &mut self.mesh;
        for Side { tail, edge } in sides {
            let half = tails.len() as u32;
            let other = std::mem::replace(&mut self.first_half[edge as usize], half);
            tails.push(tail);
            twin.push(other);
            out[tail as usize] = half;
            if other != NONE {
                twin[other as usize] = half;
            }
        }
    }

    /// Cuts off corners at vertices that the polygon passes twice. Such a vertex separates its two
    /// neighbours there, so the chord is new. A pass skips every other corner, to keep degrees low.
    fn make_simple(&mut self, polygon: &mut Vec<Side>) {
        polygon.iter().for_each(|side| self.visits[side.tail as usize] += 1);
        loop {
            plansep::unstable::checkpoint();
            let (mut kept, mut may_cut) = (1, true);
            for at in 1..polygon.len() {
                let (before, side) = (polygon[kept - 1], polygon[at]);
                if may_cut && self.visits[side.tail as usize] > 1 {
                    self.visits[side.tail as usize] -= 1;
                    let chord = Side { tail: polygon[(at + 1) % polygon.len()].tail, edge: self.new_edge() };
                    self.triangle([before, side, chord]);
                    (polygon[kept - 1].edge, may_cut) = (chord.edge, false);
                } else {
                    (polygon[kept], may_cut) = (side, true);
                    kept += 1;
                }
            }
            if kept == polygon.len() {
                break;
            }
            polygon.truncate(kept);
        }
        polygon.iter().for_each(|side| self.visits[side.tail as usize] = 0);
    }

    /// Joins a new vertex to every corner, and returns it.
    fn star(&mut self, polygon: &[Side]) -> u32 {
        let (centre, spokes) = (self.mesh.out.len() as u32, self.first_half.len());
        self.mesh.out.push(NONE);
        self.first_half.resize(spokes + polygon.len(), NONE);
        for (at, &side) in polygon.iter().enumerate() {
            let after = (at + 1) % polygon.len();
            let inwards = Side { tail: polygon[after].tail, edge: (spokes + after) as u32 };
            self.triangle([side, inwards, Side { tail: centre, edge: (spokes + at) as u32 }]);
        }
        centre
    }
}
