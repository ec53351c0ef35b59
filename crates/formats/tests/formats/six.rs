//! graph6 and sparse6.

use crate::{edges, only, read};
use semistrong_formats::{ReadOptions, Reader, write_graph6, write_sparse6};
use std::io::{Cursor, Write};

/// Pairs that nauty's `copyg` converts into each other, with each case of padding.
#[test]
fn lines_agree_with_nauty() {
    let pairs = [
        ("?", ":?"),
        ("@", ":@"),
        ("A_", ":An"),
        ("A?", ":A"),
        ("Cw", ":CcJ"),
        ("CW", ":CoJ"),
        (r"C\", ":CoKV"),
        ("G????_", ":G{~"),
        ("G??CF?", ":GwGCn"),
        ("IheA@GUAo", ":I`ES@obGkqegW~"),
        ("O????????????????_???", ":O{V"),
        ("O???????????????oG???", ":Oyq@~"),
    ];
    for (dense, sparse) in pairs {
        let [graph, same] = [dense, sparse].map(|line| only(read(line)).graph.graph);
        assert_eq!(graph, same);
        let mut written = Vec::new();
        write_graph6(&graph, &mut written)
            .and_then(|()| write_sparse6(&graph, &mut written))
            .unwrap();
        assert_eq!(String::from_utf8(written).unwrap(), format!("{dense}\n{sparse}\n"));
    }
}

#[test]
fn ordinary_streams_read() {
    let text = ">>graph6<<A_\r\n\r\n>>graph6<<C\\\r\n>>sparse6<<:An\r\n:EtN\r\n?\r\n@";
    let graphs = read(text).unwrap();
    let found: Vec<_> = graphs
        .iter()
        .map(|parsed| (parsed.graph.graph.vertex_count(), edges(&parsed.graph)))
        .collect();
    let expected = [(2, "0~1"), (4, "0~2 1~2 0~3 2~3"), (2, "0~1"), (6, "4~5"), (0, ""), (1, "")];
    assert_eq!(found, expected.map(|(n, edges)| (n, edges.to_owned())));
}

#[test]
fn sparse6_may_end_in_a_whole_byte_of_padding() {
    assert_eq!(only(read(":Fa@x^~")).graph, only(read(":Fa@x^")).graph);
}

#[test]
fn sparse6_may_have_loops_and_repeats() {
    assert_eq!(only(read(":A_\n")).warnings, ["f: line 1: dropped 0 loops and 2 repeated edges"]);
    assert_eq!(only(read(":AF\n")).dropped.loops, 1);
}

#[test]
fn graphs_before_a_bad_line_are_delivered() {
    for bad in ["D?", ":", "D?_?", "D? _", "D?\u{e9}", "~?"] {
        let mut reader =
            Reader::new(Cursor::new(format!("A_\nBw\n{bad}\nA_\n")), "f", &ReadOptions::default())
                .unwrap();
        assert_eq!(
            reader
                .by_ref()
                .take(2)
                .map(|parsed| parsed.unwrap().graph.graph.edge_count())
                .collect::<Vec<_>>(),
            [1, 3]
        );
        assert_eq!(reader.next().unwrap().unwrap_err().line(), Some(3), "{bad}");
        assert!(reader.next().is_none());
    }
}

/// The writer stays open, so a reader that looked ahead would hang here.
#[test]
fn each_graph_arrives_with_its_line() {
    let (output, mut input) = std::io::pipe().unwrap();
    input.write_all(b"@\n").unwrap();
    let mut reader = Reader::new(output, "pipe", &ReadOptions::default()).unwrap();
    assert_eq!(reader.next().unwrap().unwrap().graph.graph.vertex_count(), 1);
    input.write_all(b":An\r\n").unwrap();
    assert_eq!(reader.next().unwrap().unwrap().graph.graph.edge_count(), 1);
}
