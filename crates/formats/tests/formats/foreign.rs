//! Formats that are not read are refused by name.

use crate::refused;

#[test]
fn each_is_named() {
    let mut tar = vec![0; 512];
    tar[..7].copy_from_slice(b"g.edges");
    tar[257..263].copy_from_slice(b"ustar\0");
    refused(crate::gzip(&tar), "a tar archive");
    refused(b"\x93NUMPY\x01\0v\0", "a numpy array");
    refused(b">>edge_code<<\x0f\0", "run plantri without -E");
    refused(b"\x07\x09\x01\0\x02", "neither text nor a binary format");
    refused(b"\x08\0\x01\xff\0\x02\xff\x01\x02", "run plantri without -E");
    let cases = [
        ("3 AB AC BC 2 ABC ACB\n", "plantri's double code"),
        ("[1] 1--2 2--3\n", "igraph's printed edges"),
        ("3 2\n0\t15\t40\n1\t60\t80\n2\t90\t20\n0\t1\t6\n1\t2\t7\n", "Inet's format"),
        ("3,2,u,graph,2,Int64,simplegraph\n1,2\n2,3\n", "Graphs.jl"),
        ("graph 1 2 3\nnode a 1 1 0.7 0.5\nedge a a 4\nstop\n", "dot -Tplain"),
        ("graph TD\na --> b\n", "Mermaid"),
        ("LEDA.GRAPH\nstring\nvoid\n", "LEDA"),
        ("DL n=2\nformat = edgelist1\ndata:\n1 2\n", "UCINET"),
        ("# a\nb 1\nc 1\n# b\nc 1\n", "LGL"),
        ("1 Alpha\n2 Beta\n#\n1 2\n", "Trivial Graph Format"),
        ("0 1\n1 {}\n1 0\n", "multiline adjacency list"),
        ("TYPE : HCP\nEDGE_DATA_SECTION\n1 2\n-1\n", "HCP"),
        ("g1 := Graph<2|[\n{2},\n{}]>;\n", "Magma"),
        ("graphs := [\nrec( isGraph:=true, order:=1 )];\n", "GRAPE"),
        (";n3g1 2;2.\n", "showg -c"),
        ("3 2 0 1 1 2\n", "directg"),
        ("12,23.\n", "Greechie"),
        ("IGRAPH U--- 2 1 --\n+ edges:\n0--1\n", "igraph's summary"),
        ("<?xml version='1.0'?>\n<gexf/>", "GEXF"),
        ("<kml></kml>", "schedule --positions"),
        ("{\"type\":\"FeatureCollection\",\"features\":[]}", "schedule --positions"),
        ("NODE_COORD_SECTION\n1 0 0\n", "schedule --positions"),
        (">>digraph6<<&DI?AO?\n", "underlyingg"),
    ];
    for (text, name) in cases {
        refused(text, name);
    }
}
