//! The SVG file: the drawing and its legend, on a white card that suits any background.

use std::io;

use crate::map::Map;
use crate::scene::{Row, Scene};
use crate::text::{markup, put};

const LEGEND_WIDTH: f64 = 290.0;

pub(crate) fn document(scene: &Scene) -> io::Result<String> {
    let map = Map::of(scene, true)?;
    let (mut legend, mut y) = (String::new(), 22.0);
    for line in wrapped(&scene.title, 24) {
        y += 25.0;
        put!(legend, r#"<text y="{y}" font-size="19" font-weight="bold">{}</text>"#, markup(&line));
    }
    let mut had_symbol = false;
    for Row { symbol, label, figure } in scene.legend() {
        y += if std::mem::replace(&mut had_symbol, !symbol.is_empty()) == had_symbol { 26.0 } else { 38.0 };
        let x = if had_symbol { 32 } else { 0 };
        if had_symbol {
            put!(legend, r#"<g transform="translate(0 {})">{symbol}</g>"#, y - 13.0);
        }
        put!(legend, r#"<text x="{x}" y="{y}">{}</text>"#, markup(&label));
        if label.chars().count() + figure.chars().count() > 28 {
            y += 20.0;
        }
        put!(legend, "<text x=\"{LEGEND_WIDTH}\" y=\"{y}\" text-anchor=\"end\">{}</text>\n", markup(&figure));
    }
    y += 10.0;
    for note in &map.notes {
        y += 7.0;
        for line in wrapped(note, 42) {
            y += 18.0;
            put!(legend, "<text y=\"{y}\" font-size=\"13\" fill=\"#555\">{}</text>\n", markup(&line));
        }
    }

    let left = scene.size.x.ceil() + 8.0;
    let (width, height) = (left + LEGEND_WIDTH + 24.0, scene.size.y.max(y + 28.0).ceil());
    Ok(format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif" role="img">
<title>{title}</title>
<rect width="{width}" height="{height}" rx="12" fill="#fff"/>
<g transform="translate(0 {top:.0})">{map}</g>
<g class="legend" transform="translate({left} 0)" font-size="16" fill="#111">{legend}</g>
</svg>
"##,
        title = markup(&scene.title),
        top = (height - scene.size.y) / 2.0,
        map = map.svg,
    ))
}

/// Lines of at most `width` letters, broken at spaces where there are any.
fn wrapped(text: &str, width: usize) -> Vec<String> {
    let (letters, mut lines): (Vec<char>, _) = (text.chars().collect(), Vec::new());
    let mut rest = &letters[..];
    while rest.len() > width {
        let end = rest[..width].iter().rposition(|&letter| letter == ' ').map_or(width, |space| space + 1);
        lines.push(rest[..end].iter().collect());
        rest = &rest[end..];
    }
    lines.push(rest.iter().collect());
    lines
}
