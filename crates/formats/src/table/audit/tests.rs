//! One example for each sign.

use super::*;
use crate::ReadOptions;
use crate::table::Rows;

/// In the order of [`SIGNS`]: a table, whether the sign is an error, and words of its message.
const EXAMPLES: &[(&str, bool, &str)] = &[
    ("a b\n... ...\nc d\n", true, "were not printed"),
    ("Ames,IA Cary,NC\nCary,NC Troy,NY\n", true, "--format edgelist reads names such as"),
    ("1 2 2 3 3 4\n", true, "the only row holds more"),
    ("a b\nb New York\n", true, "the row has 3 fields"),
    ("a,0,1,1\nb,1,0,1\nc,1,1,0\n", true, "put the names above the columns too"),
    ("1 2 4 0\n2 1 3 0\n3 2 5 0\n4 1 5 0\n5 3 4 0\n", true, "all its numbers are vertices"),
    ("0 1\n1 2\n\n0 1\n1 2\n2 0\n", true, "a block starts here"),
    ("Id,Label\n1,Alpha\n2,Beta\n", true, "the header names no two ends"),
    ("a link b\nb link c\n", true, "like a keyword"),
    ("node,neighbors\nA,\"B,C\"\nB,A\nC,A\n", true, "several vertices in one cell"),
    ("a-b 5\nb-c 3\n", true, "looks like a whole edge"),
    ("1,2;2,3\n", true, "parted by a second separator"),
    ("1 21.5 23\n2 24.5 20\n", true, "holds fractions"),
    ("0,0,1\n1,0,4\n2,1,2\n", true, "counts the rows"),
    ("e1 7 8\ne2 8 9\n", true, "like an id or a time"),
    ("source,target\na,b,c\nb,c,d\n", true, "it holds the vertex"),
    ("0_1, 1_2, 2_3, 3_4\n", true, "spelled like the ends"),
    ("a,b,wifi\nb,c,lte\n", false, "holds words such as"),
    ("nodes 3\n1 2\n2 3\n", true, "unlike the edges between numbers"),
    ("a 0 0\nb 3 4\nc 6 8\n", true, "like a position"),
    ("0 1 2\n1 2 3\n", false, "each column could be an edge"),
];

#[test]
fn each_sign_is_the_first_to_show_in_its_example() {
    assert_eq!(EXAMPLES.len(), SIGNS.len());
    for (place, &(text, is_fatal, words)) in EXAMPLES.iter().enumerate() {
        let separator = Separator::detect(text);
        let mut rows = Rows::sample(text, separator, 0);
        let heading = Heading::find(&rows, None, separator, &ReadOptions::default()).unwrap();
        rows.retain(|row| !heading.covers(row));
        let columns = Column::all_of(&rows);
        let table =
            Table { rows: &rows, columns, heading: &heading, separator, text, is_whole: true };
        let first = SIGNS.iter().enumerate().find_map(|(at, find)| Some((at, find(&table)?)));
        let (at, sign) = first.expect(text);
        assert_eq!((at, sign.is_fatal), (place, is_fatal), "{text}{}", sign.text);
        assert!(sign.text.contains(words), "{text}{}", sign.text);
    }
}
