//! Tables of positions.

use crate::options;
use semistrong_formats::{Positions, ReadOptions, read_positions};

fn read(text: &'static str, options: &ReadOptions) -> Result<Positions, String> {
    read_positions(text.as_bytes(), "f", options).map_err(|error| error.to_string())
}

fn described(positions: &Positions) -> String {
    let rows = (0..)
        .zip(&positions.points)
        .map(|(v, [x, y, z])| format!("{} {x} {y} {z}", positions.names.get(v)));
    rows.collect::<Vec<_>>().join("; ")
}

#[test]
fn columns_are_found_by_name_or_by_content() {
    let cases = [
        ("moteid x_location y_location\n7 1.5 2\n9 3 4\n", "7 1.5 2 0; 9 3 4 0", ""),
        ("mac,x,y,z\naa-01,1,2,3\n", "aa-01 1 2 3", ""),
        ("Lab;;\n\nY (m);Name;X (m);Battery\n2,5;a b;-1,25;90\n", "a b -1.25 2.5 0", "title"),
        ("x,y\n1,2\n3,4\n", "1 1 2 0; 2 3 4 0", ""),
        ("id,x,y\na,\"1,234.5\",2\n", "a 1234.5 2 0", ""),
        ("id;x;y\na;1,250;2\n", "a 1.25 2 0", "is read as a decimal mark"),
        ("a 1 2\nb 3 4\n", "a 1 2 0; b 3 4 0", ""),
        ("a 1 2 relay\nb 3 4 leaf\n", "a 1 2 0; b 3 4 0", ""),
        ("1.5 2\n3 4\n", "1 1.5 2 0; 2 3 4 0", ""),
        ("1 21.5 23\n2 24.5 20\n", "1 21.5 23 0; 2 24.5 20 0", "read as ID X Y; --columns"),
        ("0.5 1 2\n1.5 1 2\n", "1 0.5 1 2; 2 1.5 1 2", "read as X Y Z; --columns"),
    ];
    for (text, expected, warning) in cases {
        let positions =
            read(text, &ReadOptions::default()).unwrap_or_else(|error| panic!("{text:?}: {error}"));
        assert_eq!(described(&positions), expected);
        assert!(
            positions.warnings.join("\n").contains(warning)
                && positions.warnings.is_empty() == warning.is_empty(),
            "{text:?}"
        );
    }
    let chosen = options(|o| o.columns = Some(["0", "1", "2", "3"].map(String::from).into()));
    assert_eq!(described(&read("1 0 0\n1 5 5\n", &chosen).unwrap()), "1 1 0 0; 2 1 5 5");
}

#[test]
fn degrees_become_meters() {
    let positions =
        read("name,lat,lon\na,60,10\nb,60.001,10\nc,60,10.001\n", &ReadOptions::default()).unwrap();
    // A thousandth of a degree is 111.2 m of latitude, and at 60° half that of longitude.
    let tenths: Vec<_> =
        positions.points.iter().map(|point| point.map(|x| (x * 10.0).round() as i64)).collect();
    assert_eq!(tenths, [[0, 0, 0], [0, 1112, 0], [556, 0, 0]]);
}

#[test]
fn each_fault_is_named_with_its_line() {
    let cases = [
        ("id x y\na 1 2\na 3 4\n", "line 3: the id \"a\" is used twice"),
        ("id x y\na 1 nan\n", "line 2: the coordinate \"nan\" in column 3 is not a finite"),
        ("a 1 inf\nb 1 2\n", "line 1: the coordinate \"inf\""),
        ("a nan 1\nb 1 2\n", "line 1: the coordinate \"nan\""),
        ("a 1\nb 1 2\n", "line 1: the coordinate in column 3 is missing"),
        ("a 1 2 3\nb 1 2\n", "line 2: the coordinate in column 4 is missing"),
        ("a 1 2\nb 1 2 3\n", "line 1: the coordinate in column 4 is missing"),
        (
            "1 0 0\n1 5 5\n",
            "line 1: three numbers could be X Y Z, or ID X Y with an id used twice; --columns",
        ),
        ("id;x;y\na;1.250;2,5\n", "line 2: 1.250 could group thousands"),
        ("id x y\n", "found no positions"),
    ];
    for (text, cause) in cases {
        let error = read(text, &ReadOptions::default()).expect_err(text);
        assert!(error.starts_with(&format!("f: {cause}")), "{text:?}: {error}");
    }
}
