//! Every reader names what it does not use, and every setting that it has no use for.

use crate::{edges, only, options, read, read_with};
use semistrong_formats::{Format, Hint, Parsed, ReadOptions, Setting, Wording};

#[test]
fn each_format_names_what_it_does_not_use() {
    let cases = [
        ("from,to,rssi\na,b,-70\n", r#""rssi""#),
        ("a b {'kind': 'wifi'}\nb c {'dB': 3, 'kind': 'x, y'}\n", r#""kind", "dB""#),
        ("a b kind=wifi\n", r#""kind""#),
        ("[('a', 'b', {'kind': 1})]", r#""kind""#),
        ("[('a', 'b', 0.5), ('b', 'c', 0.5)]", "3"),
        ("{'a': {'b': {'kind': 1}}, 'b': {'a': {'kind': 1}}}", r#""kind""#),
        (
            r#"{"by":"me","directed":false,"nodes":[{"id":"a","x":1},{"id":"b"}],"links":[{"source":"a","target":"b","type":"vpn","properties":{"dB":3}}]}"#,
            r#""type", "dB"; the vertices' "x"; the file's "by""#,
        ),
        (
            r#"<graphml><key id="k" attr.name="kind"/><graph><node id="a"><data key="x">1</data></node><node id="b"/><edge source="a" target="b"><data key="k">x</data></edge></graph></graphml>"#,
            r#""kind"; the vertices' "x""#,
        ),
        (
            r#"graph [ by "me" node [ id 1 label "a" ] node [ id 2 ] edge [ source 1 target 2 kind 3 ] ]"#,
            r#""kind"; the vertices' labels; the file's "by""#,
        ),
        (
            "graph { rankdir=LR; a [shape=box]; a -- b [len=2] }",
            r#""len"; the vertices' "shape"; the file's "rankdir""#,
        ),
        ("p edge 2 1\nn 1 5\ne 1 2 7\n", "weights; the file's n lines"),
        (
            "*Vertices 2\n1 \"1\" 0.1 0.2\n*Edges\n1 2 7\n",
            "weights; the vertices' coordinates and styles",
        ),
        ("%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 0.5\n", "weights"),
        ("3 2 1\n2 7\n1 7 3 8\n2 8\n", "weights"),
        ("0 2 0\n2 0 1\n0 1 0\n", "weights"),
        ("1: 2\n2: 1\nGirth: 0\n", "the file's invariants"),
        ("{\"site\": \"lab\"}\ntime,src,dst\n1.5,a,b\n", r#""time"; the file's JSON on line 1"#),
    ];
    for (text, unused) in cases {
        let Parsed { read_as, warnings, .. } = only(read(text));
        assert!(read_as.ends_with(&format!(" (not used: {unused})")), "{text}: {read_as}");
        assert_eq!(warnings, [""; 0], "{text}");
    }
}

#[test]
fn a_demand_on_a_plain_edge_gets_a_warning_in_each_format() {
    let crowded = String::from_iter((0..300).map(|at| format!("a{at}=1 ")));
    for text in [
        "from,to,demand\na,b,2\n",
        "a b {'demand': 2}\n",
        &format!(
            "{}a b {{'demand': 2}}\n",
            String::from_iter((0..2000).map(|v| format!("{v} a {{}}\n")))
        ),
        "[('a', 'b', {'demand': 2})]",
        r#"[{"from":"a","to":"b","properties":{"demand":2}}]"#,
        "graph [ edge [ source 1 target 2 demand 2 ] ]",
        &format!("graph {{ a -- b [{crowded} demand=2] }}"),
    ] {
        let warnings = only(read(text)).warnings;
        assert!(
            warnings.len() == 1 && warnings[0].contains("\"demand\" is not used"),
            "{warnings:?}"
        );
    }
}

#[test]
fn a_setting_without_effect_gets_a_warning() {
    let columns = |o: &mut ReadOptions| o.columns = Some(vec!["1".into(), "2".into()]);
    type Set = fn(&mut ReadOptions);
    let cases: [(&str, Set, &str); 7] = [
        ("p edge 2 1\ne 1 2\n", columns, "--columns has"),
        (r#"[{"from":1,"to":2}]"#, columns, "--columns has"),
        ("A_\nA_\n", |o| o.header = Some(true), "--header has"),
        ("1 2\n", |o| o.sheet = Some("1".into()), "--sheet has"),
        ("1 2\n", |o| (o.labels, o.key) = (true, Some("k".into())), "--key and --labels have"),
        ("graph { 1 -- 2 }", |o| o.missing = Some("NA".into()), "--missing has"),
        ("1 2\n", |o| o.decimal_mark = Some(','), "--decimal has"),
    ];
    for (text, set, idle) in cases {
        let graphs = read_with(text, &options(set)).unwrap();
        let warnings = Vec::from_iter(graphs.into_iter().flat_map(|parsed| parsed.warnings));
        assert_eq!(warnings, [format!("f: {idle} no effect on this file")]);
    }
    let obeyed = options(|o| {
        columns(o);
        (o.header, o.missing, o.format) = (Some(false), Some("NA".into()), Some(Format::Csv));
    });
    let parsed = only(read_with("1,2\n", &obeyed));
    assert_eq!((edges(&parsed.graph), parsed.warnings), ("1~2".into(), vec![]));
}

#[test]
fn a_front_end_words_the_hints() {
    let wording = Wording::new(|Hint { setting, values, .. }| format!("<{setting:?} {values:?}>"));
    let worded = options(|o| o.wording = wording);
    for (text, setting, values) in [
        ("a link b\nb link c\n", Setting::Columns, &["1", "3"][..]),
        ("from,to\n1,2\n3,NA\n", Setting::Missing, &["NA"]),
        ("1 2 3 4\n2 3\n3 4\n", Setting::Format, &["adjlist"]),
        ("id,x,y\na,0,0\nb,3,4\n", Setting::Positions, &[]),
    ] {
        let error = read_with(text, &worded).unwrap_err();
        assert!(
            error.contains(&format!("<{setting:?} {values:?}>")) && !error.contains("--"),
            "{error}"
        );
    }
}

#[test]
fn a_hint_is_safe_to_paste_into_a_shell() {
    let error = read(r#"{"n":1,"it's $(x)":[[0,1]],"b":[[1,2]]}"#).unwrap_err();
    assert!(error.ends_with(r"--key 'it'\''s $(x)'"), "{error}");
}
