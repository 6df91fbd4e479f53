//! Paints the parts of a partition, such that neighbours differ.

use std::io;

use plansep::{Graph, Partition};

use crate::paint::{BLUE, GREEN, ORANGE, PLAIN, Paint, VERMILION};
use crate::{colouring, require, text};

/// Okabe and Ito's colours come first. A map of many parts seldom needs more than those six.
const COLOURS: [u32; 12] = [
    BLUE, ORANGE, GREEN, 0xcc79a7, 0x56b4e9, VERMILION, 0x5d3a9b, 0x8f9a1b, 0x7a4a21, 0x1b2a49, 0xa3123a,
    0x0b6b63,
];

pub(crate) fn parts(graph: &Graph, partition: &Partition, places: u32) -> io::Result<Paint> {
    let Partition { part, part_weights, .. } = partition;
    let (n, count) = (graph.vertex_count(), part_weights.len());
    require(part.len() == n && part.iter().all(|&own| (own as usize) < count), "the partition")?;
    let mut paint = Paint::plain(n);
    let weight = |&units: &u64| text::decimal(units.into(), places);
    paint.figures.push(["Parts".into(), text::grouped(count)]);
    paint.notes.push("Edges between parts are grey.".into());

    let ink_of_part: Vec<u8> = if count <= COLOURS.len() {
        let listed = |own: usize| {
            paint.add(COLOURS[own], &format!("Part {own}"), Some(weight(&part_weights[own])), None)
        };
        (0..count).map(listed).collect()
    } else {
        paint.figures.extend(part_weights.iter().min().map(|least| ["Lightest".into(), weight(least)]));
        paint.figures.extend(part_weights.iter().max().map(|most| ["Heaviest".into(), weight(most)]));
        shared_inks(graph, part, count, &mut paint)
    };
    paint.figures.push(["Imbalance".into(), format!("{:.2}%", 100.0 * partition.imbalance)]);
    if partition.disconnected_parts > 0 {
        paint.figures.push(["Not connected".into(), text::grouped(partition.disconnected_parts)]);
    }
    paint.ink_of = part.iter().map(|&own| ink_of_part[own as usize]).collect();
    paint.part_of.clone_from(part);
    paint.shows_regions = true;
    Ok(paint)
}

/// An ink for each part, where there are more parts than colours.
fn shared_inks(graph: &Graph, part: &[u32], count: usize, paint: &mut Paint) -> Vec<u8> {
    let inks = COLOURS.map(|colour| paint.add(colour, "", None, None));
    let piece_of: Vec<_> = part.iter().map(|&own| Some(own as usize)).collect();
    let colour_of = colouring::colours(graph, &piece_of, count);
    paint.notes.push("Parts share colours, but neighbours differ.".into());
    if colour_of.iter().any(|&colour| colour >= COLOURS.len()) {
        paint.notes.push("Some parts touch every colour, and are grey.".into());
    }
    colour_of.into_iter().map(|colour| inks.get(colour).copied().unwrap_or(PLAIN)).collect()
}
