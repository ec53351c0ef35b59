//! Edge lists and CSV: separators, quotes, titles and headers.

use crate::{edges, names, only, options, read, read_with};

/// Each text gives these edges, and either no warning or one with these words.
#[test]
fn tables_give_their_edges_and_say_what_was_guessed() {
    let cases = [
        ("a b\nb c", "a~b b~c", ""),
        ("7 07\n+7 7\n4294967296 7\n", "7~07 +7~7 4294967296~7", ""),
        ("% note\n 1\t2 \n// note\n2   3 # note\n", "1~2 2~3", ""),
        ("a -- b\nb -> c\n", "a~b b~c", ""),
        ("\"a b\" 'c d' 1\n“a b” e 2\n", "a b~c d a b~e", ""),
        ("<b> a_1%\n=1+1 <b>\n", "<b>~a_1% =1+1~<b>", ""),
        ("{1,2} {3,4}\n{1,2} {3,5}\n", "{1,2}~{3,4} {1,2}~{3,5}", ""),
        ("0,0 0,1\n0,1 1,1\n", "0,0~0,1 0,1~1,1", ""),
        ("aa:01 aa:02\naa:02 fe80::\n", "aa:01~aa:02 aa:02~fe80::", ""),
        ("1 2 0,5\n2 3 1,25\n", "1~2 2~3", ""),
        ("a b 0,5\nb c 1,25\n", "a~b b~c", ""),
        ("1 2 note: x\n2 3 note: y\n", "1~2 2~3", "--columns 1,2 confirms"),
        ("ann|bo\nbo|cy\n", "ann~bo bo~cy", ""),
        ("1, 2\n2, 3\n", "1~2 2~3", ""),
        ("1,2,2024-01-01 10:00\n2,3,2024-01-01 11:00\n", "1~2 2~3", ""),
        (
            "New York,Los Angeles\nNew York, \"San \"\"J\"\"\"\n",
            "New York~Los Angeles New York~San \"J\"",
            "",
        ),
        ("Source;Target;Weight\na;b;1,5\n;;\nb;c;2\n", "a~b b~c", ""),
        ("sep=;\nfrom;to\na,1;b\n", "a,1~b", ""),
        (",,\n,src,dst\n,a,b\n", "a~b", ""),
        ("id,weight,target_id,source_id\n1,5,b,a\n", "a~b", ""),
        ("source,target,note\na,b,\"two\nlines\"\nsource,target,note\nb,c,\n", "a~b b~c", ""),
        ("#a,#b\n#b,#c\n", "#a~#b #b~#c", ""),
        ("node1,node2\na,b\n", "a~b", ""),
        ("node1,node2\nnode2,node3\n", "node1~node2 node2~node3", ""),
        ("u,v\na,b\n", "a~b", ""),
        ("u v\nv w\n", "u~v v~w", ""),
        ("source sink\nsource a\n", "source~sink source~a", ""),
        ("Links, as of May\n\nFrom,To\na,b\n", "a~b", "line 1 is skipped as a title"),
        ("Links of the lab\n1 2\n2 3\n", "1~2 2~3", "skipped as a title"),
        ("Links\n1,2\n", "1~2", "skipped as a title"),
        ("left right\n1 2\n2 3\n", "1~2 2~3", "line 1 is taken as a header"),
        ("wer,wen,wie oft\na,b,1\nb,c,2\n", "a~b b~c", "--no-header"),
        ("alpha,beta\na,b\nb,c\n", "alpha~beta a~b b~c", "--header skips it"),
        ("4 3\n3 2\n2 1\n1 0\n", "4~3 3~2 2~1 1~0", "could count 4 vertices and 3 edges"),
        ("4 3\n0 1\n1 2\n2 3\n", "0~1 1~2 2~3", "is taken to count"),
        ("3 3\n0 1\n1 2\n2 0\n", "0~1 1~2 2~0", "is taken to count"),
        ("4 6\n1 2\n1 3\n2 4\n", "4~6 1~2 1~3 2~4", "of which 3 follow"),
        ("4 3\na b\nb c\nc d\n", "a~b b~c c~d", "is taken as a header"),
        ("3\n0 1\n1 2\n", "0~1 1~2", "is taken as a count"),
        ("# time src dst\n5 1 2\n5 2 3\n", "1~2 2~3", ""),
        ("source,target\nsource,a\na,target\n", "source~a a~target", ""),
        ("city1,city2\nOslo,Bern\nBern,Rome\n", "Oslo~Bern Bern~Rome", "is taken as a header"),
        ("fid,InputID,TargetID\nL0,A,B\nL1,B,C\n", "A~B B~C", ""),
        ("line,who,whom,km\nred,a,b,1\nblue,b,c,2\n", "a~b b~c", "is taken as a header"),
        ("id,neighbor,weight\n1,2,5\n2,3,1\n", "1~2 2~3", "is taken as a header"),
        ("(0, 0),(0, 1),{}\n(0, 1),(1, 1),{'a': 1, 'b': 2}\n", "(0, 0)~(0, 1) (0, 1)~(1, 1)", ""),
        ("ap-north,ap-south\n", "ap-north~ap-south", ""),
        ("1-1 1-2\n1-2 2-2\n", "1-1~1-2 1-2~2-2", ""),
        ("Hamburg Berlin\nHamburg Bremen\n", "Hamburg~Berlin Hamburg~Bremen", ""),
        ("Graphs\n1 2\n2 3\n", "1~2 2~3", "skipped as a title"),
        ("1,2,5\n2,3,\n3,4,7\n", "1~2 2~3 3~4", ""),
        ("4 6\n0 1\n0 2\n0 3\n1 2\n1 3\n2 3\n", "0~1 0~2 0~3 1~2 1~3 2~3", "is taken to count"),
        ("Zo\u{eb},Al\nAl,Zoe\u{308}\n", "Zo\u{eb}~Al Al~Zoe\u{308}", "look alike"),
        ("Oslo,Bern\nBern,OSLO\n", "Oslo~Bern Bern~OSLO", "look alike"),
        ("a A\nA b\n", "a~A A~b", ""),
    ];
    for (text, expected, warning) in cases {
        let parsed = only(read(text).map_err(|error| format!("{text:?}: {error}")));
        assert_eq!(edges(&parsed.graph), expected, "{text:?}");
        let warnings = parsed.warnings.join("\n");
        assert!(
            warnings.contains(warning) && warnings.is_empty() == warning.is_empty(),
            "{text:?}: {warnings}"
        );
    }
}

#[test]
fn flags_settle_doubts_in_silence() {
    let columns = |u: &str, v: &str| options(|o| o.columns = Some(vec![u.into(), v.into()]));
    let cases = [
        ("alpha,beta\na,b\n", options(|o| o.header = Some(true)), "a~b"),
        ("4 3\n0 1\n1 2\n2 3\n", options(|o| o.header = Some(true)), "0~1 1~2 2~3"),
        ("source,target\n1,2\n", options(|o| o.header = Some(false)), "source~target 1~2"),
        ("when,who,whom\nMay,a,b\n", columns("Who", "whom"), "a~b"),
        ("9 1 2\n9 2 3\n", columns("3", "2"), "2~1 3~2"),
        ("0 1 1\n1 0 1\n1 1 0\n", options(|o| o.format = "matrix".parse().ok()), "0~1 0~2 1~2"),
        ("1 2 3 4\n2 3\n", options(|o| o.format = "edgelist".parse().ok()), "1~2 2~3"),
    ];
    for (text, options, expected) in cases {
        let parsed = only(read_with(text, &options));
        assert_eq!(
            (edges(&parsed.graph), parsed.warnings),
            (expected.to_owned(), vec![]),
            "{text:?}"
        );
    }
}

#[test]
fn many_names_keep_their_edges_and_their_order() {
    let ends = || (1..5000).map(|v| (v * v % 4001 % v, v));
    let text: String = ends().map(|(u, v)| format!("n{u} n{v}\n")).collect();
    let graph = only(read(text)).graph;
    assert!(ends().map(|(u, v)| [u, v]).eq(graph.graph.edges().iter().copied()));
    assert!((0..5000).map(|v| format!("n{v}")).eq(names(&graph)));
}

#[test]
fn numbers_are_ordered_by_value_and_other_names_by_first_use() {
    assert_eq!(names(&only(read("4000000000 5\n70 5\n")).graph), ["5", "70", "4000000000"]);
    assert_eq!(names(&only(read("9 5\n5 x\n9 1\n")).graph), ["9", "5", "x", "1"]);
}
