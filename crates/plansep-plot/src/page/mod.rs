//! The HTML page: the drawing as inline SVG, the legend, and the data for its scripts.

mod data;

use std::io;

use crate::map::Map;
use crate::scene::{Row, Scene};
use crate::text::{markup, put};
use crate::{Replay, require};

const POLICY: &str = "default-src 'none'; img-src data:; style-src 'unsafe-inline'; \
                      script-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";

pub(crate) fn document(scene: &Scene, replay: Option<&Replay>) -> io::Result<String> {
    require(replay.is_none_or(|replay| replay.vertex_count <= scene.graph.vertex_count()), "the replay")?;
    let Map { svg, mut notes } = Map::of(scene, false)?;
    if replay.is_some_and(|replay| replay.last_round == 0) {
        notes.push("The run sent no messages, so there is nothing to replay.".into());
    }
    let replay = replay.filter(|replay| replay.last_round > 0);
    let data = data::json(scene, replay, svg.len(), &mut notes);

    let mut legend = String::new();
    for Row { symbol, label, figure } in scene.legend() {
        let symbol =
            if symbol.is_empty() { symbol } else { format!(r#"<svg width="24" height="16">{symbol}</svg>"#) };
        put!(legend, "<tr><th>{symbol}{}</th><td>{}</td></tr>\n", markup(&label), markup(&figure));
    }
    let (controls, player) = match replay {
        Some(_) => (include_str!("replay.html"), include_str!("replay.js")),
        None => ("", ""),
    };
    Ok(format!(
        include_str!("page.html"),
        policy = POLICY,
        title = markup(&scene.title),
        style = include_str!("page.css"),
        svg = svg,
        legend = legend,
        notes = notes.iter().map(|note| format!("<p>{}</p>", markup(note))).collect::<String>(),
        controls = controls,
        data = data,
        viewer = include_str!("view.js"),
        player = player,
    ))
}
