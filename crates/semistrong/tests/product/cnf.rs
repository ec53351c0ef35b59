//! `encode` and `decode`.

use crate::support::{Folder, generated};
use semistrong_graph::Stop;
use semistrong_sat::{Answer, Backend, new_solver};

/// What an outside solver would print for a DIMACS file.
pub fn solver_output(dimacs: &str) -> String {
    let (mut solver, mut variables) = (new_solver(Backend::Varisat), 0);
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
