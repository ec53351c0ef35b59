//! `encode`, `decode`, `matching`, `chain` and `bench`.

use crate::hard_graph;
use crate::support::{Folder, generated, run};
use semistrong_graph::Stop;
use semistrong_sat::{Answer, Backend};

/// What an outside solver would print for a DIMACS file.
fn solver_output(dimacs: &str) -> String {
    let (mut solver, mut variables) = (semistrong_sat::new_solver(Backend::Varisat), 0);
    for line in dimacs.lines().filter(|line| !line.starts_with(['c', 'p'])) {
        let clause: Vec<i32> =
            line.split(' ').map(|word| word.parse().unwrap()).filter(|&lit| lit != 0).collect();
        variables = clause.iter().fold(variables, |most, lit| lit.abs().max(most));
        solver.add_clause(&clause);
    }
    if solver.solve(&[], None, &Stop::default()) != Answer::Satisfiable {
        return "s UNSATISFIABLE\n".into();
    }
    let model =
        (1..=variables).map(|lit| format!("v {}\n", if solver.value(lit) { lit } else { -lit }));
    format!("c a comment\ns SATISFIABLE\n{}v 0\n", model.collect::<String>())
}

#[test]
fn a_model_of_the_cnf_decodes_to_a_coloring() {
    let folder = Folder::new();
    folder.write("graph", &generated("prism 3"));
    for (kind, index) in [("proper", 3), ("semistrong", 6), ("strong", 9)] {
        for (colors, status) in [
            (0, "not-colorable"),
            (index - 1, "not-colorable"),
            (index, "colorable"),
            (99, "colorable"),
        ] {
            let question = format!("graph --kind {kind} --colors {colors}");
            let output = solver_output(&folder.run(&format!("encode {question}"), "").text());
            assert_eq!(
                folder.run(&format!("decode {question} --json"), &output).json(0)["status"],
                status
            );
        }
    }
    folder
        .run("decode graph --colors 6", "SAT\n1 7 13 19 25 31 37 43 49 0\n")
        .fails(1, "share a vertex");
    folder.run("decode graph --colors 6", "SAT\n1 0\n").fails(1, "no color");
    folder.run("decode graph --colors 6", "SAT\n1 99999 0\n").fails(2, "line 2");
    folder.run("decode graph --colors 6", "").fails(2, "no verdict");
    assert_eq!(
        folder.run("decode graph --colors 6 --json", "INDET\n").json(3)["status"],
        "unknown"
    );
    folder.run("encode graph --colors 6 --kind acyclic", "").fails(2, "no compact CNF");
}

#[test]
fn matchings_are_exact_or_say_that_they_are_not() {
    let cube = run("matching --json", &generated("hypercube 5")).json(0);
    assert_eq!((&cube["size"], &cube["status"]), (&8.into(), &"optimal".into()));
    let hurried = run("matching --json --time-limit 0.1", &generated("regular 400 4")).json(3);
    assert!(hurried["status"] == "bounded" && hurried["size"].as_u64() < hurried["upper"].as_u64());
    run("matching --kind acyclic", "Bw\n").fails(2, "use the kind proper");
    insta::assert_snapshot!(run("matching", "a b\nb c\nc d\n").text(), @"
    largest semistrong matching: 2 (optimal)
      graph: 4 vertices, 3 edges, maximum degree 2
      edges: b -> a, c -> d
      read as: edgelist, ends in columns 1 and 2
    ");
}

#[test]
fn the_chain() {
    insta::assert_snapshot!(run("chain", &generated("prism 3")).text(), @"
    graph: 6 vertices, 9 edges, maximum degree 3
      proper               3
      acyclic              4
      uniquely-restricted  5
      semistrong           6
      strong               9
      read as: edgelist, ends in columns 1 and 2
    ");
    let hurried = run("chain --json --time-limit 0.2", &hard_graph()).json(3);
    for bound in ["lower", "upper"] {
        assert!(
            hurried["chain"]
                .as_array()
                .unwrap()
                .iter()
                .map(|link| link[bound].as_u64())
                .is_sorted()
        );
    }
}

#[test]
fn names_stay_text_in_each_table() {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("graphs")).unwrap();
    folder.write("graphs/=a_1%,b.g6", "Bw\nCF\n");
    let row = |style: &str, line: usize| {
        folder
            .run(&format!("bench graphs --table {style}"), "")
            .text()
            .lines()
            .nth(line)
            .unwrap()
            .to_owned()
    };
    assert!(
        row("markdown", 2).starts_with(r"| =a\_1%,b.g6 | 3 | 3 | 2 | 3 | 3 | optimal | clique |")
    );
    assert!(row("csv", 2).starts_with("\"'=a_1%,b.g6#2\",4,3,3,3,3,optimal,degree,"));
    assert!(row("latex", 4).starts_with(r"=a\_1\%,b.g6 & 3 & 3"));
    let partly = folder.run("bench missing graphs --json", "").fails(2, "1 of the 2 files");
    assert_eq!(partly.stdout.lines().count(), 2);
}
