//! What plantri, genreg and nauty's programs write.

use crate::{graphs, gzip, only, read, refused};
use semistrong_formats::{ReadOptions, Reader};
use semistrong_graph::{Dropped, Graph, generate};
use std::collections::BTreeSet;
use std::io::Write;

type ByteOrder = fn(u16) -> [u8; 2];

/// A graph as the formats' guides define it. `wide` writes an entry in two bytes.
fn binary(graph: &Graph, is_planar: bool, wide: Option<ByteOrder>) -> Vec<u8> {
    let mut entries = vec![graph.vertex_count() as u32];
    for v in graph.vertices().take(graph.vertex_count() - usize::from(!is_planar)) {
        let mut list: Vec<_> =
            graph.neighbors(v).filter(|&w| is_planar || w > v).map(|w| w + 1).collect();
        list.reverse();
        entries.extend(list.into_iter().chain([0]));
    }
    match wide {
        Some(bytes) => {
            [0].into_iter().chain(entries.iter().flat_map(|&x| bytes(x as u16))).collect()
        }
        None => entries.iter().map(|&entry| entry as u8).collect(),
    }
}

fn pairs(graph: &Graph) -> (usize, BTreeSet<[u32; 2]>) {
    (graph.vertex_count(), graph.edges().iter().map(|&[u, v]| [u.min(v), u.max(v)]).collect())
}

#[test]
fn binary_streams_in_every_byte_order_with_and_without_headers() {
    // 10, 31, 62 and 255 are the bytes of a line end, of gzip's mark, of ">" and of a byte-order mark.
    for (seed, first) in (0..).zip([10, 13, 31, 62, 64, 65, 255, 256, 257, 300, 512, 1000]) {
        let stream = [first, 7, 62, 258]
            .map(|order| generate::gnp(order, 4.0 / f64::from(order), seed).unwrap());
        let orders: [(_, ByteOrder); 2] = [(" be", u16::to_be_bytes), (" le", u16::to_le_bytes)];
        for (name, is_planar) in [("planar_code", true), ("multi_code", false)] {
            for (order, wide) in orders {
                let encode = |graph: &Graph| {
                    binary(graph, is_planar, (graph.vertex_count() > 255).then_some(wide))
                };
                let body: Vec<_> = stream.iter().flat_map(encode).collect();
                for header in [format!(">>{name}{order}<<"), format!(">>{name}<<"), String::new()] {
                    let joined = [header.as_bytes(), &body].concat().repeat(2);
                    let found = read(gzip(&joined))
                        .unwrap_or_else(|error| panic!("{name}{order} {first}: {error}"));
                    let expected = stream.iter().chain(&stream).map(pairs);
                    assert!(found.iter().map(|parsed| pairs(&parsed.graph.graph)).eq(expected));
                }
            }
        }
    }
}

#[test]
fn vertices_keep_the_generators_names() {
    assert_eq!(graphs(b">>planar_code<<\x03\x02\0\x03\x01\0\x02\0"), "3: 1~2 2~3");
    assert_eq!(graphs("./plantri -a 3\n3 b,ca,b\n3 bc,ca,ab\n"), "3: a~b b~c | 3: a~b a~c b~c");
}

#[test]
fn loops_and_parallel_edges_are_counted() {
    let dropped = Dropped { loops: 1, repeats: 1 };
    assert_eq!(only(read(b">>planar_code<<\x02\x01\x01\x02\x02\0\x01\x01\0")).dropped, dropped);
    assert_eq!(only(read("2 aabb,aa\n")).dropped, dropped);
    assert_eq!(
        only(read(b">>multi_code<<\x02\x02\x02\0")).warnings,
        ["f: graph 1: dropped 0 loops and 1 repeated edge"]
    );
}

#[test]
fn damage_is_no_other_graph() {
    for (header, is_planar) in [(">>planar_code<<", true), (">>multi_code<<", false)] {
        let graph = binary(&generate::cycle(5).unwrap(), is_planar, None);
        for length in 1..graph.len() {
            let error =
                refused([header.as_bytes(), &graph, &graph[..length]].concat(), "is cut short");
            assert!(error.starts_with("f: graph 2: "));
        }
    }
    refused(b">>planar_code<<\x02\x03\0\x01\0", "vertex 1 lists 3, which is not between 1 and 2");
    refused(b">>planar_code<<\x03\x02\0\x01\x03\0\0", "the lists of 2 and 3 disagree");
    refused("3 bc,a,ab\n", "line 1: the lists of b and c disagree");
    refused([b"40 \x85\x86", &b",a".repeat(39)[..]].concat(), "past the limit of 30");
    refused("4 bc,ca,ab\n", "4 vertices need 4 lists, not 3");
    refused("Graph 1, order 3.\n3 2\n0 1\n", "the graph is cut short");
    refused("Graph 1, order 3.\n3 1\n0 7\n", "more than the 3 vertices");
    refused("Graph 1, order 3.\n010\n101\n", "the graph is cut short");
    refused("3\n  0 : 1;\n  1 : 0 2;\n", "the graph is cut short");
    refused("Graph 1:\n1 : 2 3\n2 : 1\n", "line 2: vertex 1 lists 3, but 3 does not list 1");
    refused("A_\n>E geng: no memory\n", "line 2: the generator reports an error");
    refused("IheA@GUAo Dhc\n", "are both graph6");
    refused("IheA@GUAo 8\nIheA@GUA 8\nDhc 4\n", "line 2: the graph6 line is truncated");
}

/// The writer stays open, so a reader that looked ahead would hang here.
#[test]
fn each_graph_of_a_generator_arrives_at_once() {
    let cases: [&[u8]; 3] = [b">>planar_code<<\x02\x02\0\x01\0", b"2 b,a\n", b">A geng 2\nA_\n"];
    for bytes in cases {
        let (output, mut input) = std::io::pipe().unwrap();
        input.write_all(bytes).unwrap();
        let mut reader = Reader::new(output, "pipe", &ReadOptions::default()).unwrap();
        assert_eq!(reader.next().unwrap().unwrap().graph.graph.edge_count(), 1);
    }
}

#[test]
fn each_form_of_showg() {
    let titled = |first: &str, second: &str| {
        format!("\nGraph 1, order 4.\n{first}\x0c\nGraph 2, order 2.\n{second}")
    };
    let bodies = [
        ("  0 : 2;\n  1 : 2;\n  2 : \n 0 1;\n  3 : ;\n", "  0 : 1;\n  1 : 0;\n"),
        ("0010\n0010\n1100\n0000\n", "01\n10\n"),
        ("0 0 1 0\n0 0 1 0\n1 1 0 0\n0 0 0 0\n", "0 1\n1 0\n"),
        ("010\n10\n0\n", "1\n"),
    ];
    let mut cases: Vec<_> =
        bodies.iter().flat_map(|(a, b)| [titled(a, b), format!("4\n{a}2\n{b}")]).collect();
    cases.push(titled("4 2\n0 2  1 2\n", "2 1\n0 1\n"));
    cases.push("4 2\n0 2  1 2\n2 1\n0 1\n".into());
    cases.push("4 2\n0 2\n1 2\n\n2 1\n0 1\n".into());
    cases.push(format!("\n!Graph 1.\nn=4 $=0 g\n{}$$\nn=2 $=0 g\n 1;\n.\n$$\n", bodies[0].0));
    for text in cases {
        assert_eq!(graphs(&text), "4: 0~2 1~2 | 2: 0~1", "{text}");
    }
    assert_eq!(graphs("Graph 1, order 3.\n3 2\n1 2  2 3\n"), "3: 1~2 2~3");
}

#[test]
fn a_triangle_that_is_longer_than_the_sample() {
    let rows: String = (0..399).rev().map(|zeros| format!("1{}\n", " 0".repeat(zeros))).collect();
    assert_eq!(
        pairs(&only(read(format!("400\n{rows}"))).graph.graph),
        pairs(&generate::path(400).unwrap())
    );
}

#[test]
fn the_automorphisms_of_genreg_are_no_lists() {
    let graph =
        "\n1 : 2 3 \n2 : 1 3 \n3 : 1 2 \nTaillenweite: 3\n\n2 : 1 3 2\n1 : 2 1 3\nOrdnung: 6\n\n";
    assert_eq!(
        graphs(format!("\nGraph 1:\n{graph}\nGraph 2:\n{graph}")),
        "3: 1~2 1~3 2~3 | 3: 1~2 1~3 2~3"
    );
}

#[test]
fn graph6_among_other_text() {
    let cases = [
        ">A geng -c 4\nCF\nC]\n>Z 2 graphs generated in 0.00 sec\n",
        ">A geng -c 4\nCF\nC>Z 2 graphs generated in 0.00 sec\n]\n",
        ">A geng -c 4\nC>Z 2 graphs generated in 0.00 sec\nF\nC]\n",
        "CF 3\nC] 4\n",
        "the claw: CF\nsquare: C]\n",
        "# mine\ngraph6,name\n\"CF\",claw\n\"C]\",square\n",
        "CF\nC] square\n",
    ];
    for text in cases {
        assert_eq!(graphs(text), graphs("CF\nC]\n"), "{text}");
    }
}

/// The lines of `geng -c 4`, and of `copyg -i` on them.
#[test]
fn incremental_sparse6_agrees_with_nauty() {
    assert_eq!(graphs(":CwI\n;ov\n;y\n;pv\n;y\n;f\n"), graphs("CF\nCU\nCV\nC]\nC^\nC~\n"));
    assert_eq!(graphs("CF\n;ov\n;\n"), graphs("CF\nCU\nCU\n"));
    refused(";ov\n;y\n", "needs the graph before it");
}
