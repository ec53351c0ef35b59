//! Damaged and oversized input is refused with its line and the cause, and never with a panic.

use crate::{gzip, options, read, read_with, samples};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use semistrong_formats::{Format, ReadOptions, Reader, read_positions};
use std::io::{self, Cursor, Read};

#[test]
fn each_fault_is_named_with_its_line() {
    let cases = [
        ("D?\n", "line 1: the graph6 line is truncated"),
        ("D?_?\n", "line 1: the graph6 line is too long"),
        ("D|{?\n", "line 1: the graph6 line is too long"),
        ("D?\nD|{\n", "line 1: the graph6 line is truncated"),
        ("D? _\nA_\n", "line 1: the graph6 line is truncated"),
        (":\n", "line 1: the line is truncated"),
        (":An~~\n", "line 1: the sparse6 line is too long"),
        ("\nD?!\n", "line 2: the byte '!' is outside"),
        ("&DI?AO?\n", "line 1: digraph6"),
        (":~~B~~~~~\n", "line 1: 4294967295 vertices is past the limit"),
        ("0 1\n2\n", "line 2: an edge needs two vertices"),
        ("0\n1 2\n2 3\n4\n", "line 4: an edge needs two vertices"),
        ("a,b\nb,,1\n", "line 2: an edge needs two vertices, but column 2 is empty"),
        ("a,b\nb,\"c\nc,d\n", "line 2: a quote opens here"),
        ("1 2\n2\0\n", "line 2: a zero byte"),
        ("1 2 3 4\n2 5\n3 6 7\n", "line 1: the row has 4 fields and line 2 has 2"),
        ("p edge 4000000000 1\n", "line 1: 4000000000 vertices is past the limit"),
        ("c\np edge 3 1\ne 1 4\n", "line 3: vertex 4 is not among the 3 declared"),
        ("p edge 3 1\ne 0 1\n", "line 2: vertex 0"),
        ("p edge 3 1\ne 1\n", "line 2: an edge needs two"),
        ("p edge x 1\n", "line 1: expected the number of vertices"),
        ("e 1 2\ne 2 3\n", "line 1: expected the line \"p edge"),
        ("My graph\np edge 2 1\ne 1 2\n", "line 1: expected the line \"p edge"),
        ("{\"links\":[[1,NaN]]}", "line 1: this is no vertex id"),
        ("p cnf 3 1\n1 2 0\n", "line 1: this is a CNF formula"),
        ("*Vertices 4000000000\n", "line 1: 4000000000 vertices is past"),
        ("*Vertices 2\n*Edges\n1 3\n", "line 3: vertex 3"),
        ("*Vertices 2\n*Matrix\n0 1\n", "line 3: the matrix has 2 entries"),
        ("%%MatrixMarket matrix coordinate real general\n2 3 0\n", "line 2: the matrix is 2 by 3"),
        (
            "%%MatrixMarket matrix array real general\n40000000 40000000\n1\n",
            "line 3: the array is cut short",
        ),
        ("0 1 1 0\n1 0 1 0\n1 1 0\n0 0 0 0\n", "line 3: the row has 3 entries, not 4"),
        ("<graphml>\n<graph>\n<node id='a'/>\n", "line 3: the file ends inside an element"),
        ("<graphml><graph>\n<edge source='a'/></graph></graphml>", "line 2: <edge> has no target"),
        ("<?xml version='1.0'?>\n<svg/>", "line 2: this XML is not GraphML"),
        (
            "<!DOCTYPE g [<!ENTITY e SYSTEM 'f'>]>\n<graphml><graph><node id='&e;'/></graph></graphml>",
            "line 2: a malformed attribute",
        ),
        ("graph [\nnode [ id 1 ]\n", "line 2: the file ends inside a list"),
        ("graph [\nedge [ source 1 ] ]", "line 2: the edge has no target"),
        ("graph {\na -- ;\n}", "line 2: expected a node or a subgraph, found \";\""),
        ("graph {\na -- b\n", "line 2: expected a node or a subgraph, found the end"),
        ("\n{\"links\":[\n{\"source\":1}]}", "line 3: the link has no source and target"),
        ("{\"links\":\n[[1,2]", "line 2: malformed JSON"),
        ("{\"a\":1}", "line 1: the JSON has no \"links\""),
        ("PK\x03\x04", "the zip archive or workbook is damaged"),
    ];
    for (text, cause) in cases {
        let error = read(text).map(|graphs| graphs.len()).expect_err(text);
        assert!(error.starts_with(&format!("f: {cause}")), "{text:?}: {error}");
    }
    let metis = options(|o| o.format = Some(Format::Metis));
    assert_eq!(
        read_with("3 2\n2\n1 3\n1\n", &metis).unwrap_err(),
        "f: line 3: vertex 2 lists 3, but 3 does not list 2"
    );
}

#[test]
fn deep_nesting_is_refused() {
    for (start, step) in [
        ("graph {", "{"),
        ("graph [", "a ["),
        ("{\"a\":", "["),
        ("<graphml>", "<a>"),
        ("[(", "("),
        ("{0:", "a:"),
    ] {
        let error = read(start.to_owned() + &step.repeat(200_000)).unwrap_err();
        assert_eq!(error, "f: line 1: the nesting is past the limit of 100 levels");
    }
}

#[test]
fn a_small_file_cannot_ask_for_huge_memory() {
    let side = |prefix: char| (0..11_000).map(|v| format!("{prefix}{v} ")).collect::<String>();
    let error = read(format!("graph {{ {{{}}} -- {{{}}} }}", side('a'), side('b'))).unwrap_err();
    assert!(error.contains("121000000 edges is past the limit"), "{error}");
    let bomb = gzip(&vec![b'a'; 1 << 20]).repeat(4000);
    assert!(read(bomb).unwrap_err().contains("expands past the limit"));
    let endless = Reader::new(b"a ".chain(io::repeat(b'a')), "f", &ReadOptions::default());
    assert_eq!(
        endless.err().unwrap().to_string(),
        "f: line 1: the line is past the limit of 256 MiB"
    );
}

#[test]
fn gzip_that_is_cut_short_is_no_smaller_graph() {
    let whole = gzip(b"1 2\n2 3\n3 4\n");
    for length in 2..whole.len() {
        assert!(read(&whole[..length]).unwrap_err().contains("damaged or cut short"));
    }
}

/// A quick, seeded stand-in for `scripts/fuzz-formats.sh`.
#[test]
fn mutated_samples_give_a_graph_or_a_printable_error() {
    let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    let samples = samples();
    let formats = [Format::ALL, Format::READ_ONLY].concat();
    let pieces = [
        "(",
        ")",
        "|",
        ";",
        "\n",
        " ",
        "\"",
        "'",
        "[",
        "]",
        "{",
        "}",
        ":",
        ",",
        "0",
        "-",
        "é",
        "\x1b",
        "99999999999",
        "\\",
        "*",
        "#",
    ];
    for _ in 0..6000 {
        let mut bytes = samples.choose(&mut rng).unwrap().1.clone().into_bytes();
        for _ in 0..rng.random_range(1..4) {
            let start = rng.random_range(0..=bytes.len());
            let end = bytes.len().min(start + [0, 1, 5, 500].choose(&mut rng).unwrap());
            bytes.splice(start..end, pieces.choose(&mut rng).unwrap().bytes());
        }
        let forced = options(|o| (o.format, o.labels) = (formats.choose(&mut rng).copied(), true));
        let positions =
            read_positions(Cursor::new(bytes.clone()), "f", &forced).map_err(|e| e.to_string());
        for error in [read(&bytes).err(), read_with(&bytes, &forced).err(), positions.err()]
            .into_iter()
            .flatten()
        {
            assert!(error.starts_with("f: ") && !error.contains(char::is_control), "{error:?}");
        }
    }
}
