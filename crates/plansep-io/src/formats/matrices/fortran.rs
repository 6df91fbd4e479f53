//! Fortran's formats, such as `(16I5)` and `(1P,4D20.12)`, and the fields of the lines that follow them.

use std::borrow::Cow;

use crate::error::Fault;

/// One kind of field, repeated along each line.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    per_line: usize,
    /// The blanks before each field, as in `(5(1X,E15.8))`.
    gap: usize,
    width: usize,
    /// The decimal places of a number that has no point.
    places: i32,
    /// The power of ten that divides a number without an exponent.
    scale: i32,
}

impl Layout {
    pub(super) fn parse(format: &str) -> Option<Self> {
        let format = format.to_ascii_uppercase().replace([' ', '\t'], "");
        let format = format.trim_matches(['(', ')']);
        let (scale, format) = format.split_once('P').unwrap_or(("0", format));
        let (before, field) = format.split_at(format.find(['I', 'E', 'D', 'F', 'G'])?);
        let before = before.trim_matches(',');
        let (count, gap) = before.split_once('(').unwrap_or((before, ""));
        let mut sizes = field.trim_start_matches(char::is_alphabetic).split(['.', 'E']);
        let number =
            |word: &str, default| if word.is_empty() { Some(default) } else { word.parse::<u16>().ok() };
        let width = number(sizes.next()?, 0)?.into();
        let places = if field.starts_with('I') { 0 } else { number(sizes.next().unwrap_or(""), 0)? };
        Some(Self {
            per_line: number(count, 1).filter(|&count| count > 0)?.into(),
            gap: if gap.is_empty() { 0 } else { number(gap.strip_suffix('X')?, 1)?.into() },
            width,
            places: places.into(),
            scale: scale.parse::<i8>().ok()?.into(),
        })
    }

    /// The number in `field`, spelled with a plain exponent.
    pub(super) fn real(self, field: &str) -> Cow<'_, str> {
        const MARKS: [char; 6] = ['E', 'e', 'D', 'd', 'Q', 'q'];
        let is_usual = field.contains('.') && field.contains(&MARKS[..4]) && !field.contains(' ');
        if is_usual || !field.contains(|letter: char| letter.is_ascii_digit()) {
            return field.into();
        }
        let field = field.replace(' ', "");
        // An exponent of three digits takes the place of its letter: 1.5-120.
        let by_sign = || Some(field.split_at(field.rfind(['+', '-']).filter(|&at| at > 0)?));
        let (mantissa, exponent) = match field.split_once(MARKS).or_else(by_sign) {
            None => (&*field, -i64::from(self.scale)),
            Some((mantissa, exponent)) => match exponent.parse::<i32>() {
                Ok(exponent) => (mantissa, exponent.into()),
                Err(_) => return field.into(),
            },
        };
        let implied = if mantissa.contains('.') { 0 } else { self.places };
        format!("{mantissa}e{}", exponent - i64::from(implied)).into()
    }
}

/// The lines of a file, blanks and all.
pub(super) struct Cards<'a> {
    lines: std::str::Lines<'a>,
    /// The number of the line that was taken last.
    pub(super) line: usize,
}

impl<'a> Cards<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { lines: text.lines(), line: 0 }
    }

    /// Empty at the end of the file.
    pub(super) fn next(&mut self) -> &'a str {
        self.line += 1;
        self.lines.next().unwrap_or_default()
    }

    /// Gives `take` each of `count` fields, with its line.
    pub(super) fn fields(
        &mut self,
        layout: Layout,
        count: usize,
        things: &str,
        mut take: impl FnMut(usize, &'a str) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        let mut fields = Vec::new();
        let mut left = count;
        while left > 0 {
            let (card, wanted) = (self.next(), left.min(layout.per_line));
            // SciPy's fields are narrower than its format says, so blanks count first. But old files
            // have a blank for the sign of an exponent: 1.5E 00.
            fields.clear();
            fields.extend(card.split_ascii_whitespace());
            let is_torn = |word: &&str| word.ends_with(['E', 'D']);
            if fields.len() != wanted || fields.iter().any(is_torn) {
                fields.clear();
                fields.extend((0..wanted).map_while(|position| column(card, layout, position)));
            }
            if fields.len() < wanted {
                let missing = left - fields.len();
                let what = format!("{missing} more of the {count} {things} that the header claims");
                return Err(Fault::expected(self.line, &what, ""));
            }
            fields.iter().try_for_each(|field| take(self.line, field))?;
            left -= wanted;
        }
        Ok(())
    }
}

/// The field at `position`, unless it is blank.
fn column(card: &str, layout: Layout, position: usize) -> Option<&str> {
    let start = position * (layout.gap + layout.width) + layout.gap;
    let field = card.get(start..card.len().min(start + layout.width))?.trim_ascii();
    (!field.is_empty()).then_some(field)
}
