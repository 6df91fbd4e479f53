//! The Python dict that NetworkX writes after an edge's ends.

/// The keys and values, without their quotes. A list or a dict within is one value.
pub(super) fn entries(dict: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut rest = dict.trim_ascii_start().strip_prefix('{').unwrap_or_default();
    std::iter::from_fn(move || {
        let (key, after_key) = split_outside(rest, b":")?;
        let (value, after_value) = split_outside(after_key, b",}")?;
        rest = after_value;
        Some((unquoted(key), unquoted(without_type(value.trim_ascii()))))
    })
}

/// Splits at the first of `marks` that no quotes or brackets enclose.
fn split_outside<'a>(text: &'a str, marks: &[u8]) -> Option<(&'a str, &'a str)> {
    let (mut quote, mut is_escaped, mut depth) = (None, false, 0usize);
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'\\' => is_escaped = true,
            _ if quote.is_some() => quote = quote.filter(|&quote| quote != byte),
            _ if depth == 0 && marks.contains(&byte) => return Some((&text[..at], &text[at + 1..])),
            b'\'' | b'"' => quote = Some(byte),
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.checked_sub(1)?,
            _ => {}
        }
    }
    None
}

/// NumPy's numbers print as `np.float64(2.5)`, and Python's decimals as `Decimal('2.5')`.
fn without_type(value: &str) -> &str {
    let call = value.strip_suffix(')').and_then(|call| call.split_once('('));
    call.filter(|(name, _)| name.starts_with("np.") || *name == "Decimal")
        .map_or(value, |(_, argument)| argument)
}

fn unquoted(text: &str) -> &str {
    text.trim_ascii().trim_matches(['\'', '"'])
}
