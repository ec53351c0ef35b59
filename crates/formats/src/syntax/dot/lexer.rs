//! The words of the DOT language.

use crate::error::{ReadError, Result};
use crate::source::Document;
use std::borrow::Cow;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token<'a> {
    /// A bare name or number, which may be a keyword.
    Word(&'a str),
    /// A name in quotes or angle brackets.
    Quoted(Cow<'a, str>),
    /// `--` or `->`.
    Link,
    Symbol(char),
    End,
}

pub(super) struct Lexer<'a> {
    pub document: Document<'a>,
    pub token: Token<'a>,
    /// Where `token` starts.
    pub offset: usize,
    rest: &'a str,
}

impl<'a> Lexer<'a> {
    pub fn new(document: Document<'a>) -> Result<Self> {
        let mut lexer = Self { document, token: Token::End, offset: 0, rest: document.text };
        lexer.advance()?;
        Ok(lexer)
    }

    pub fn error(&self, cause: impl std::fmt::Display) -> ReadError {
        self.document.error(self.offset, cause)
    }

    /// Returns the current token and reads the next.
    pub fn advance(&mut self) -> Result<Token<'a>> {
        self.skip_comments()?;
        let rest = self.rest;
        let in_word = |c: char| {
            c.is_alphanumeric() || "_.".contains(c) || !(c.is_ascii() || c.is_whitespace())
        };
        let (token, length) = match rest.chars().next() {
            None => (Token::End, 0),
            Some('"') => (Token::Quoted(self.quoted()?), 0),
            Some('<') => {
                let mut depth = 0;
                let closes = |byte| {
                    depth += i64::from(byte == b'<') - i64::from(byte == b'>');
                    depth == 0
                };
                let end = rest
                    .bytes()
                    .position(closes)
                    .ok_or_else(|| self.error("a \"<\" opens here and is not closed"))?;
                (Token::Quoted(rest[1..end].into()), end + 1)
            }
            Some('-') if rest[1..].starts_with(['-', '>']) => (Token::Link, 2),
            Some(c)
                if in_word(c)
                    || (c == '-'
                        && rest[1..].starts_with(|c: char| c.is_ascii_digit() || c == '.')) =>
            {
                let length = rest
                    .char_indices()
                    .skip(1)
                    .find(|&(_, c)| !in_word(c))
                    .map_or(rest.len(), |(at, _)| at);
                (Token::Word(&rest[..length]), length)
            }
            Some(c) => (Token::Symbol(c), c.len_utf8()),
        };
        self.rest = &self.rest[length..];
        Ok(std::mem::replace(&mut self.token, token))
    }

    fn skip_comments(&mut self) -> Result<()> {
        loop {
            self.rest = self.rest.trim_start();
            self.offset = self.document.text.len() - self.rest.len();
            self.rest = if let Some(inside) = self.rest.strip_prefix("/*") {
                inside
                    .split_once("*/")
                    .ok_or_else(|| self.error("a comment opens here and is not closed"))?
                    .1
            } else if self.rest.starts_with("//") || self.rest.starts_with('#') {
                self.rest.split_once('\n').map_or("", |(_, after)| after)
            } else {
                return Ok(());
            };
        }
    }

    /// Consumes quoted strings that are joined by `+`.
    fn quoted(&mut self) -> Result<Cow<'a, str>> {
        let (mut text, mut rest) = (Cow::Borrowed(""), &self.rest[1..]);
        loop {
            let at = rest
                .find(['"', '\\'])
                .ok_or_else(|| self.error("a quote opens here and is not closed"))?;
            text += &rest[..at];
            let after = &rest[at + 1..];
            rest = match (rest.as_bytes()[at], after.as_bytes().first()) {
                (b'"', _) => match after
                    .trim_start()
                    .strip_prefix('+')
                    .and_then(|more| more.trim_start().strip_prefix('"'))
                {
                    Some(more) => more,
                    None => {
                        self.rest = after;
                        return Ok(text);
                    }
                },
                (_, Some(b'\n')) => &after[1..],
                (_, Some(b'"' | b'\\')) => {
                    text += &after[..1];
                    &after[1..]
                }
                _ => {
                    text += "\\";
                    after
                }
            };
        }
    }
}
