//! Writes results as JSON faster than serde does, which escapes every key of every edge anew.
//!
//! Serde still defines each shape. Only the rows of the coloring are written here, in place of a marker.

use crate::Coloring;
use semistrong_graph::Name;
use serde::{Serialize, Serializer};
use std::io::{self, Write};

/// Stands for the coloring. Nothing else in a result is an array of bytes.
pub(crate) struct Marker;

impl Serialize for Marker {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(&[])
    }
}

struct Rows<'a>(Option<&'a Coloring>);

impl serde_json::ser::Formatter for Rows<'_> {
    fn write_byte_array<W: Write + ?Sized>(&mut self, out: &mut W, _: &[u8]) -> io::Result<()> {
        out.write_all(b"[")?;
        self.0.map_or(Ok(()), |coloring| write_rows(out, coloring))?;
        out.write_all(b"]")
    }
}

/// Writes `value` with `coloring` in place of its [`Marker`].
pub(crate) fn write(
    out: impl Write,
    value: &impl Serialize,
    coloring: Option<&Coloring>,
) -> io::Result<()> {
    Ok(value.serialize(&mut serde_json::Serializer::with_formatter(out, Rows(coloring)))?)
}

fn write_rows<W: Write + ?Sized>(out: &mut W, coloring: &Coloring) -> io::Result<()> {
    let (named, mut digits) = (coloring.graph.named(), itoa::Buffer::new());
    let field = |out: &mut W, key: &[u8], v: u32| {
        out.write_all(key)?;
        match named.name(v) {
            Name::Text(text) => Ok(serde_json::to_writer(out, text)?),
            Name::Number(number) => {
                out.write_all(b"\"")?;
                out.write_all(itoa::Buffer::new().format(number).as_bytes())?;
                out.write_all(b"\"")
            }
        }
    };
    for (edge, (&[u, v], color)) in coloring.graph.calls().iter().zip(coloring.colors()).enumerate()
    {
        field(out, if edge == 0 { br#"{"u":"# } else { br#",{"u":"# }, u)?;
        field(out, br#","v":"#, v)?;
        out.write_all(br#","color":"#)?;
        out.write_all(digits.format(color).as_bytes())?;
        if let Some(callees) = coloring.callees() {
            field(out, br#","callee":"#, callees[edge])?;
        }
        if let Some(channel) = coloring.channel(edge) {
            out.write_all(br#","channel":"#)?;
            out.write_all(digits.format(channel).as_bytes())?;
        }
        out.write_all(b"}")?;
    }
    Ok(())
}
