//! Writes node-link JSON and NetJSON.

use crate::colored::Colored;
use std::io::{self, Write};

/// One line that networkx and d3 read, or with `netjson` a NetJSON `NetworkGraph`.
pub(crate) fn write(graph: Colored<'_>, netjson: bool, out: &mut dyn Write) -> io::Result<()> {
    let heading = match netjson {
        true => r#""type":"NetworkGraph","protocol":"static","version":null,"metric":null"#,
        false => r#""directed":false,"multigraph":false,"graph":{}"#,
    };
    write!(out, r#"{{{heading},"nodes":["#)?;
    for (at, name) in graph.names().enumerate() {
        write!(out, r#"{}{{"id":{}}}"#, comma(at), serde_json::to_string(&name)?)?;
    }
    // networkx looks for "edges" since version 3.6; d3, NetJSON and earlier versions look for "links".
    for key in if netjson { &["links"][..] } else { &["links", "edges"] } {
        write!(out, r#"],"{key}":["#)?;
        write_links(graph, netjson, out)?;
    }
    writeln!(out, "]}}")
}

fn comma(at: usize) -> &'static str {
    if at == 0 { "" } else { "," }
}

fn write_links(graph: Colored<'_>, netjson: bool, out: &mut dyn Write) -> io::Result<()> {
    for (at, edge) in graph.edges().enumerate() {
        let [u, v] = [serde_json::to_string(&edge.u)?, serde_json::to_string(&edge.v)?];
        write!(out, r#"{}{{"source":{u},"target":{v}"#, comma(at))?;
        let mut colors = edge.color.map(|color| format!(r#""color":{color}"#)).unwrap_or_default();
        if let Some(callee) = edge.callee {
            colors += &format!(r#","callee":{}"#, serde_json::to_string(&callee)?);
        }
        match netjson {
            true => write!(out, r#","cost":1,"properties":{{{colors}}}}}"#)?,
            false => write!(out, "{}{colors}}}", comma(colors.len()))?,
        }
    }
    Ok(())
}
