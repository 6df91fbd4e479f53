//! Wavefront OBJ. Read here because `tobj` renumbers vertices object by object, and its errors have no line.

use plansep::Vertex;

use super::Mesh;
use super::cursor::{has_more, real};
use crate::Input;
use crate::error::Fault;
use crate::scanner::Scanner;

/// Statements that say nothing about the graph.
const IGNORED: &str = "vt vn vp vc p g o s mg usemtl mtllib usemap maplib bevel c_interp d_interp lod \
    shadow_obj trace_obj ctech stech cstype deg bmat step curv curv2 surf parm trim hole scrv sp end con";

fn is_ignored(word: &str) -> bool {
    IGNORED.split(' ').any(|known| known.eq_ignore_ascii_case(word))
}

/// Whether the first statement that counts is a point in space, and a face or a line follows.
pub(crate) fn fits(text: &str) -> bool {
    let mut scanner = Scanner::new(text);
    let mut has_points = false;
    while scanner.find_content(b"#") {
        match scanner.word() {
            "v" if (0..3).all(|_| real(&mut scanner, "").is_ok()) => has_points = true,
            "f" | "l" => return has_points,
            word if is_ignored(word) => {}
            _ => return false,
        }
        scanner.next_line();
    }
    has_points
}

/// Whether the statement goes on, perhaps past a backslash and on the next line.
fn continues(scanner: &mut Scanner) -> bool {
    while scanner.peek() == Some(b'\\') && scanner.rest() == "\\" {
        scanner.next_line();
    }
    has_more(scanner)
}

pub(crate) fn read(text: &str) -> Result<Input, Fault> {
    let mut scanner = Scanner::new(text);
    let (mut mesh, mut corners) = (Mesh::default(), Vec::new());
    // A face may precede its points, so the greatest number is checked at the end.
    let mut greatest = (0, 0, "");
    while scanner.find_content(b"#") {
        match scanner.word() {
            "v" | "V" => {
                let mut point = [0.0; 3];
                for (axis, value) in point.iter_mut().enumerate() {
                    if continues(&mut scanner) || axis < 2 {
                        *value = real(&mut scanner, "a coordinate")?;
                    }
                }
                mesh.points.push(point);
            }
            keyword @ ("f" | "F" | "fo" | "l" | "L") => {
                let is_line = keyword.eq_ignore_ascii_case("l");
                corners.clear();
                while continues(&mut scanner) || corners.len() < 3 - usize::from(is_line) {
                    let word = scanner.word();
                    let v = corner(word.trim_end_matches('\\'), mesh.points.len()).ok_or_else(|| {
                        let what = "a vertex, counted from 1 or back from -1";
                        Fault::expected(scanner.line(), what, word)
                    })?;
                    if v.index() >= greatest.0 {
                        greatest = (v.index() + 1, scanner.line(), word);
                    }
                    corners.push(v);
                    if word.ends_with('\\') {
                        scanner.end_line()?;
                    }
                }
                if is_line {
                    corners.windows(2).for_each(|ends| mesh.line(ends[0], ends[1]));
                } else {
                    mesh.face(&corners);
                }
            }
            word if is_ignored(word) => {}
            word => return Err(Fault::expected(scanner.line(), "an OBJ statement such as v or f", word)),
        }
        scanner.next_line();
    }
    let (number, line, word) = greatest;
    if number > mesh.points.len() {
        return Err(Fault::expected(line, &format!("a vertex from 1 to {}", mesh.points.len()), word));
    }
    mesh.may_have_seams = true;
    mesh.numbered_from(1)
}

/// The vertex of `v`, `v/t`, `v//n` or `v/t/n`, after `points` points.
fn corner(word: &str, points: usize) -> Option<Vertex> {
    let end = word.bytes().position(|byte| byte == b'/').unwrap_or(word.len());
    let index = match word[..end].parse::<i64>().ok()? {
        number @ 0.. => number - 1,
        back => points as i64 + back,
    };
    index.try_into().ok().map(Vertex::new)
}
