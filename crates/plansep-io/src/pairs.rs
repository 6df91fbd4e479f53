//! Pairs of vertex names, a line at a time, for input that is answered as it arrives.

use plansep::Vertex;

use crate::error::Fault;
use crate::fields::Fields;
use crate::scanner::Scanner;
use crate::side_files::vertex;
use crate::{Names, ReadError};

/// The most bytes that [`pair_parser`] takes in a line. A caller need read only one more.
pub const MAX_PAIR_LINE: usize = 1 << 20;

/// A function that takes each line of `file` in turn, and returns the two vertices that it names.
///
/// Names are set apart by blanks, and may be quoted as the writers quote them. A blank line or a `#` comment
/// gives `None`.
pub fn pair_parser<'a>(
    file: &'a str,
    names: &'a Names,
) -> impl FnMut(&[u8]) -> Result<Option<[Vertex; 2]>, ReadError> + 'a {
    let (find, mut line) = (names.finder(), 0);
    let mut parse = move |bytes: &[u8]| {
        line += 1;
        if bytes.len() > MAX_PAIR_LINE {
            return Err(Fault::at(line, format!("the line is longer than {MAX_PAIR_LINE} bytes")));
        }
        let text = str::from_utf8(bytes).map_err(|_| Fault::at(line, "the text is not UTF-8"))?;
        let text = text.trim_start_matches('\u{feff}');
        let mut fields = Fields::default();
        fields.split(&mut Scanner::resume(text, (0, line)))?;
        fields.with(|fields| match *fields {
            [] if !text.trim_ascii_start().starts_with('{') => Ok(None),
            [u, v] => Ok(Some([vertex(&find, line, u)?, vertex(&find, line, v)?])),
            _ => Err(Fault::expected(line, "two vertex names", text.trim_ascii())),
        })
    };
    move |bytes| parse(bytes).map_err(|fault| fault.in_file(file))
}
