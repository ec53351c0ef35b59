//! What one field looks like.

/// How far a tuple or a dictionary may reach, in bytes.
const MAX_BRACKETED: usize = 4096;
/// Words that are part of a time, a quantity or a truth value.
const VALUE_WORDS: &str = "mon tue wed thu fri sat sun jan feb mar apr may jun jul aug sep oct nov dec \
    am pm utc gmt ms km db dbm mhz ghz kbps mbps gbps true false inf -inf infinity";

pub(crate) fn is_digits(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// A column's name in lower case, without spaces or punctuation.
pub(crate) fn plain(field: &str) -> String {
    field.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Whether this is what pandas and R put above their row index.
pub(crate) fn is_index_name(name: &str) -> bool {
    name.is_empty() || name.starts_with("Unnamed: ") || name == "...1"
}

/// A finite number, with a decimal point or a decimal comma.
pub(crate) fn number(field: &str) -> Option<f64> {
    let parsed = field.parse().or_else(|_| field.replacen(',', ".", 1).replace('−', "-").parse());
    parsed.ok().filter(|value: &f64| value.is_finite())
}

/// The value of a number without a fraction, however it is spelled: `7`, `07`, `7.0`, `7e0`.
pub(crate) fn whole_value(field: &str) -> Option<i64> {
    // Past this, a float no longer tells neighboring whole numbers apart.
    const EXACT: f64 = (1u64 << 53) as f64;
    let float = || field.parse().ok().filter(|x: &f64| x.fract() == 0.0 && x.abs() < EXACT);
    field.parse().ok().or_else(|| Some(float()? as i64))
}

/// The value of a whole number that is not negative. numpy saves even these as floats.
pub(crate) fn natural(field: &str) -> Option<u64> {
    whole_value(field)?.try_into().ok()
}

pub(crate) fn is_fraction(field: &str) -> bool {
    field.parse().is_ok_and(|x: f64| x.is_finite() && x.fract() != 0.0)
}

/// Whether this is how a program spells a value that it does not have.
pub(crate) fn is_missing(field: &str) -> bool {
    matches!(
        field,
        "NA" | "N/A" | "n/a" | "#N/A" | "<NA>" | "NaN" | "nan" | "NULL" | "null" | "None" | "\\N"
    )
}

/// Whether an entry of a matrix says more than whether there is an edge.
pub(crate) fn is_weight(entry: f64) -> bool {
    entry != 0.0 && entry != 1.0
}

/// Whether this is a number with which programs mark the end of a list of neighbors.
pub(crate) fn ends_list(field: &str) -> bool {
    matches!(field, "0" | "-1")
}

/// Whether this is what a spreadsheet shows for a formula that has failed.
pub(crate) fn is_formula_error(field: &str) -> bool {
    const ERRORS: &str = "#REF! #VALUE! #NAME? #DIV/0! #NUM! #NULL! #SPILL! #CALC! #ERROR!";
    field.starts_with('#') && ERRORS.split(' ').any(|error| error == field)
}

/// Whether a field starts with a date, or is a time of day.
pub(crate) fn is_time(field: &str) -> bool {
    let lengths = |text: &str, mark: char| -> Vec<usize> {
        text.split(mark).take(4).map(|part| if is_digits(part) { part.len() } else { 0 }).collect()
    };
    let date = field.split([' ', 'T']).next().unwrap_or_default();
    let is_date = |mark| matches!(lengths(date, mark)[..], [4, 1..=2, 1..=2] | [1..=2, 1..=2, 4]);
    ['-', '/', '.'].into_iter().any(is_date)
        || matches!(lengths(field, ':')[..], [1..=2, 2] | [1..=2, 2, 2])
}

/// Whether a field explains itself: a weight, a time, a quantity or named attributes.
pub(crate) fn is_value(field: &str) -> bool {
    field
        .trim_start_matches(['-', '+', '−', '.', '$', '€', '£'])
        .starts_with(|c: char| c.is_ascii_digit())
        || field.starts_with('{')
        || field.contains('=')
        || field == "-"
        || is_missing(field)
        || VALUE_WORDS.split(' ').any(|word| word.eq_ignore_ascii_case(field))
}

/// The names in `1-2`, `a-b` or `1-2-3`, unless the hyphen is part of one name, as in `node-1`.
pub(crate) fn hyphenated(field: &str) -> Option<Vec<&str>> {
    let parts: Vec<_> = field.split('-').collect();
    // Leading zeros mark a date or an address.
    let is_number = |part: &&str| is_digits(part) && (part.len() == 1 || !part.starts_with('0'));
    let is_word = |part: &&str| part.starts_with(char::is_alphabetic);
    let is_symbol = |part: &&str| is_word(part) && part.chars().skip(1).all(|c| c.is_ascii_digit());
    let are_alike = parts.iter().all(is_number)
        || parts.iter().all(is_symbol)
        || (parts.len() == 2 && parts.iter().all(is_word));
    (parts.len() > 1 && are_alike).then_some(parts)
}

/// Whether a spreadsheet would evaluate `text`, after any apostrophes that protect it.
pub(crate) fn looks_like_formula(text: &str) -> bool {
    let text = text.trim_start_matches('\'');
    let is_negative_number =
        text.starts_with('-') && text[1..].bytes().all(|b| b.is_ascii_digit() || b == b'.');
    text.starts_with(['=', '+', '-', '@', '\t', '\r']) && !is_negative_number
}

/// Whether as many brackets close as open.
pub(crate) fn has_balanced_brackets(text: &str) -> bool {
    text.matches(['(', '[', '{']).count() == text.matches([')', ']', '}']).count()
}

/// The length of the brackets that `text` starts with, and of what they hold.
#[inline]
pub(crate) fn bracketed_length(text: &str) -> Option<usize> {
    if !text.starts_with(['(', '[', '{']) {
        return None;
    }
    let mut depth = 0;
    let closes = |byte: u8| {
        depth += i32::from(b"([{".contains(&byte)) - i32::from(b")]}".contains(&byte));
        depth == 0
    };
    text.bytes().take(MAX_BRACKETED).position(closes).map(|at| at + 1)
}
