//! Log-log plots against the number of vertices, as panels of one SVG file.

use std::ops::Range;
use std::path::Path;

use anyhow::Result;
use plotters::coord::Shift;
use plotters::prelude::*;

const PANEL_WIDTH: u32 = 290;
const PANEL_HEIGHT: u32 = 230;
const LEGEND_HEIGHT: u32 = 34;
const LEGEND_ITEM_WIDTH: i32 = 130;
const FONT: &str = "sans-serif";
const GRID: RGBColor = RGBColor(228, 228, 228);
const MOST_MARKS: usize = 8;
/// The axes reach this factor beyond the points.
const ROOM: f64 = 1.4;

/// From Okabe and Ito's palette, which suits colour-blind readers.
pub const BLUE: RGBColor = RGBColor(0, 114, 178);
pub const SKY: RGBColor = RGBColor(86, 180, 233);
pub const PURPLE: RGBColor = RGBColor(204, 121, 167);
pub const ORANGE: RGBColor = RGBColor(213, 94, 0);
pub const GREEN: RGBColor = RGBColor(0, 158, 115);

pub struct Line {
    pub name: String,
    pub colour: RGBColor,
    /// If not, the points stand alone.
    pub is_joined: bool,
    /// The vertices, and the figure.
    pub points: Vec<(f64, f64)>,
}

pub struct Panel {
    pub title: String,
    pub lines: Vec<Line>,
}

/// Draws the panels in rows of so many `columns`, under one legend. Without panels it writes nothing.
pub fn draw(file: &Path, panels: &[Panel], columns: usize) -> Result<()> {
    if panels.is_empty() {
        return Ok(());
    }
    let rows = panels.len().div_ceil(columns);
    let size = (PANEL_WIDTH * columns as u32, LEGEND_HEIGHT + PANEL_HEIGHT * rows as u32);
    let sheet = SVGBackend::new(file, size).into_drawing_area();
    sheet.fill(&WHITE)?;
    let (top, rest) = sheet.split_vertically(LEGEND_HEIGHT);
    draw_legend(&top, panels)?;
    for (area, panel) in rest.split_evenly((rows, columns)).iter().zip(panels) {
        draw_panel(area, panel)?;
    }
    Ok(sheet.present()?)
}

fn draw_legend(area: &DrawingArea<SVGBackend, Shift>, panels: &[Panel]) -> Result<()> {
    let mut named: Vec<&str> = Vec::new();
    for line in panels.iter().flat_map(|panel| &panel.lines) {
        if named.contains(&line.name.as_str()) {
            continue;
        }
        let (x, y) = (50 + LEGEND_ITEM_WIDTH * named.len() as i32, LEGEND_HEIGHT as i32 / 2);
        area.draw(&PathElement::new([(x, y), (x + 24, y)], line.colour.stroke_width(3)))?;
        area.draw(&Text::new(line.name.as_str(), (x + 30, y - 6), (FONT, 17)))?;
        named.push(&line.name);
    }
    Ok(())
}

fn draw_panel(area: &DrawingArea<SVGBackend, Shift>, panel: &Panel) -> Result<()> {
    let points = || panel.lines.iter().flat_map(|line| &line.points);
    let (across, up) = (span(points().map(|&(x, _)| x)), span(points().map(|&(_, y)| y)));
    let marks = marks(&up);
    let mut chart = ChartBuilder::on(area)
        .caption(&panel.title, (FONT, 17))
        .margin(8)
        .x_label_area_size(36)
        .y_label_area_size(42)
        .build_cartesian_2d(across.log_scale(), up.log_scale().with_key_points(marks))?;
    chart
        .configure_mesh()
        .x_desc("vertices")
        .x_labels(6)
        .y_labels(MOST_MARKS)
        .x_label_formatter(&short)
        .y_label_formatter(&short)
        .label_style((FONT, 14))
        .bold_line_style(GRID)
        .max_light_lines(0)
        .draw()?;
    for line in &panel.lines {
        let style = line.colour.filled().stroke_width(2);
        if line.is_joined {
            chart.draw_series(LineSeries::new(line.points.iter().copied(), style).point_size(2))?;
        } else {
            chart.draw_series(line.points.iter().map(|&point| Circle::new(point, 3, style)))?;
        }
    }
    Ok(())
}

fn span(values: impl Iterator<Item = f64> + Clone) -> Range<f64> {
    values.clone().fold(f64::MAX, f64::min) / ROOM..values.fold(1.0, f64::max) * ROOM
}

/// The finest round numbers of which few enough lie in `range`.
fn marks(range: &Range<f64>) -> Vec<f64> {
    let within = |steps: &[f64]| -> Vec<f64> {
        let all = (0..12).flat_map(|power| steps.iter().map(move |step| step * 10f64.powi(power)));
        all.filter(|mark| range.contains(mark)).collect()
    };
    let finer = [within(&[1.0, 1.5, 2.0, 3.0, 4.0, 6.0, 8.0]), within(&[1.0, 2.0, 5.0])];
    finer.into_iter().find(|marks| marks.len() <= MOST_MARKS).unwrap_or_else(|| within(&[1.0]))
}

fn short(&value: &f64) -> String {
    match (10.0 * value).round() / 10.0 {
        millions @ 1e6.. => format!("{}M", millions / 1e6),
        thousands @ 1e3.. => format!("{}k", thousands / 1e3),
        ones => ones.to_string(),
    }
}
