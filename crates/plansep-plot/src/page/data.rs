//! The JSON that the page's scripts read, cut to the room that the drawing leaves.

use std::borrow::Cow;

use plansep::Vertex;

use crate::Replay;
use crate::scene::Scene;
use crate::text::{self, grouped, put};

/// The bytes for the drawing and the data together.
const PAGE_BYTES: usize = 4_700_000;

/// The vertices that the page knows: `x, y, ink, name` for each, and then its part in a partition.
#[derive(Clone)]
struct Points<'a> {
    scene: &'a Scene<'a>,
    /// By vertex: its place in the list, if it has one.
    index: Vec<Option<u32>>,
    count: u32,
    json: String,
}

impl Points<'_> {
    fn add(&mut self, v: Vertex) -> u32 {
        *self.index[v].get_or_insert_with(|| {
            let (scene, p, places) = (self.scene, self.scene.at[v], self.scene.places.min(4) as usize);
            let (ink, name) = (scene.paint.ink_of[v], text::json(&scene.name(v)));
            put!(self.json, "[{:.places$},{:.places$},{ink},{name}", p.x, p.y);
            if scene.paint.shows_regions {
                put!(self.json, ",{}", scene.paint.part_of[v]);
            }
            self.json += "],";
            self.count += 1;
            self.count - 1
        })
    }

    /// Adds `vertices` while the list is under `bytes`, and says whether all went in.
    fn add_all(&mut self, mut vertices: impl Iterator<Item = Vertex>, bytes: usize) -> bool {
        vertices.all(|v| self.index[v].is_some() || self.json.len() < bytes && self.add(v) < u32::MAX)
    }
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(","))
}

/// `used` bytes of the page are taken already.
pub(super) fn json(scene: &Scene, replay: Option<&Replay>, used: usize, notes: &mut Vec<String>) -> String {
    let (graph, paint, room) = (scene.graph, &scene.paint, PAGE_BYTES.saturating_sub(used).max(200_000));
    let mut points = Points { scene, index: vec![None; graph.vertex_count()], count: 0, json: String::new() };
    let marked = graph.vertices().filter(|&v| paint.is_marked(paint.ink_of[v]));
    points.add_all(marked, room / 8);
    let replay = replay.map_or("null".into(), |replay| rounds(replay, &mut points, room * 3 / 4, notes));

    let room = room.saturating_sub(replay.len());
    let mut all = points.clone();
    if all.add_all(graph.vertices(), room) {
        points = all;
    } else {
        let more = (all.count - points.count).max(1) as usize;
        points.add_all(scene.thinned(graph.vertices(), more * 9 / 10 + 1).into_iter(), room);
        let named = text::vertices(points.count as usize);
        notes.push(match paint.shows_regions {
            true => format!("Hovering names an even sample of {named}."),
            false => {
                format!("Hovering names {named}: the separators' first, then an even sample of the rest.")
            }
        });
    }
    format!(
        r#"{{"width":{:.1},"height":{:.1},"spacing":{:.3},"inks":{},"points":[{}],"replay":{replay}}}"#,
        scene.size.x,
        scene.size.y,
        scene.spacing,
        list(paint.inks.iter().map(|ink| text::json(&ink.label))),
        points.json.trim_end_matches(','),
    )
}

/// Drops rounds until the rest, with the points that they need, fit `room`.
fn rounds(replay: &Replay, points: &mut Points, room: usize, notes: &mut Vec<String>) -> String {
    let mut replay = Cow::Borrowed(replay);
    let frames = loop {
        let (mut tried, mut frames) = (points.clone(), String::new());
        for frame in &replay.frames {
            // The round and its count; then for each run of one phase, that phase and the ends.
            put!(frames, "[{},{}", frame.round, frame.count);
            for run in frame.messages.chunk_by(|a, b| a.1 == b.1) {
                put!(frames, ",[{}", run[0].1);
                run.iter().flat_map(|message| message.0).for_each(|v| put!(frames, ",{}", tried.add(v)));
                frames.push(']');
            }
            frames += "],";
        }
        if frames.len() + tried.json.len() <= room || replay.frames.len() <= 1 {
            *points = tried;
            break frames;
        }
        replay.to_mut().halve();
    };

    if replay.stride() > 1 {
        let stride = grouped(replay.stride());
        notes.push(format!(
            "The run is long, so the slider shows one round in {stride}. The chart counts all."
        ));
    }
    if replay.frames.iter().any(|frame| frame.count > frame.messages.len() as u64) {
        notes.push("Crowded rounds show an even sample of their messages.".into());
    }
    if replay.bar_width() > 1 {
        notes.push(format!("A bar of the chart is the mean of {} rounds.", grouped(replay.bar_width())));
    }
    let phases = replay.phases.iter().map(|phase| {
        format!(
            r#"{{"name":{},"first":{},"messages":{}}}"#,
            text::json(phase.name),
            phase.first_round,
            phase.messages
        )
    });
    let bars = replay.bars.iter().map(|bar| {
        let used = bar.iter().enumerate().filter(|(_, count)| **count > 0);
        list(used.map(|(phase, count)| format!("[{phase},{count}]")))
    });
    format!(
        r#"{{"rounds":{},"stride":{},"barWidth":{},"phases":{},"bars":{},"frames":[{}]}}"#,
        replay.last_round,
        replay.stride(),
        replay.bar_width(),
        list(phases),
        list(bars),
        frames.trim_end_matches(','),
    )
}
