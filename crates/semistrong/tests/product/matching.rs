use crate::support::{generated, run};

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
