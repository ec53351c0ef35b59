//! A table has to earn its reading, and an ordinary one earns it in silence.

use crate::{edges, graphs, only, options, read, read_with, refused};
use rand::{RngExt, SeedableRng};
use semistrong_formats::Format;
use semistrong_graph::generate;

#[test]
fn each_sign_of_a_wrong_reading_is_an_error() {
    let cases = [
        ("1 2 2 3 3 4\n", "line 1: the only row holds more"),
        ("1,2;2,3\n", "parted by a second separator"),
        ("a b, b c\nc d, d a\n", "parted by a second separator"),
        ("A,B;D\nB,A;C\nC,B;D\nD,A;C\n", "parted by a second separator"),
        ("Mast A Mast B\nMast B Mast C\n", "column 1 is \"Mast\" in every row"),
        ("edges:\n- [a, b]\n- [b, c]\n", "column 1 is \"-\" in every row"),
        ("a b\nb New York\n", "line 2: the row has 3 fields and line 1 has 2"),
        ("New York Boston\nBoston Chicago\n", "quote names with spaces"),
        ("source target\nNew York Boston\nBoston Chicago\n", "line 2: the row has 3 fields"),
        ("New York Los Angeles\nLos Angeles San Diego\n", "it holds the vertex \"Los\""),
        ("source,target\na,b,c\nb,c,d\n", "it holds the vertex \"c\""),
        ("a knows x\nb likes y\n", "column 3 holds words such as \"x\""),
        ("1) a\n2) b\n", "line 1: the name \"1)\" has unbalanced brackets"),
        ("1 2;\n2 3;\n", "the name \"2;\" ends in punctuation"),
        ("a-b 5\nb-c 3\n", "\"a-b\" looks like a whole edge"),
        ("a-b: 5\nb-c: 3\n", "the keys look like edges"),
        ("0: (1, 5), (2, 3)\n1: (2, 4)\n", "looks like more than a name"),
        ("node,neighbors\nA,\"B,C\"\nB,A\nC,A\n", "looks like several vertices in one cell"),
        ("id,x,y\na,0,0\nb,3,4\n", "schedule --positions"),
        ("a 0 0\nb 3 4\nc 6 8\n", "schedule --positions"),
        ("1 21.5 23\n2 24.5 20\n", "column 2 holds fractions"),
        ("Id,Label\n1,Alpha\n2,Beta\n", "the header names no two ends"),
        ("nodes 3\n1 2\n2 3\n", "line 1: the row of \"nodes\" is unlike the edges"),
        ("2\n3 2\n1 2\n2 3\n4 3\n", "line 1: the number \"2\" counts neither"),
        ("0 1\n1 2\n\n0 1\n1 2\n2 0\n", "line 4: a block starts here"),
        ("0 1 2 1\n0 1 1 1\n", "edges between the same two vertices"),
        ("0 0 1 2 3\n1 4 2 3 4\n", "each row has 5 whole numbers"),
        ("2 -1 -1\n-1 2 -1\n-1 -1 2\n", "a symmetric matrix"),
        ("1 0 0 1\n1 1 0 0\n0 1 1 0\n0 0 1 1\n", "like an incidence matrix"),
        ("a,0,1,1\nb,1,0,1\nc,1,1,0\n", "put the names above the columns too"),
        ("1 2 3\n0 2 3\n0 1 3\n0 1 2\n", "the neighbors of each vertex in turn"),
        ("#x\n# GMT 1\n# \nLa Paz Lima\nLima\n", "there are 2 of them for 3 vertices"),
        ("0 1 1\n1 2 0 2\n2 1 1\n", "leave out the degrees"),
        ("from,to\na,#REF!\nb,#REF!\n", "a formula that has failed"),
        ("alice\nbob\n", "neither graph6 nor an edge"),
    ];
    for (text, cause) in cases {
        let error = refused(text, cause);
        assert!(!error.contains("adjlist") && !error.contains("alphabet"), "{error}");
    }
}

/// Where an error spells out a flag with its value, that flag must give the right graph.
#[test]
fn hints_lead_to_the_right_graph() {
    let cases = [
        ("a link b\nb link c\n", "--columns 1,3", "a~b b~c"),
        ("edge 1 2\nedge 2 3\n", "--columns 2,3", "1~2 2~3"),
        ("0,0,1\n1,0,4\n2,1,2\n", "--columns 2,3", "0~1 0~4 1~2"),
        ("1 0 1\n2 0 3\n3 1 2\n4 2 3\n", "--columns 2,3", "0~1 0~3 1~2 2~3"),
        ("2,0,1\n5,0,2\n9,1,2\n", "--columns 2,3", "0~1 0~2 1~2"),
        ("e1 a b\ne2 b c\n", "--columns 2,3", "a~b b~c"),
        ("0.5 1 2\n0.7 2 3\n", "--columns 2,3", "1~2 2~3"),
        ("2024-01-01,a,b\n2024-01-01,b,c\n", "--columns 2,3", "a~b b~c"),
        ("1700000000 1 2\n1700000000 2 3\n1700000020 1 3\n", "--columns 2,3", "1~2 2~3 1~3"),
        ("1 2 3 4\n2 3\n3 4\n", "--format adjlist", "1~2 1~3 1~4 2~3 3~4"),
        ("a,x b,y 2\nb,y c,z 3\n", "--format edgelist", "a,x~b,y b,y~c,z"),
        ("1: 2 0\n2: 1 0\n", "--format adjlist", "1~2 1~0 2~0"),
        ("source,target\n1,2.0\n2,3.0\n", "--numeric-ids", "1~2 2~3"),
        ("from,to\n1,2\n3,NA\n", "--missing 'NA'", "1~2"),
        ("from,to\na,b\nc,\n", "--missing ''", "a~b"),
    ];
    for (text, hint, expected) in cases {
        refused(text, hint);
        let followed = options(|o| match hint.split_once(' ') {
            Some(("--columns", pair)) => {
                o.columns = Some(pair.split(',').map(String::from).collect())
            }
            Some(("--format", name)) => o.format = name.parse().ok(),
            Some((_, gap)) => o.missing = Some(gap.replace('\'', "")),
            None => o.numeric_ids = true,
        });
        let parsed = only(read_with(text, &followed));
        assert_eq!(
            (edges(&parsed.graph), parsed.warnings),
            (expected.to_owned(), vec![]),
            "{text}"
        );
    }
}

#[test]
fn two_ordinary_readings_get_a_warning_with_its_flag() {
    let cases = [
        ("from,to\na,b\nb,NA\n", "--missing 'NA'"),
        ("a,b,wifi\nb,c,lte\n", "--columns 1,2 confirms"),
        ("0 1 2\n1 2 3\n", "each column could be an edge"),
        ("0,1\n1,2\n2,3\n1,3\n", "--header skips it"),
        ("1 2\n2 3\n3 4\n4 1\nAll done\n", "put # before it"),
        ("name: mine\ntype: cubic\n", "--format adjlist confirms"),
        ("Dhc 4\n", "--format graph6 or --format edgelist"),
    ];
    for (text, flag) in cases {
        let warnings = only(read(text)).warnings;
        assert!(warnings.len() == 1 && warnings[0].contains(flag), "{text}: {warnings:?}");
    }
}

#[test]
fn an_explicit_format_or_choice_of_columns_is_obeyed() {
    let columns = options(|o| o.columns = Some(vec!["1".into(), "2".into()]));
    for text in ["1 2 2 3 3 4\n", "1 2 3 4\n2 1 3 4\n3 1 2 4\n4 1 2 3\n", "1 2 a) b\n"] {
        for flags in [&columns, &options(|o| o.format = Some(Format::EdgeList))] {
            assert!(edges(&only(read_with(text, flags)).graph).starts_with("1~2"), "{text}");
            assert!(only(read_with(text, flags)).graph.graph.edge_count() <= 3, "{text}");
        }
    }
}

#[test]
fn a_choice_of_columns_leaves_other_formats_alone() {
    let columns = options(|o| o.columns = Some(vec!["1".into(), "2".into()]));
    for text in ["3 2\n2\n1 3\n2\n", "1: 2\n2: 1 3\n3: 2\n", "p edge 3 2\ne 1 2\ne 2 3\n"] {
        assert_eq!(edges(&only(read_with(text, &columns)).graph), "1~2 2~3", "{text}");
    }
}

#[test]
fn faults_far_below_the_first_rows_are_found() {
    let path = |name: &str| {
        (0..20_000).map(|v| format!("{name}{v} {name}{}\n", v + 1)).collect::<String>()
    };
    refused(path("") + "1 5 7\n", "line 20001: the row has 3 fields");
    refused(path("n") + "n1 New York\n", "line 20001: the row has 3 fields");
    refused(path("n") + "[n1 n5\n", "line 20001: the name \"[n1\" has unbalanced");
    refused(path("") + "1 5.0\n", "\"5\" and \"5.0\" are both among the vertices");
    assert!(graphs(path("") + "1 5 0.5\n").ends_with(" 1~5"));
}

#[test]
fn long_frames_and_wide_arrays_are_no_edge_lists_either() {
    let ends = || (0..9000).flat_map(|u| [[u, u + 1], [u, u + 5000]]);
    let filtered: String =
        (0..).zip(ends()).map(|(row, [u, v])| format!("{},{u},{v}\n", 3 * row + 2)).collect();
    refused(filtered, "--columns 2,3");
    let side = |at: usize| ends().map(|edge| format!("{} ", edge[at] + 2000)).collect::<String>();
    refused(format!("{}\n{}\n", side(0), side(1)), "too many for an edge");
}

#[test]
fn ordinary_weighted_timed_and_two_way_lists_are_read_in_silence() {
    let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(10);
    for seed in 0..600 {
        let order = rng.random_range(6..30);
        let graph = match seed % 5 {
            0 => generate::path(order),
            1 => generate::cycle(order),
            2 => generate::star(order),
            3 => generate::tree(order, seed),
            _ => generate::regular(order / 2 * 2, 3, seed),
        };
        let graph = graph.unwrap();
        let (first, prefix) =
            (rng.random_range(0..2), ["", "", "n", "10.0.0.", "ap-"][rng.random_range(0..5)]);
        let (separator, kind) =
            ([" ", "\t", ",", ";"][rng.random_range(0..4)], rng.random_range(0..7));
        let is_two_way = rng.random_bool(0.3);
        let mut text = String::new();
        for &[u, v] in graph.edges() {
            let (weight, time) =
                (rng.random_range(1..10), 1_700_000_000 + rng.random_range(0..999));
            let further = match kind {
                0 => vec![],
                1 | 2 => vec![weight.to_string()],
                3 => vec![format!("{weight}.25")],
                4 => vec![format!("-7{weight}"), time.to_string()],
                5 => vec![format!("2024-03-0{weight} 10:00")],
                _ => vec![format!("{{'weight': {weight}}}")],
            };
            for ends in &[[u, v], [v, u]][..1 + usize::from(is_two_way)] {
                let names = ends.map(|end| format!("{prefix}{}", end + first));
                text += &([&names[..], &further].concat().join(separator) + "\n");
            }
        }
        let parsed = only(read(&text).map_err(|error| format!("{error}\n{text}")));
        let name = |v: u32| format!("{prefix}{}", v + first);
        let expected: Vec<_> =
            graph.edges().iter().map(|&[u, v]| format!("{}~{}", name(u), name(v))).collect();
        assert_eq!(edges(&parsed.graph), expected.join(" "), "{text}");
        assert!(
            parsed.warnings.iter().all(|warning| warning.contains("repeated edges")),
            "{:?}\n{text}",
            parsed.warnings
        );
    }
}
