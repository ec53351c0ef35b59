//! Terms as the names of vertices.

use super::parse::{Kind, Term};
use crate::field::{is_missing, whole_value};
use std::borrow::Cow;

impl<'a> Term<'a> {
    /// The word or string that this is, without numpy's `np.int64(…)` around it.
    pub(super) fn scalar(&self) -> Option<&Self> {
        match (self.kind, &self.items[..]) {
            (Kind::Word | Kind::Quoted, _) => Some(self),
            (Kind::Call, [inner])
                if self.text.starts_with("np.") && !self.text.contains("array") =>
            {
                inner.scalar()
            }
            _ => None,
        }
    }

    /// The vertex that this names: a scalar, a tuple such as `(0, 1)`, or Mathematica's `v[1]`.
    pub(super) fn name(&self) -> Option<Cow<'a, str>> {
        if let Some(scalar) = self.scalar() {
            return match scalar.text {
                text if scalar.kind == Kind::Quoted => Some(unquoted(text)),
                text if is_missing(text) || text == "..." => None,
                // An array of floats spells the id 7 as "7." or "7.0".
                text if text.contains('.') => {
                    Some(whole_value(text).map_or(text.into(), |value| value.to_string().into()))
                }
                text => Some(text.into()),
            };
        }
        let is_tuple =
            self.kind == Kind::List || (self.kind == Kind::Call && self.text.ends_with(']'));
        let parts: Vec<_> = self
            .items
            .iter()
            .map(|item| item.name().filter(|_| is_tuple))
            .collect::<Option<_>>()?;
        match self.function() {
            _ if parts.is_empty() => None,
            Some(function) => Some(format!("{function}[{}]", parts.join(", ")).into()),
            None => Some(format!("({})", parts.join(", ")).into()),
        }
    }
}

/// A string without its quotes. Escapes are JSON's where they can be, and otherwise only guard quotes.
fn unquoted(text: &str) -> Cow<'_, str> {
    let inner = &text[1..text.len() - 1];
    if !inner.contains('\\') {
        return inner.into();
    }
    let plain = || {
        inner
            .split("\\\\")
            .map(|part| part.replace("\\'", "'").replace("\\\"", "\""))
            .collect::<Vec<_>>()
            .join("\\")
    };
    serde_json::from_str(text).unwrap_or_else(|_| plain()).into()
}
