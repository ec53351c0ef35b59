//! Rows that are links keep their direction and their details, or are refused.

use crate::{only, options, read, read_with};
use semistrong_formats::{ParsedLinks, ReadOptions, read_links};
use semistrong_graph::{Link, NamedGraph};
use std::io::Cursor;

/// The links as `a>b`, or `a~b` with a free callee, then any `*demand` and `[list]`; sorted.
fn spelled(named: &NamedGraph, links: &[Link]) -> String {
    let spell = |Link { ends: [u, v], callee, demand, list }: &Link| {
        let (ends, sign) = if *callee == Some(*u) {
            ([v, u], '>')
        } else {
            ([u, v], if callee.is_some() { '>' } else { '~' })
        };
        let demand = if *demand == 1 { String::new() } else { format!("*{demand}") };
        let list = list.as_ref().map(|list| format!("[{list}]")).unwrap_or_default();
        format!("{}{sign}{}{demand}{list}", named.name(*ends[0]), named.name(*ends[1]))
    };
    let mut all = Vec::from_iter(links.iter().map(spell));
    all.sort();
    all.join(" ")
}

fn as_links(text: &str) -> Result<(String, Vec<String>), String> {
    let named = only(read("a b\nb c\nc a\n1 2\n2 3\n")).graph;
    let ParsedLinks { table, warnings, .. } =
        read_links(Cursor::new(text.to_owned()), "f", &ReadOptions::default())
            .map_err(|error| error.to_string())?;
    let traffic = table.traffic(&named).map_err(|error| error.to_string())?;
    Ok((spelled(&named, traffic.links()), warnings))
}

fn as_directed(text: &str) -> Result<String, String> {
    let named = read_with(text, &options(|options| options.directed = true))?.remove(0).graph;
    Ok(spelled(&named, named.traffic.as_ref().unwrap().links()))
}

#[test]
fn every_form_of_a_table_gives_the_same_links() {
    for text in [
        "from,to,callee,demand,colors\na,b,a,2,\nb,c,,,1 4 6-9\n",
        "\u{feff}From;To;Callee;Demand;Slots\r\na;b;a;2;\r\nb;c;;;1,4,6-9\r\n",
        "colors\tdemand\tcallee\tfrom\tto\n\t2\ta\ta\tb\n1 4 6..9\t1\t\tb\tc\n",
        "from to callee demand colors\na b a 2\nb c - - 1 4 6-9\n",
        ",source,target,callee,demand,colors\n0,a,b,a,2.0,\n1,b,c,,,\"[1, 4, 6, 7, 8, 9]\"\n",
        "\"from\",\"to\",\"callee\",\"demand\",\"colors\"\n\"a\",\"b\",\"a\",2,NA\n\"b\",\"c\",NA,NA,\"1 4 6-9\"\n",
        "# traffic\nfrom,to,callee,demand,colors\na,b,a,2,\nb,c,,1,1,4,6-9\nc,a,,0,\n",
        r#"[{"from":"a","to":"b","callee":"a","demand":2,"colors":null},{"from":"b","to":"c","colors":[1,4,6,7,8,9]}]"#,
        r#"{"links":[{"source":"a","target":"b","callee":"a","demand":2},{"source":"b","target":"c","slots":"1 4 6-9"}]}"#,
    ] {
        assert_eq!(as_links(text), Ok(("b>a*2 b~c[1 4 6-9]".into(), Vec::new())), "{text}");
    }
}

#[test]
fn attributes_give_the_same_links_in_every_format() {
    for text in [
        "a b {'demand': 2}\nb c {'slots': [1, 4, 5], 'demand': None}\n",
        "a,b,{'demand': np.int64(2)}\nb,c,{'colors': '1 4-5'}\n",
        "a b demand=2\nb c slots=[1,4,5]\n",
        "[('a', 'b', {'demand': 2}), ('b', 'c', {'slots': {1, 4, 5}})]",
        "{'a': {'b': {'demand': 2}}, 'b': {'c': {'slots': [1, 4, 5]}}}",
        "G.add_edge('a', 'b', demand=2)\nG.add_edge('b', 'c', slots=[1, 4, 5])\n",
        r#"[["a", "b", {"demand": 2}], ["b", "c", {"slots": [1, 4, 5]}]]"#,
        r#"{"links":[{"source":"a","target":"b","properties":{"demand":2}},{"data":{"source":"b","target":"c","slots":[1,4,5]}}]}"#,
        "{\"from\":\"a\",\"to\":\"b\",\"demand\":2}\n{\"from\":\"b\",\"to\":\"c\",\"slots\":[1,4,5]}\n",
        "graph { { edge [demand=2]; a -- b } b -- c [slots=\"1 4-5\"] }",
        "graph { { edge [demand=2]; a -- b; b -- c [demand=1, slots=\"1 4-5\"] } }",
        r#"graph [ edge [ source "a" target "b" demand 2 ] edge [ source "b" target "c" slots 1 slots 4 slots 5 ] ]"#,
        r#"<graphml><key id="d" for="edge" attr.name="demand"><default>2</default></key><graph><edge source="a" target="b"/><edge source="b" target="c"><data key="d">1</data><data key="slots">1 4-5</data></edge></graph></graphml>"#,
    ] {
        assert_eq!(as_links(text), Ok(("a~b*2 b~c[1 4-5]".into(), Vec::new())), "{text}");
        assert_eq!(as_directed(text), Ok("a>b*2 b>c[1 4-5]".into()), "{text}");
    }
    // The edges of a subgraph come before those to it, and keep their own attributes.
    let nested = "digraph { a -> { b -> c [demand=3] } [demand=2] }";
    assert_eq!(as_directed(nested), Ok("a>b*2 a>c*2 b>c*3".into()));
}

#[test]
fn bare_rows_are_links_even_where_they_look_like_counts() {
    for (text, links) in
        [("2 1\n", "2~1"), ("2 1\n2 3\n", "2~1 2~3"), ("[('a', 'b')]", "a~b"), ("from,to\n", "")]
    {
        assert_eq!(as_links(text).map(|read| read.0), Ok(links.into()), "{text}");
    }
}

#[test]
fn no_detail_is_lost_in_silence() {
    let (_, warnings) = as_links("from,to,weight\na,b,3\n").unwrap();
    assert!(warnings[0].contains("column \"weight\" is not used"), "{warnings:?}");
    let directed = read_with("from,to,Demand (slots)\na,b,3\n", &options(|o| o.directed = true));
    assert!(only(directed).warnings[0].contains("\"Demand (slots)\" is not used"));
    for text in [
        r#"[{"from":"a","to":"b","qos":{"demand":3}}]"#,
        "[('a', 'b', 3)]",
        "p edge 2 1\ne 1 2 3\n",
    ] {
        assert!(as_links(text).unwrap().1[0].contains("not used"), "{text}");
    }
    for (text, cause) in [
        ("a b 3\n", "line 1: the row has a cell without a header"),
        ("from,to,colors,demand\na,b,1,4,2\n", "line 2: the row has a cell without a header"),
        ("from,to,colors,slots\na,b,1,4\n", "could hold the colors"),
        ("a b {'demand': 2\n", "line 1: the row has a cell without a header"),
        ("[('a', 'b', {'colors': 1, 'slots': 2})]", "two values for its colors"),
        ("graph {\na -- b [demand=x] }", "line 2: the demand \"x\" is not a whole number"),
        ("from,to,slots\na,b,03-Jan\n", "is a date, which a spreadsheet makes of a range"),
        ("talker,listener\na,b\n", "if the line is a header, pass --header"),
        ("", "no links"),
    ] {
        let error = as_links(text).expect_err(text);
        assert!(error.contains(cause), "{text}: {error}");
    }
}

#[test]
fn each_format_keeps_its_directions() {
    for text in [
        "2 1\n1 2\n3 2\n",
        "2 -> 1\n1 -> 2\n3 -> 2\n",
        "target,source\n1,2\n2,1\n2,3\n",
        "to,from\n1,2\n2,1\n2,3\n",
        "child,parent\n2,1\n1,2\n3,2\n",
        "parent,child\n2,1\n1,2\n3,2\n",
        "Source,Target,color\n2,1,#ff0000\n1,2,red\n3,2,\n",
        "[(2, 1), (1, 2), (3, 2)]",
        "{1: [2], 2: [1], 3: [2]}",
        r#"{"1": ["2"], "2": ["1"], "3": ["2"]}"#,
        r#"{"directed":true,"nodes":[{"id":1},{"id":2},{"id":3}],"links":[{"source":2,"target":1},{"source":1,"target":2},{"target":2,"source":3}]}"#,
        "digraph { 2 -> 1 -> 2; 3 -> 2 }",
        "graph [ directed 1 node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 2 target 1 ] edge [ source 1 target 2 ] edge [ target 2 source 3 ] ]",
        r#"<graphml><graph edgedefault="directed"><node id="1"/><node id="2"/><node id="3"/><edge source="2" target="1"/><edge source="1" target="2"/><edge target="2" source="3"/></graph></graphml>"#,
        "p sp 3 3\na 2 1 5\na 1 2 5\na 3 2 5\n",
        "1: 2\n2: 1\n3: 2\n",
        ",1,2,3\n1,0,1,0\n2,1,0,0\n3,0,1,0\n",
    ] {
        assert_eq!(as_directed(text), Ok("1>2 2>1 3>2".into()), "{text}");
    }
}

#[test]
fn a_direction_that_would_be_misread_is_refused() {
    for (text, cause) in [
        ("a <- b\n", "from its caller to its callee"),
        ("a <-> b\n", "from its caller to its callee"),
        ("digraph { a -> b [dir=back] }", "from its caller to its callee"),
        ("digraph { edge [dir = both]; a -> b }", "from its caller to its callee"),
        ("{a <- b, b <- c}", "from its caller to its callee"),
        ("from,to,callee\na,b,a\n", "first end as its callee"),
        ("a b\nb c\na b\n", "repeats line 1"),
        ("Ch\n", "gives edges no direction"),
    ] {
        let error = as_directed(text).expect_err(text);
        assert!(error.contains(cause), "{text}: {error}");
    }
}
