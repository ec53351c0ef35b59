//! Named values within one piece of text: `{'demand': 2, 'slots': [5, 6]}` or `demand=2`.

/// The names and values, without their quotes, or `None` if the text is something else.
pub(crate) fn attributes(text: &str) -> Option<Vec<(&str, &str)>> {
    let Some(inside) = text.strip_prefix('{') else {
        let (name, value) = text.split_once('=')?;
        let is_name = !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_');
        return is_name.then(|| vec![(name, bare(value))]);
    };
    let (mut rest, mut found) = (inside.strip_suffix('}')?, Vec::new());
    while !rest.trim().is_empty() {
        let entry;
        (entry, rest) = split_outside(rest, ',').unwrap_or((rest, ""));
        let (name, value) = split_outside(entry, ':')?;
        found.push((bare(name), bare(value)));
    }
    Some(found)
}

/// Splits at the first `mark` that is in no quotes and no brackets.
fn split_outside(text: &str, mark: char) -> Option<(&str, &str)> {
    let (mut depth, mut quote, mut is_escaped) = (0, None, false);
    let (at, _) = text.char_indices().find(|&(_, c)| {
        match (quote, c) {
            _ if std::mem::take(&mut is_escaped) => {}
            (Some(_), '\\') => is_escaped = true,
            (Some(open), _) => quote = quote.filter(|_| c != open),
            (None, '\'' | '"') => quote = Some(c),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth -= 1,
            (None, _) => return depth == 0 && c == mark,
        }
        false
    })?;
    Some((&text[..at], &text[at + 1..]))
}

/// A value without its quotes, or without numpy's `np.int64(…)`.
fn bare(value: &str) -> &str {
    let value = value.trim();
    let wrapped = || value.strip_prefix("np.")?.strip_suffix(')')?.split_once('(');
    let value = wrapped().map_or(value, |(_, inner)| inner);
    let unquoted = |quote| value.strip_prefix(quote)?.strip_suffix(quote);
    ['\'', '"'].into_iter().find_map(unquoted).unwrap_or(value)
}
