//! The edges of a large graph as an embedded image.

use std::io;

use base64::prelude::{BASE64_STANDARD, Engine};

use crate::geometry::{Point, scatter};
use crate::scene::{FAR_OPACITY, Scene};

/// A pixel is one byte, so that even noise fits 3.4 MB of text.
const PIXELS: f64 = 2.5e6;
/// The most pixels to visit. Only graphs whose edges cover the sheet many times over have more.
const MAX_STEPS: f64 = 1e8;

/// An `image` element. A pixel holds an ink, and one of 16 strengths by how much was drawn on it.
pub(crate) fn image(scene: &Scene, notes: &mut Vec<String>) -> io::Result<String> {
    let Scene { graph, paint, at, size, .. } = scene;
    let scale = (PIXELS / (size.x * size.y)).sqrt().min(3.0);
    let [width, height] = [size.x, size.y].map(|side| (side * scale) as usize + 1);
    let (mut inks, mut cover) = (vec![0u8; width * height], vec![0f32; width * height]);
    let mut touch = |p: Point, ink: u8, amount: f64| {
        let (x, y) = (p.x * scale - 0.5, p.y * scale - 0.5);
        let (pixel, right, down) =
            (y as usize * width + x as usize, x - (x as usize) as f64, y - (y as usize) as f64);
        for (row, share) in [(pixel, 1.0 - down), (pixel + width, down)] {
            for (pixel, share) in [(row, share * (1.0 - right)), (row + 1, share * right)] {
                let added = (share * amount) as f32;
                if 3.0 * added >= cover[pixel].min(1.0) {
                    inks[pixel] = ink;
                }
                cover[pixel] += added;
            }
        }
    };
    let total: f64 = graph.edges().map(|[u, v]| (at[u] - at[v]).length() * scale).sum();
    let share = (MAX_STEPS / total).min(1.0);
    for ([u, v], index) in graph.edges().zip(0..) {
        let (line, ink) = (at[v] - at[u], paint.edge_ink([u, v]));
        let length = line.length() * scale;
        if length < 16.0 || scatter(index) < share {
            let steps = length.ceil().max(1.0);
            let opacity = if scene.lies_far([u, v]) { FAR_OPACITY } else { 1.0 };
            for step in 0..steps as usize {
                touch(at[u] + line * ((step as f64 + 0.5) / steps), ink, opacity * (length / steps).max(0.3));
            }
        }
    }
    graph.vertices().filter(|&v| graph.degree(v) == 0).for_each(|v| touch(at[v], paint.ink_of[v], 2.0));
    notes.push(match share < 1.0 {
        true => "The graph is large, so its edges are an image, with only a sample of the long ones.".into(),
        false => "The graph is large, so its edges are an image.".into(),
    });

    let pixel = |(ink, cover): (u8, f32)| ink << 4 | (15.9 * cover / (cover + 0.6)) as u8;
    let pixels: Vec<u8> = inks.into_iter().zip(cover).map(pixel).collect();
    let entries = || {
        paint.inks.iter().flat_map(|ink| (0..16).map(|strength| (ink.colour.to_be_bytes(), 17 * strength)))
    };
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width as u32, height as u32);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_filter(png::Filter::NoFilter);
    encoder.set_palette(
        entries().flat_map(|([_, red, green, blue], _)| [red, green, blue]).collect::<Vec<u8>>(),
    );
    encoder.set_trns(entries().map(|(_, opacity)| opacity).collect::<Vec<u8>>());
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&pixels)?;
    writer.finish()?;
    let ([width, height], data) =
        ([width, height].map(|side| side as f64 / scale), BASE64_STANDARD.encode(bytes));
    Ok(format!(r#"<image width="{width:.2}" height="{height:.2}" href="data:image/png;base64,{data}"/>"#))
}
