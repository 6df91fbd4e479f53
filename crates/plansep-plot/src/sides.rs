//! Paints separators and their sides.

use std::io;

use plansep::{PartSeparator, Separator, Side, Vertex};

use crate::paint::{BLACK, BLUE, GREEN, ORANGE, Paint};
use crate::{require, text};

pub(crate) fn whole(n: usize, separator: &Separator, places: u32) -> io::Result<Paint> {
    let everyone: Vec<_> = (0..n as u32).map(Vertex::new).collect();
    paint(n, &[(separator, &everyone)], places)
}

pub(crate) fn parts(n: usize, parts: &[PartSeparator], places: u32) -> io::Result<Paint> {
    let pieces: Vec<_> = parts.iter().map(|part| (&part.separator, &part.members[..])).collect();
    let mut paint = paint(n, &pieces, places)?;
    paint.part_of = vec![u32::MAX; n];
    parts
        .iter()
        .zip(0..)
        .for_each(|(part, index)| part.members.iter().for_each(|&v| paint.part_of[v] = index));
    paint.figures.push(["Parts".into(), text::grouped(parts.len())]);
    paint.notes.push("Edges between parts are grey. The weights are sums over the parts.".into());
    Ok(paint)
}

/// Each separator comes with the vertices that its own stand for.
fn paint(n: usize, pieces: &[(&Separator, &[Vertex])], places: u32) -> io::Result<Paint> {
    require(pieces.iter().map(|(_, members)| members.len()).sum::<usize>() == n, "the separator")?;
    let (mut paint, separators) = (Paint::plain(n), || pieces.iter().map(|&(separator, _)| separator));
    let total: u128 = separators().map(|separator| u128::from(separator.total_weight)).sum();
    let mut side = |at: usize, colour, label| {
        let mut weights = separators().filter_map(|separator| separator.side_weights.get(at)).peekable();
        let figure = weights.peek().is_some().then(|| {
            let weight: u128 = weights.map(|&weight| u128::from(weight)).sum();
            format!("{} ({:.1}%)", text::decimal(weight, places), 100.0 * weight as f64 / total.max(1) as f64)
        });
        paint.add(colour, label, figure, None)
    };
    let [first, second, third] =
        [side(0, BLUE, "Side 0"), side(1, ORANGE, "Side 1"), side(2, GREEN, "Third side")];
    let size = separators().map(|separator| separator.vertices.len()).sum();
    let between = paint.add(BLACK, "Separator", Some(text::vertices(size)), Some(1.0));
    if total != n as u128 || places > 0 {
        paint.figures.push(["Total weight".into(), text::decimal(total, places)]);
    }

    for &(separator, members) in pieces {
        let fits = separator.sides.len() == members.len() && members.iter().all(|v| v.index() < n);
        require(fits, "the separator")?;
        let global = |v: Vertex| require(v.index() < members.len(), "the separator").map(|()| members[v]);
        for (&v, side) in members.iter().zip(&separator.sides) {
            paint.ink_of[v] = match side {
                Side::First => first,
                Side::Second => second,
                Side::Third => third,
                Side::Separator => between,
            };
        }
        if let Some(tree) = &separator.tree {
            paint.parent.resize(n, Vertex::new(u32::MAX));
            for (&v, &parent) in members.iter().zip(&tree.parent) {
                paint.parent[v] = global(parent)?;
            }
        }
        if let Some(mut edge) = separator.closing_edge {
            for v in edge.ends.iter_mut().chain(&mut edge.after) {
                *v = global(*v)?;
            }
            paint.closing_edges.push(edge);
        }
    }
    Ok(paint)
}
