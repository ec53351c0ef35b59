//! What people type, and what they paste from programs.

use crate::{graphs, only, read, refused};

#[test]
fn each_spelling_of_a_path() {
    let cases = [
        "1-2, 2-3",
        "1-2\n2-3",
        "1-2-3",
        "```python\n[(1, 2), (2, 3)]\n```",
        "Edges: 1 - 2, 2 - 3",
        "1--2; 2->3;",
        "1–2 2↔3",
        "(1,2),(2,3)",
        "(1, 2)\n(2, 3)",
        "[(1, 2), (2, 3)]",
        "[(1, 2, None), (2, 3, None)]",
        "[(1, 2, {'weight': 0.5}), (2, 3, {})]",
        "[('1', '2', 7),\n ('2', '3', 9)]  # by hand",
        "edges = {(1, 2), (2, 3)}",
        "EdgeView([(1, 2), (2, 3)])",
        "import networkx as nx\nG = nx.Graph()\nG.add_edges_from([(1, 2), (2, 3)])",
        "G.add_edge(1, 2)\nG.add_edge(2, 3, weight=4)",
        "[(np.int64(1), np.int64(2)), (np.int64(2), np.int64(3))]",
        "[[1 2]\n [2 3]]",
        "array([[1., 2.],\n       [2., 3.]], dtype=float32)",
        "[1 2; 2 3]",
        "{1: [2], 2: [1, 3], 3: [2]}",
        "Graph({1: [2], 2: [3]})",
        "{1: {2: {}}, 2: {3: {'weight': 4}}}",
        "{1: [(2, 0.5)], 2: [(3, 7)]}",
        r#"{"1": ["2"], "2": ["3"]}"#,
        "[[2], [1, 3], [2]]",
        "{{1, 2}, {2, 3}}",
        "Out[4]= {1 <-> 2, 2 <-> 3}",
        "Graph[{1 \\[UndirectedEdge] 2, 2 \u{f3d4} 3}, VertexLabels -> \"Name\"]",
        "UndirectedEdge[1, 2]\nUndirectedEdge[2, 3]",
    ];
    for text in cases {
        assert_eq!(graphs(text), "3: 1~2 2~3", "{text}");
        assert_eq!(only(read(text)).warnings, [""; 0], "{text}");
    }
}

#[test]
fn names_vertices_and_several_graphs() {
    let cases = [
        ("[((0, 0), (0, 1)), ((0,1), (1,1))]", "3: (0, 0)~(0, 1) (0, 1)~(1, 1)"),
        ("(0,0)-(0,1), (0,1)-(1,1)", "3: (0, 0)~(0, 1) (0, 1)~(1, 1)"),
        ("{(0, 0): [(0, 1)], (0, 1): [(0, 0)]}", "2: (0, 0)~(0, 1)"),
        ("ann-bo\nbo-cy", "3: ann~bo bo~cy"),
        ("node-1 -- node-2, v[1] <-> 'it\\'s'", "4: node-1~node-2 v[1]~it's"),
        ("V = {1, 2, 3}\nE = {{1, 2}}", "3: 1~2"),
        ("Graph[{a, b, c}, {a <-> b}]", "3: a~b"),
        ("{0: [1], 1: [0], 2: []}", "3: 0~1"),
        ("[[1, 3], [0, 2], [1, 3], [0, 2]]", "4: 0~1 0~3 1~2 2~3"),
        ("{{0, 1, 0}, {1, 0, 1}, {0, 1, 0}}", "3: 0~1 1~2"),
        ("[(0, 1), (1, 2)]\n[(0, 1)]", "3: 0~1 1~2 | 2: 0~1"),
        ("[[(0, 1), (1, 2)], [(0, 1)]]", "3: 0~1 1~2 | 2: 0~1"),
    ];
    for (text, expected) in cases {
        assert_eq!(graphs(text), expected, "{text}");
    }
}

#[test]
fn other_structures_are_refused() {
    let cases = [
        ("[(0, 1),\n(1, 2)", "line 2: the text ends before a closing ]"),
        ("[(0, 1), (1, None)]", "expected a vertex, found \"None\""),
        ("[(0, 1),\n(2,)]", "line 2: an edge needs two vertices"),
        ("[0, 1, 1, 2]", "the only row holds more"),
        ("E = {ab, bc, cd}", "expected an edge"),
        ("[[0, 0, 1, 2], [1, 3, 2, 3]]", "too many for an edge"),
        ("[[0, 1, 2], [2, 3], [3, 4, 5, 6]]", "the row has 4 fields"),
        ("[(5, 'a', 'b'), (6, 'b', 'c')]", "--columns 2,3"),
        ("[(0.5, 1.5), (2.5, 3.5)]", "holds fractions"),
        ("{'source': [0, 1], 'target': [1, 2]}", "the keys name fields or columns"),
        (
            r#"{"0": {"0": 0, "1": 1}, "1": {"0": 1, "1": 2}}"#,
            "every key would be its own neighbor",
        ),
        ("{'a': {'x': 1, 'y': 2}}", "no key is among the values"),
        ("{0: (1, 2), 1: (3, 4)}", "not symmetric"),
        ("{1: 0, 2: 0}", "expected a list of neighbors"),
        ("Graph[{1, 2}, {1 <-> 3}]", "lacks an end of an edge"),
        ("[(0, 1)]\nLineGraph[{1 <-> 2}]", "line 2: expected a list of edges"),
        ("G.add_edges_from([(0, 1)])\nG.add_edges_from([(1, 2)])", "built in several steps"),
    ];
    for (text, cause) in cases {
        refused(text, cause);
    }
}

#[test]
fn rustworkx_prints_its_edges_in_a_call() {
    for text in ["EdgeList[(0, 1), (1, 2)]", "WeightedEdgeList[(0, 1, None), (1, 2, None)]"] {
        assert_eq!(crate::graphs(text), "3: 0~1 1~2");
    }
}
