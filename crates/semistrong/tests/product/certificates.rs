use crate::support::{Folder, generated, hard_graph, lines};

fn solved(graph: &str, flags: &str, code: i32) -> Folder {
    let folder = Folder::new();
    folder.write("graph", graph);
    folder.run(&format!("solve graph --certificate cert {flags}"), "").exits(code);
    folder
}

/// Users keep their certificates: this file has every reason, and must verify in every release.
#[test]
fn format_version_1_still_verifies() {
    let folder = Folder::new();
    folder.write("graphs", include_str!("data/version-1.g6"));
    insta::assert_snapshot!(folder.run("verify graphs -", include_str!("data/version-1.cert")).text(), @"
    verified: the semistrong chromatic index is exactly 3
    verified: the strong chromatic index is exactly 6
    verified: the proper chromatic index is exactly 5
    verified: the semistrong chromatic index is exactly 3
    verified: the semistrong chromatic index is exactly 3
    verified: the semistrong chromatic index is exactly 8
    verified: the semistrong chromatic index is exactly 11
    verified: the semistrong chromatic index is exactly 4
    verified: the semistrong chromatic index is at least 4
    verified: the acyclic chromatic index is exactly 3
    verified: the uniquely-restricted chromatic index is exactly 3
    ");
}

/// This one has the reasons that version 2 added.
#[test]
fn format_version_2_still_verifies() {
    let folder = Folder::with(&[("graphs", include_str!("data/version-2.g6"))]);
    insta::assert_snapshot!(folder.run("verify graphs -", include_str!("data/version-2.cert")).text(), @"
    verified: the semistrong chromatic index is exactly 23
    verified: the strong chromatic index is at least 20 and at most 21
    verified: the semistrong chromatic index is exactly 6
    verified: the semistrong chromatic index is exactly 10
    verified: the semistrong chromatic index is exactly 73
    verified: the semistrong chromatic index is exactly 19
    verified: the semistrong chromatic index is exactly 12
    ");
}

/// And this one those of version 3.
#[test]
fn format_version_3_still_verifies() {
    let folder = Folder::with(&[("graphs", include_str!("data/version-3.g6"))]);
    insta::assert_snapshot!(folder.run("verify graphs -", include_str!("data/version-3.cert")).text(), @"
    verified: the proper chromatic index is exactly 4
    verified: the strong chromatic index is exactly 11
    verified: the semistrong chromatic index is exactly 4
    verified: the acyclic chromatic index is exactly 7
    verified: the uniquely-restricted chromatic index is exactly 8
    verified: the uniquely-restricted chromatic index is exactly 10
    verified: the uniquely-restricted chromatic index is exactly 7
    verified: the semistrong chromatic index is exactly 8
    ");
}

/// And this one the hints and the cubes of version 7.
#[test]
fn format_version_7_still_verifies() {
    let folder = Folder::with(&[
        ("graphs", include_str!("data/version-7.g6")),
        ("cert", include_str!("data/version-7.cert")),
    ]);
    insta::assert_snapshot!(folder.run("verify graphs cert --threads 3", "").text(), @"
    verified: the semistrong chromatic index is at least 11
    verified: the proper chromatic index is at least 4
    ");
    folder.run("export cert --cnf cnf --entry 2", "").fails(2, "for each of its cubes");
    folder.run("export cert --cnf cnf --entry 3", "").fails(2, "no entry 3");
}

/// And this one each claim and each argument for a lemma, from version 8.
#[test]
fn format_version_8_still_verifies() {
    let folder = Folder::with(&[
        ("graphs", include_str!("data/version-8.g6")),
        ("cert", include_str!("data/version-8.cert")),
    ]);
    insta::assert_snapshot!(folder.run("verify graphs cert", "").text());
    folder.run("export cert --cnf cnf --lrat lrat --entry 3", "").exits(0);
}

#[test]
fn a_stream_gets_one_file() {
    let stream = generated("gnp 9 0.4 --count 150");
    let folder = solved(&stream, "", 0);
    let (proved, results) = (
        lines(&folder.run("verify graph cert --json", "").text()),
        lines(&folder.run("solve graph --json", "").text()),
    );
    assert_eq!(proved.len(), 150);
    assert!(
        proved.iter().zip(results).all(|(proved, result)| proved["lower"] == result["upper"]
            && proved["upper"] == result["upper"])
    );
    folder.run("verify - cert", stream.lines().next().unwrap()).fails(1, "more graphs");
    folder.run("verify - cert", &stream.repeat(2)).fails(1, "fewer graphs");
}

#[test]
fn the_statement_says_what_was_proved() {
    let statement = |folder: Folder| folder.run("verify graph cert", "").text();
    assert!(statement(solved(&hard_graph(), "--time-limit 0.2", 3)).contains("and at most"));
    assert!(
        statement(solved(&generated("cycle 7"), "--colors 3", 0))
            .ends_with("index is at least 4\n")
    );
}

#[test]
fn the_graph_may_come_in_another_order() {
    let graph = generated("icosahedron");
    let reversed: String = graph
        .lines()
        .rev()
        .map(|line| line.split(' ').rev().collect::<Vec<_>>().join(" ") + "\n")
        .collect();
    assert!(solved(&graph, "", 0).run("verify - cert", &reversed).text().contains("exactly 11"));
}

#[test]
fn false_is_status_1_and_unreadable_is_status_2() {
    let folder = solved(&generated("petersen"), "", 0);
    let certificate = folder.read("cert");
    folder.run("verify - cert", &generated("prism 5")).fails(1, "another graph");
    folder.run("verify graph cert --kind strong", "").fails(1, "about the semistrong kind");
    folder
        .run("verify graph -", &certificate.replace("\"lower\":5", "\"lower\":6"))
        .fails(1, "lower bound 6");
    folder
        .run("verify graph -", &certificate.replace("certificate 8", "certificate 9"))
        .fails(2, "newer");
    assert_eq!(
        folder
            .run("verify graph -", certificate.trim_end_matches("end 1\n"))
            .fails(2, "truncated")
            .stdout,
        ""
    );
    folder.run("verify graph missing", "").fails(2, "missing");
}

#[test]
fn a_failed_run_leaves_the_earlier_certificate() {
    let folder = solved("Bw\n", "", 0);
    let earlier = folder.read("cert");
    folder.run("solve --certificate cert", "CF\nCF\nD?\n").fails(2, "line 3");
    folder.run("solve graph --certificate graph", "").fails(2, "would replace the input");
    assert_eq!(folder.read("cert"), earlier);
    assert_eq!(std::fs::read_dir(folder.path(".")).unwrap().count(), 2);
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    Folder::new().run("solve --certificate /dev/full", "Bw\n").fails(2, "/dev/full");
}

#[test]
fn only_refutations_are_exported() {
    let folder = solved("Bw\nFhCKG\n", "--engine sat", 0);
    folder.run("export cert --cnf cnf", "").fails(2, "does not rest on SAT");
    folder.run("export cert --cnf cnf --entry 3", "").fails(2, "no entry 3");
    folder.run("export cert --cnf cnf --lrat lrat --drat drat --entry 2", "").exits(0);
    assert!(folder.read("cnf").starts_with("p cnf ") && folder.read("drat").ends_with("\n0\n"));
    assert!(folder.read("cert").contains(&format!("proof\n{}qed\n", folder.read("lrat"))));
}

/// `scripts/test-verified.py` gives such proofs to the verified checker.
#[test]
fn a_proof_for_the_verified_checker_has_both_bounds() {
    let folder = solved("a b\nb c\nc a\n", "--kind proper --threads 1", 0);
    folder.run("export cert --verified proof", "").exits(0);
    insta::assert_snapshot!(folder.read("proof"), @"
    semistrong-proof 1
    kind proper
    lower 3
    upper 3
    names 3 a b c
    edges 3
    0 1 0
    1 2 1
    2 0 2
    prices 3 0 1 0 2 1 2
    3 0 0 1 1 1 1 2 2 1
    2
    end
    ");
}

#[test]
fn a_reason_that_the_verified_checker_lacks_is_proved_again() {
    for (family, reason) in [("cycle 5", "exhaustive"), ("path 6", "tree"), ("hypercube 6", "rank")]
    {
        let folder = solved(&generated(family), "--threads 1", 0);
        assert!(folder.read("cert").contains(reason), "{family}");
        folder
            .run("export cert --verified late --time-limit 0", "")
            .fails(3, "no rule for its reason");
        assert!(!folder.path("late").exists());
        folder.run("export cert --verified proof --time-limit 1000", "").exits(0);
        let proof = folder.read("proof");
        assert!(
            proof.contains("\nweights ") || proof.contains("\nsat ") || proof.contains("\nprices ")
        );
    }
    let folder = solved(&generated("cycle 5"), "", 0);
    folder.write("false", &folder.read("cert").replace(r#""lower":3"#, r#""lower":4"#));
    folder.run("export false --verified proof", "").fails(1, "the lower bound 4 is false");
}

#[test]
fn questions_outside_the_verified_checker_are_named() {
    for (graph, flags, cause) in [
        ("a b\n", "--kind acyclic", "the acyclic kind"),
        ("a b\n", "--both-ways", "links"),
        ("source,target\nmy node,b\n", "", "\"my node\""),
    ] {
        solved(graph, flags, 0).run("export cert --verified proof", "").fails(3, cause);
    }
    solved("a b\n", "", 0).run("export cert --verified proof --cnf cnf", "").fails(2, "--cnf");
}

/// The export checks nothing first, so it meets every number as it stands.
#[test]
fn the_verified_export_survives_wrong_numbers() {
    use semistrong::{Options, certificates::export_verified, files::Input};
    let options = Options::new().threads(1).time_limit(std::time::Duration::ZERO);
    let files = [
        (include_str!("data/version-1.cert"), 9),
        (include_str!("data/version-2.cert"), 7),
        (include_str!("data/version-7.cert"), 2),
    ];
    let (mut written, mut refused) = (0, 0);
    for (text, entries) in files {
        let is_digit = |at: usize| text.as_bytes()[at].is_ascii_digit();
        let starts =
            Vec::from_iter((1..text.len()).filter(|&at| is_digit(at) && !is_digit(at - 1)));
        for (turn, &start) in starts.iter().step_by(starts.len() / 300).enumerate() {
            let end = (start..).find(|&at| !is_digit(at)).unwrap();
            let number = ["0", "77", "65535", "4294967295"][turn % 4];
            let changed = [&text[..start], number, &text[end..]].concat();
            let entry = text[..start].matches("\"kind\"").count().clamp(1, entries) as u64;
            let input = Input::new("cert", std::io::Cursor::new(changed));
            match export_verified(input, entry, &options, std::io::sink()) {
                Ok(()) => written += 1,
                Err(_) => refused += 1,
            }
        }
    }
    assert!(written > 100 && refused > 100, "{written} {refused}");
}
