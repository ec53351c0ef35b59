//! Every format is detected and read, however the file was saved.

use crate::{edges, gzip, names, only, options, read, read_with, samples};
use semistrong_formats::{ReadOptions, Reader};
use semistrong_graph::Dropped;
use std::io::{self, Read};

#[test]
fn every_sample_is_the_house() {
    for (file, text) in samples() {
        let parsed = only(read(&text).map_err(|error| format!("{file}: {error}")));
        let graph = &parsed.graph.graph;
        let mut degrees: Vec<_> = graph.vertices().map(|v| graph.degree(v)).collect();
        degrees.sort_unstable();
        // Of the two graphs with these degrees, only the house joins those of degree 3.
        let has_beam = graph.edges().iter().any(|ends| ends.map(|v| graph.degree(v)) == [3, 3]);
        assert_eq!(
            (degrees, has_beam, parsed.dropped),
            (vec![2, 2, 2, 3, 3], true, Dropped::default()),
            "{file}"
        );
    }
}

#[test]
fn saving_a_file_another_way_changes_nothing() {
    for (file, text) in samples() {
        let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| {
            text.encode_utf16().flat_map(order).collect::<Vec<_>>()
        };
        let (marked, windows) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
        let variants = [
            marked.clone().into_bytes(),
            windows.clone().into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            text.replace('\n', "\r\r\n").into_bytes(),
            text.replace('\n', " \n\n").into_bytes(),
            format!("\n\n{text}\n\n\x1a").into_bytes(),
            text.trim_end().into(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(&windows, u16::to_le_bytes),
            encoding_rs::WINDOWS_1252.encode(&text).0.into_owned(),
            gzip(&utf16(&marked, u16::to_le_bytes)),
            [gzip(&text.as_bytes()[..5]), gzip(&text.as_bytes()[5..])].concat(),
        ];
        let expected = only(read(&text)).graph;
        for (at, variant) in variants.into_iter().enumerate() {
            let trickled =
                Reader::new(Trickle(variant.clone().into_iter()), "f", &ReadOptions::default());
            for graphs in
                [read(variant), trickled.and_then(Iterator::collect).map_err(|e| e.to_string())]
            {
                assert_eq!(
                    only(graphs.map_err(|error| format!("{file}, variant {at}: {error}"))).graph,
                    expected,
                    "{file}, variant {at}"
                );
            }
        }
    }
}

/// A pipe that delivers one byte at a time.
struct Trickle(std::vec::IntoIter<u8>);

impl Read for Trickle {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        Ok(buffer.iter_mut().take(1).zip(&mut self.0).map(|(slot, byte)| *slot = byte).count())
    }
}

#[test]
fn vertices_are_named_by_id_or_on_request_by_label() {
    let cases = [
        ("labels.gml", "10|20|30|40|50", "Oslo (10)|Oslo (20)|Zürich|40|50"),
        ("nested.graphml", "a|b|c|d|e", "R&D|<b>|Café|d|e"),
        ("positions.json", "0|1|2|3|4", "a|b|c|d|e"),
        ("sections.net", "1|2|3|4|5", "a a|b (2)|c|b (4)|5"),
        ("subgraphs.dot", "a|bb|c|d|e", "say \"a\"|bb|c|d|e"),
    ];
    let samples = samples();
    for (file, ids, labels) in cases {
        let text = &samples.iter().find(|sample| sample.0 == file).unwrap().1;
        assert_eq!(names(&only(read(text)).graph).join("|"), ids);
        assert_eq!(
            names(&only(read_with(text, &options(|o| o.labels = true))).graph).join("|"),
            labels
        );
    }
}

#[test]
fn quirks_keep_the_true_counts() {
    let cases: &[(&str, &[(usize, usize)])] = &[
        ("p edge 4 99\ne 1 2\ne 2 1\ne 3 3\n", &[(4, 1)]),
        ("p edge 2 1\ne 1 2\np col 3 0\n", &[(2, 1), (3, 0)]),
        ("4 2\n2\n1 4\n\n2\n", &[(4, 2)]),
        ("5 2\n2\n1 3\n2\n", &[(5, 2)]),
        ("4 4\n2 4\n1 3\n2 4\n1 3\n", &[(4, 4)]),
        ("4 6\n2 3 4\n1 3 4\n1 2 4\n1 2 3\n", &[(4, 6)]),
        ("1 0\n", &[(2, 1)]),
        ("0 1\n1 0\n", &[(2, 1)]),
        ("0 1 5\n1 2 3\n2 0 4\n", &[(3, 3)]),
        ("0 1 0\n1 0 0\n0 0 0\n\n0\n\n0 1\n1 0\n", &[(3, 1), (1, 0), (2, 1)]),
        ("a,b,c\n0,1,0\n1,0,0\n0,0,0\n", &[(3, 1)]),
        (",0,1\n0,0,1\n1,1,0\n", &[(2, 1)]),
        ("[[0,1,1],[1,0,1],[1,1,0]]", &[(3, 3)]),
        ("4 4 1\n2 1\n", &[(4, 1)]),
        ("*Vertices 3\n0 a\n1 b\n*Edges\n0 2\na b\n*Vertices 1\n", &[(3, 2), (1, 0)]),
        ("*Vertices 3 1\n*Matrix\n1 1\n", &[(3, 2)]),
        ("1:\n2: 3\n3: 2\n\nGirth: 0\n\n\nGirth: 0\n\n1:\n\nGirth: 0\n", &[(3, 1), (0, 0), (1, 0)]),
        ("1: 2\n2: 1\n\n1:\n", &[(2, 1), (1, 0)]),
        ("Ann: [Bo, Cy Young]\nBo: []\n", &[(3, 2)]),
        ("graph{a--b;c}graph{{a b}--{c d}}", &[(3, 1), (4, 4)]),
        ("graph[node[id 1]node[id 2]node[id 3]edge[source 1 target 2]]", &[(3, 1)]),
        (
            r#"{"nodes":[{"id":1},{"id":2},{"id":0}],"edges":[{"source":0,"target":"1"}]}"#,
            &[(3, 1)],
        ),
        (r#"{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":0,"target":1}]}"#, &[(2, 1)]),
        (
            r#"{"nodes":[{"id":[0,0]},{"id":[0,1]}],"links":[{"source":[0,0],"target":[0,1]}]}"#,
            &[(2, 1)],
        ),
        (
            r#"{"elements":{"nodes":[{"data":{"id":"a"}}],"edges":[{"data":{"source":"a","target":"b"}}]}}"#,
            &[(2, 1)],
        ),
        (
            r#"{"type":"NetworkCollection","collection":[{"nodes":[],"links":[]},{"links":[[1,2]]}]}"#,
            &[(0, 0), (2, 1)],
        ),
        (
            "// by Python\n{\"links\":[{\"source\":\"NaN\",\"target\":1,\"a\":NaN,\"b\":-Infinity},]}",
            &[(2, 1)],
        ),
        (
            r#"{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":0.0,"target":"1"}]}"#,
            &[(2, 1)],
        ),
        ("#x.py\n# GMT Mon Jan  1 00:00:00 2024\n# \n0 1\n1\n2\n", &[(3, 1)]),
        (
            r#"{"nodes":[{"id":"00"},{"id":"000"}],"links":[{"source":"00","target":"000"}]}"#,
            &[(2, 1)],
        ),
        ("", &[]),
    ];
    for (text, expected) in cases {
        let graphs = read(text).unwrap_or_else(|error| panic!("{text:?}: {error}"));
        let counts = graphs
            .iter()
            .map(|parsed| (parsed.graph.graph.vertex_count(), parsed.graph.graph.edge_count()));
        assert_eq!(counts.collect::<Vec<_>>(), *expected, "{text:?}");
    }
}

#[test]
fn encodings_are_declared_given_or_guessed_aloud() {
    let xml = b"<?xml version='1.0' encoding='ISO-8859-2'?><graphml><graph><node id='\xa3'/></graph></graphml>";
    assert_eq!(names(&only(read(xml)).graph), ["Ł"]);
    let guessed = only(read(b"1 2\n2 \xa3\n"));
    assert_eq!(edges(&guessed.graph), "1~2 2~£");
    assert!(
        guessed.warnings[0].contains("line 2 is not UTF-8")
            && guessed.warnings[0].contains("--encoding")
    );
    let given =
        only(read_with(b"2 \xa3\n", &options(|o| o.encoding = Some("windows-1250".into()))));
    assert_eq!((edges(&given.graph), given.warnings.len()), ("2~Ł".to_owned(), 0));
}

#[test]
fn loops_and_repeats_are_counted_or_refused() {
    let text = "a b\nb a\na a\na b\n";
    assert_eq!(only(read(text)).warnings, ["f: dropped 1 loop and 2 repeated edges"]);
    let strict = options(|o| o.strict = true);
    assert_eq!(
        read_with(text, &strict).unwrap_err(),
        r#"f: --strict refuses 1 loop and 2 repeated edges; the first is "b" -- "a""#
    );
    assert_eq!(only(read("1: 2 2 3\n2: 1 1\n3: 1\n")).dropped, Dropped { loops: 0, repeats: 1 });
}
