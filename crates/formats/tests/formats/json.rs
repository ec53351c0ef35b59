//! The edges of JSON are found wherever they plainly are, and otherwise where the user says.

use crate::{edges, graphs, only, options, read, read_with, refused};

#[test]
fn the_only_array_of_links_is_found() {
    for text in [
        r#"{"name":"chip","coupling_map":[[0,1],[1,2]],"coords":[[1,2],[3,4]],"gates":[{"coupling_map":[[0,2]]}]}"#,
        r#"{"couplers":[[0,1],[1,2]]}"#,
        r#"{"n":3,"bands":[[4.5,5.5]],"faces":[[0,1,2]],"positions":[[1,2],[3,4]],"pairs":[[0,1],[1,2,0.5]]}"#,
        r#"{"v":1,"mesh":{"nodes":[{"id":0},{"id":1},{"id":2}],"links":[{"source":0,"target":1},{"source":1,"target":2}]}}"#,
        r#"{"nodes":[0,1,2],"hops":[{"from":0,"to":1},{"from":1,"to":2}],"shifts":[{"start":8,"end":16}]}"#,
        "{\"from\":0,\"to\":1}\n{\"from\":1,\"to\":2}\n",
        r#"[{"sender":0,"receiver":1},{"sender":1,"receiver":2}]"#,
        r#"{"nodes":[{"id":"0"},{"id":"1","local_addresses":["9"]},{"id":"2"}],"links":[{"source":"0","target":"1"},{"source":"9","target":"2"}]}"#,
    ] {
        assert_eq!(graphs(text), "3: 0~1 1~2", "{text}");
        assert_eq!(only(read(text)).warnings, [""; 0], "{text}");
    }
    assert_eq!(graphs(r#"{"from":"a","to":"b"}"#), "2: a~b");
}

#[test]
fn a_key_settles_which_array() {
    let text = r#"{"old":{"links":[[0,1]]},"a.b":{"links":[[1,2]]},"runs":[{"m":[[0,1,0],[1,0,0],[0,0,0]]}]}"#;
    refused(
        text,
        r#"could hold the edges: "old.links", "a.b.links"; name one, as in --key old.links"#,
    );
    let under = |key: &str| read_with(text, &options(|o| o.key = Some(key.into())));
    for (key, expected) in [("old", "0~1"), ("a.b.links", "1~2"), ("runs.0.m", "0~1")] {
        let parsed = only(under(key));
        assert_eq!((edges(&parsed.graph), parsed.warnings), (expected.into(), vec![]), "{key}");
    }
    assert_eq!(under("old.new").unwrap_err(), r#"f: the JSON has no key "new": there are "links""#);
}

#[test]
fn a_flawed_link_is_no_reason_to_read_another_array() {
    for flawed in [r#"[{"from":0,"to":1},{"from":1}]"#, "[[0,1],[1,null]]", "[[0,1],[1,1]]"] {
        let text = format!(r#"{{"n":2,"hops":{flawed},"span":[[0,5]]}}"#);
        refused(&text, r#"could hold the edges: "hops", "span""#);
    }
    refused(
        r#"{"n":2,"mesh":{"links":[{"from":0,"to":1},{"from":1}]},"span":[[0,5]]}"#,
        "the link has no source and target",
    );
    for other in ["[[0,0],[1,0],[2,0]]", "[[1,2],[0,2,3],[0,1,3],[1,2]]"] {
        refused(format!(r#"{{"n":3,"grid":{other}}}"#), "--key names another key");
    }
}

#[test]
fn further_links_are_not_left_out_in_silence() {
    let parsed = only(read(r#"{"links":[[0,1]],"vpn":[{"from":1,"to":2}]}"#));
    assert!(parsed.warnings[0].contains(r#"but not those under "vpn"; --key"#));
    refused("{\"from\":0,\"to\":1}\n{\"from\":1,\"to\n", "malformed JSON");
    refused("{\"from\":0,\"to\":1}\n{\"from\":1}\n", "line 2: the link has no source and target");
}

#[test]
fn columns_and_missing_ends_apply_to_keys() {
    let text = r#"[{"node":"a","next":null},{"node":"b","next":"c","source":"x","target":"y"}]"#;
    let chosen = |missing: Option<&str>| {
        let columns = Some(vec!["node".into(), "next".into()]);
        read_with(text, &options(|o| (o.columns, o.missing) = (columns, missing.map(Into::into))))
    };
    refused(text, "--columns names the keys");
    assert!(chosen(None).unwrap_err().contains("--missing 'null'"));
    let named = only(chosen(Some("null"))).graph;
    assert_eq!((named.graph.vertex_count(), edges(&named)), (3, "b~c".into()));
}
