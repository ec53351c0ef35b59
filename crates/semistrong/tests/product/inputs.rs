//! Each input flag reaches a file that has a use for it, or gets a warning.

use crate::support::{Folder, generated};

fn folder() -> Folder {
    Folder::with(&[
        ("path", "1 2\n2 3\n3 4\n4 5\n5 6\n"),
        ("letters", "a b\nb c\n"),
        ("path.col", "p edge 4 3\ne 1 2\ne 2 3\ne 3 4\n"),
        ("gates", "gate,control,target\ncx,1,2\ncx,3,4\n"),
        ("routes", "from,to,demand\n1,NA,0\n2,1,2\n3,2,1\n"),
        ("own", "n,who,whom,demand\n1,a,b,2\n2,b,c,3\n"),
        ("both", "from,to,demand\na,b,2\nb,a,3\n"),
        ("two.json", r#"{"day":[[1,2]],"night":[[1,2],[2,3]],"n":3}"#),
        ("places", "node,u,v\n1,0,0\n2,1,0\n3,2,0\n4,3,0\n5,4,0\n6,5,0\n"),
    ])
}

#[test]
fn flags_reach_the_table_of_links() {
    let folder = folder();
    for (flags, calls, index) in [
        ("path --links gates --link-columns control,target", 2, 1),
        ("path.col --links gates --columns control,target", 2, 1),
        ("path --links routes --directed --missing NA", 3, 3),
        ("path --links two.json --link-key night", 2, 2),
        ("path --links two.json --key day", 1, 1),
        ("own --links own --columns who,whom", 5, 5),
    ] {
        let output = folder.run(&format!("solve {flags} --json"), "");
        assert!(!output.stderr.contains("no effect"), "{flags}: {}", output.stderr);
        let result = output.json(0);
        assert_eq!(
            (result["coloring"].as_array().unwrap().len(), &result["upper"]),
            (calls, &index.into()),
            "{flags}"
        );
    }
}

#[test]
fn an_error_in_the_links_offers_a_flag_that_mends_it() {
    let folder = folder();
    for (links, flag) in [
        ("talker,listener\na,b\n", "--link-header"),
        ("from,to,demand\na,b,1\nTotal,,1\n", "--missing ''"),
        (r#"{"n":1,"x":[["a","b"]],"y":[["b","c"]]}"#, "--link-key x"),
    ] {
        folder.write("links", links);
        let error = folder.run("solve letters --links links", "").exits(2).stderr;
        assert!(error.contains(flag), "{error}");
        assert_eq!(
            folder.run(&format!("solve letters --links links {flag} --json"), "").json(0)["upper"],
            1
        );
    }
}

#[test]
fn a_table_that_is_graph_and_links_gets_no_warning() {
    let output = folder().run("solve both --links both --directed", "").exits(0);
    assert!(output.stdout.starts_with("semistrong chromatic index: 5 (optimal)"));
    assert_eq!((&*output.stderr, output.stdout.contains("not used")), ("", false));
}

#[test]
fn a_flag_that_no_file_uses_is_named_once() {
    let folder = folder();
    for (line, warning) in [
        ("solve path --sheet 1", "path: --sheet has no effect on this file"),
        ("census path.col --header", "path.col: --header has no effect on this file"),
        ("solve path --links path.col --sheet 1", "--sheet has no effect on either file"),
        (
            "solve path --links path.col --link-sheet 1",
            "path.col: --link-sheet has no effect on this file",
        ),
        (
            "solve --positions places --columns 1,2,3 --range 1 --labels",
            "places: --labels has no effect on this file",
        ),
    ] {
        let errors = folder.run(line, "").exits(0).stderr;
        let warnings =
            Vec::from_iter(errors.lines().filter_map(|own| own.strip_prefix("warning: ")));
        assert_eq!(warnings, [warning], "{line}");
    }
}

#[test]
fn positions_beside_a_graph_have_their_own_columns() {
    let folder = folder();
    let draw =
        |flags: &str| folder.run(&format!("draw path --positions places {flags}"), "").exits(0);
    assert!(draw("").stderr.contains("places"));
    assert_eq!(draw("--position-columns node,u,v").stderr, "");
    assert_ne!(
        draw("--position-columns node,u,v").stdout,
        draw("--position-columns node,v,u").stdout
    );
}

#[test]
fn a_range_runs_along_the_globe() {
    // A quarter of the equator is 10,007.6 km, and its chord 9,010 km.
    let folder = Folder::with(&[
        ("ends", "id,lat,lon\na,0,0\nb,0,90\nc,0,1\n"),
        ("mast", "id,lat,lon,alt\na,48,11,0\nb,48,11,100\n"),
    ]);
    let edges = |flags: &str| {
        folder.run(&format!("solve --json --positions {flags}"), "").json(0)["edges"].clone()
    };
    assert_eq!(edges("ends --range 10007000"), 2);
    assert_eq!(edges("ends --range 10008000"), 3);
    assert_eq!(edges("ends --range 200000 --interference-range 9500000"), 1);
    assert_eq!(edges("mast --range 100"), 1);
}

#[test]
fn our_own_compressed_zeros_are_read() {
    let folder = Folder::new();
    for (family, file) in [("path 22000", "p.g6.gz"), ("path 4200", "p.mat.gz")] {
        folder.run(&format!("generate {family} -o {file}"), "").exits(0);
        let as_code = |arguments: &str, input: &str| {
            folder.run(&format!("convert {arguments} --to sparse6"), input).text()
        };
        assert_eq!(as_code(file, ""), as_code("", &generated(family)));
    }
}
