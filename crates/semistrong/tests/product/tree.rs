use crate::support::{Folder, generated, run};
use serde_json::{Value, json};

#[test]
fn both_algorithms_print_results_that_verify() {
    let folder = Folder::new();
    folder.write("trees", &generated("borderline-tree 5 --count 12"));
    let indices = |command: &str| -> Vec<Value> {
        let results = folder.run(&format!("{command} trees --json"), "").text();
        let index = |(tree, result): (&str, &str)| {
            let solution: semistrong::Solution = serde_json::from_str(result).unwrap();
            folder.write("result", result);
            folder.run("verify - result", tree).exits(0);
            assert_eq!(solution.status, semistrong::Status::Optimal);
            json!([solution.upper, solution.lower_reason])
        };
        folder.read("trees").lines().zip(results.lines()).map(index).collect()
    };
    let linear = indices("tree");
    assert!(linear.contains(&json!([5, "degree"])) && linear.contains(&json!([6, "tree"])));
    assert_eq!(indices("tree --algorithm paper --root 3"), linear);
}

#[test]
fn feasible_sets_are_printed() {
    let spider = "r a\nr b\nr c\na a1\nb b1\nb b2\n";
    insta::assert_snapshot!(
        run("tree --algorithm paper --feasible-sets --show-coloring", spider).text()
    );
    let result = run("tree --algorithm paper --feasible-sets --json --root b", "a b\n").json(0);
    let expected = json!([{"vertex": "a", "tuples": [[0, 0, 0, 0]]}, {"vertex": "b", "tuples": [[1, 0, 0, 0]]}]);
    assert_eq!(result["feasible_sets"], expected);
}

#[test]
fn a_cycle_is_shown_by_name() {
    run("tree", "x a\na b\nb c\nc a\n").fails(2, "it has the cycle a -- b -- c -- a");
}

#[test]
fn running_out_of_time_gives_bounds() {
    let result =
        run("tree --algorithm paper --time-limit 0 --json", &generated("borderline-tree 6"))
            .json(3);
    assert_eq!(
        json!([result["status"], result["lower"], result["upper"]]),
        json!(["bounded", 6, 7])
    );
    run("tree --algorithm paper", &generated("star 101")).fails(2, "use the linear algorithm");
}
