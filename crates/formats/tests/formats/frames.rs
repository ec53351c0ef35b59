//! Data frames, saved or printed, and ruled tables.

use crate::{edges, graphs, only, options, read, read_with, refused};

#[test]
fn a_row_index_is_never_an_end() {
    let cases = [
        ",0,1\n0,5,6\n1,6,7\n",
        ",0,1,2\n0,5,6,1\n1,6,7,2\n",
        "Unnamed: 0,a,b\n0,5,6\n1,6,7\n",
        "   source  target\n0       5       6\n1       6       7\n\n[2 rows x 2 columns]\n",
        "   0  1\n3  5  6\n8  6  7\n",
        "source target\n0 5 6\n1 6 7\n",
        "\"\",\"V1\",\"V2\"\n\"1\",5,6\n\"2\",6,7\n",
        "\"from\" \"to\"\n\"4\" 5 6\n\"9\" 6 7\n",
        "```\nfrom,to\n5,6\n6,7\n```\n",
        "V1,V2\n5,6\n6,7\n",
        "     [,1] [,2]\n[1,]    5    6\n[2,]    6    7\n",
        "     from to\n[1,]    5  6\n[2,]    6  7\n",
        "# A tibble: 2 × 2\n   from    to\n  <dbl> <dbl>\n1     5     6\n2     6     7\n",
        "    from    to\n   <num> <num>\n1:     5     6\n2:     6     7\n",
        "|    | 0 | 1 |\n|---:|--:|--:|\n|  0 | 5 | 6 |\n|  1 | 6 | 7 |\n",
        "Left | Right\n:-- | --:\n`5` | 6\n6 | **7**\n",
        " src | dst\n-----+-----\n   5 |   6\n   6 |   7\n(2 rows)\n",
        "shape: (2, 2)\n┌─────┬─────┐\n│ a   ┆ b   │\n│ --- ┆ --- │\n│ i64 ┆ i64 │\n╞═════╪═════╡\n│ 5   ┆ 6   │\n│ 6   ┆ 7   │\n└─────┴─────┘\n",
    ];
    for text in cases {
        assert_eq!(graphs(text), "3: 5~6 6~7", "{text}");
        assert_eq!(only(read(text)).warnings, [""; 0], "{text}");
    }
}

#[test]
fn printed_names_keep_their_spaces_and_bars() {
    let printed = "     source    target\n0  New York      Oslo\n1      Oslo  La Paz 2\n";
    assert_eq!(graphs(printed), "3: New York~Oslo Oslo~La Paz 2");
    assert_eq!(graphs("| from | to |\n|---|---|\n| a\\|b | c d |\n"), "2: a|b~c d");
}

#[test]
fn matrices_from_r_are_numbered_from_1() {
    let printed =
        "     [,1] [,2] [,3]\n[1,]    0    1    0\n[2,]    1    0    1\n[3,]    0    1    0\n";
    let saved = "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,1,0\n\"2\",1,0,1\n\"3\",0,1,0\n";
    assert_eq!([printed, saved].map(graphs), ["3: 1~2 2~3"; 2]);
}

#[test]
fn a_print_with_rows_left_out_is_no_smaller_graph() {
    refused("     0   1\n0    0  57\n..  ..  ..\n88  57  64\n", "line 3: \"...\" stands for rows");
    refused("# A tibble: 9 × 2\n  from to\n1 a b\n# ℹ 8 more rows\n", "rows left out");
    refused("[[0 1]\n ...\n [8 9]]\n", "line 2: \"...\" stands for edges");
}

#[test]
fn columns_are_chosen_by_the_names_that_the_frame_shows() {
    let columns = |u: &str, v: &str| options(|o| o.columns = Some(vec![u.into(), v.into()]));
    let pandas = only(read_with(",0,1\n0,5,6\n1,6,7\n", &columns("0", "1")));
    let r = only(read_with("\"a\" \"b\"\n\"1\" 5 6\n\"2\" 6 7\n", &columns("a", "b")));
    assert_eq!([pandas, r].map(|parsed| edges(&parsed.graph)), ["5~6 6~7"; 2]);
}

#[test]
fn the_reading_is_described() {
    let cases = [
        ("1 2\n", "edgelist, ends in columns 1 and 2"),
        (
            ",to,from,km\n0,a,b,1\n",
            r#"csv, ends in columns "from" and "to" (not used: the row index, "km")"#,
        ),
        ("|from|to|\n|-|-|\n|a|b|\n", r#"ruled table, ends in columns "from" and "to""#),
        ("{0: [1]}", "literal, a dictionary of neighbors"),
        ("p edge 2 1\ne 1 2\n", "dimacs"),
        ("IheA@GUAo 8\n", "graph6, without the text beside it"),
    ];
    for (text, expected) in cases {
        assert_eq!(only(read(text)).read_as, expected);
    }
}
