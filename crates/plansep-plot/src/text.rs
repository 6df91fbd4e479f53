//! Numbers for people, and users' text made harmless.

/// Appends to a string, which cannot fail.
macro_rules! put {
    ($out:expr, $($format:tt)*) => {{
        use std::fmt::Write;
        _ = write!($out, $($format)*);
    }};
}
pub(crate) use put;

/// For an element or an attribute of XML or HTML. What those cannot hold is shown by a symbol.
pub(crate) fn markup(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '&' | '<' | '>' | '"' | '\'' | '\u{2028}' | '\u{2029}' => put!(safe, "&#{};", letter as u32),
            '\0'..' ' => safe.extend(char::from_u32(0x2400 + letter as u32)),
            '\u{7f}'..='\u{9f}' | '\u{fffe}' | '\u{ffff}' => safe.push(char::REPLACEMENT_CHARACTER),
            _ => safe.push(letter),
        }
    }
    safe
}

/// A JSON string that cannot end the script element round it.
pub(crate) fn json(text: &str) -> String {
    serde_json::Value::from(text).to_string().replace('<', "\\u003c")
}

/// At most `letters` long.
pub(crate) fn shortened(text: &str, letters: usize) -> String {
    match text.chars().nth(letters) {
        Some(_) => text.chars().take(letters - 1).chain(['…']).collect(),
        None => text.to_owned(),
    }
}

/// With commas between the thousands.
pub(crate) fn grouped(number: impl ToString) -> String {
    let mut digits = number.to_string();
    (1..digits.len()).rev().skip(2).step_by(3).for_each(|at| digits.insert(at, ','));
    digits
}

/// Such as `1 vertex` and `1,200 vertices`.
pub(crate) fn vertices(count: usize) -> String {
    format!("{} {}", grouped(count), if count == 1 { "vertex" } else { "vertices" })
}

/// `units / 10^places`, exactly.
pub(crate) fn decimal(units: u128, places: u32) -> String {
    let Some(one) = 10u128.checked_pow(places) else { return format!("{units}e-{places}") };
    let fraction = format!(".{:01$}", units % one, places as usize);
    grouped(units / one) + fraction.trim_end_matches('0').trim_end_matches('.')
}
