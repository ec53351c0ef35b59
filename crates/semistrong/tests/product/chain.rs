use crate::support::{generated, run};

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
}

/// Kőnig gives the proper index. The acyclic index of K(p,p) is p + 2 for an odd prime p. Any two
/// disjoint edges span a 4-cycle, so each of the other kinds needs a color for each edge.
#[test]
fn hurried_bounds_enclose_the_known_indices() {
    let found = run("chain --json --time-limit 0", &generated("complete-bipartite 13 13")).json(3);
    let chain = found["chain"].as_array().unwrap();
    assert_eq!(chain.len(), 5);
    for (bounds, index) in chain.iter().zip([13, 15, 169, 169, 169]) {
        let [lower, upper] = ["lower", "upper"].map(|bound| bounds[bound].as_u64().unwrap());
        assert!(lower <= index && index <= upper, "{bounds}");
        assert_eq!(bounds["status"] == "optimal", lower == upper);
    }
}
