//! Users' text on its way to a terminal, which a control character could steer.

use plansep::Vertex;
use plansep_io::Names;

/// The name of `v`, for a person.
pub(crate) fn name(names: &Names, v: Vertex) -> String {
    harmless(&names.of(v).to_string()).replace('\n', "\\n")
}

/// The same lines, with any other control character escaped.
pub(crate) fn harmless(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for letter in text.chars() {
        if letter.is_control() && letter != '\n' {
            shown.extend(letter.escape_default());
        } else {
            shown.push(letter);
        }
    }
    shown
}
