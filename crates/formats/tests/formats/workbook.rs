//! `.xlsx` workbooks.

use crate::{edges, only, options, read, read_with, refused};
use semistrong_formats::{ReadOptions, read_positions};
use std::io::{Cursor, Write};

fn archive(parts: &[(String, String)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// The parts of a workbook with these sheets, each given as its name and its rows with commas.
/// A cell `=2` is a formula with the stored value 2, and one such as `#REF!` is an error.
fn parts(sheets: &[(&str, &str)]) -> Vec<(String, String)> {
    let relation = |id: usize, kind: &str, target: &str| {
        format!(
            r#"<Relationship Id="r{id}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}" Target="{target}"/>"#
        )
    };
    let (mut parts, mut listed, mut relations) = (Vec::new(), String::new(), String::new());
    for (id, (name, text)) in (1..).zip(sheets) {
        let mut rows = String::new();
        for (row, line) in (1..).zip(text.lines()) {
            let cells =
                ('A'..).zip(line.split(',')).map(|(column, cell)| match cell.parse::<f64>() {
                    Ok(_) => format!(r#"<c r="{column}{row}"><v>{cell}</v></c>"#),
                    Err(_) if cell.is_empty() => String::new(),
                    Err(_) if cell.starts_with('=') => {
                        format!(r#"<c r="{column}{row}"><f>A1</f><v>{}</v></c>"#, &cell[1..])
                    }
                    Err(_) if cell.starts_with('#') => {
                        format!(r#"<c r="{column}{row}" t="e"><v>{cell}</v></c>"#)
                    }
                    Err(_) => {
                        format!(r#"<c r="{column}{row}" t="inlineStr"><is><t>{cell}</t></is></c>"#)
                    }
                });
            rows += &format!(r#"<row r="{row}">{}</row>"#, cells.collect::<String>());
        }
        parts.push((
            format!("xl/worksheets/s{id}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ));
        listed += &format!(r#"<sheet name="{name}" sheetId="{id}" r:id="r{id}"/>"#);
        relations += &relation(id, "worksheet", &format!("worksheets/s{id}.xml"));
    }
    let root = relation(0, "officeDocument", "xl/workbook.xml");
    parts.push(("_rels/.rels".into(), format!("<Relationships>{root}</Relationships>")));
    parts.push((
        "xl/workbook.xml".into(),
        format!("<workbook><sheets>{listed}</sheets></workbook>"),
    ));
    parts.push((
        "xl/_rels/workbook.xml.rels".into(),
        format!("<Relationships>{relations}</Relationships>"),
    ));
    parts
}

#[test]
fn the_sheet_with_the_edges_or_the_positions_is_found() {
    let sheets = [
        ("Notes", "Measured in May"),
        ("Masts", "id,x,y\na,3,4"),
        ("Radio", "\n,from,to\n,New York,2.0\n,2,3"),
    ];
    let book = archive(&parts(&sheets));
    let parsed = only(read(&book));
    assert_eq!(edges(&parsed.graph), "New York~2 2~3");
    assert!(parsed.read_as.starts_with(r#"xlsx, sheet "Radio", ends in columns "from" and "to""#));
    assert!(parsed.warnings[0].contains("--sheet"));
    let positions = read_positions(Cursor::new(book), "f", &ReadOptions::default()).unwrap();
    assert_eq!(positions.points, [[3.0, 4.0, 0.0]]);
}

#[test]
fn a_sheet_is_chosen_by_name_or_by_number() {
    let book = archive(&parts(&[("Old", "1,2"), ("New", "3,4")]));
    let sheet = |name: &str| read_with(&book, &options(|o| o.sheet = Some(name.into())));
    for parsed in [only(sheet("new")), only(sheet("2"))] {
        assert_eq!((edges(&parsed.graph), parsed.warnings), ("3~4".to_owned(), vec![]));
    }
    assert_eq!(
        sheet("Next").unwrap_err(),
        r#"f: no sheet is called "Next": there are "Old", "New""#
    );
}

#[test]
fn faults_are_named_with_their_row() {
    refused(archive(&parts(&[("S", "from,to\n\na,b\nc")])), "line 4: an edge needs two vertices");
    refused(archive(&parts(&[("S", "a,link,b\nb,link,c")])), "--columns 1,3");
    refused(archive(&parts(&[("S", "")])), "no filled cell");
    refused(archive(&[("g.edges".into(), "1 2\n".into())]), "a zip archive: unpack it");
}

#[test]
fn a_small_workbook_cannot_ask_for_huge_memory() {
    let with = |name: &str, text: String| {
        archive(&[parts(&[("S", "1,2")]), vec![(name.into(), text)]].concat())
    };
    let strings = r#"<sst uniqueCount="99999999999999"></sst>"#;
    refused(with("xl/sharedStrings.xml", strings.into()), "more strings than it has");
    refused(with("xl/styles.xml", " ".repeat(40 << 20)), "expands past the limit");
    let mut far = parts(&[("S", "1,2")]);
    far[0].1 = far[0].1.replace("B1", "B4000000000");
    refused(archive(&far), "out of range");
}

/// A workbook of one sheet, in which these ranges are merged, and which may ask to be calculated.
fn book(rows: &str, merged: &[&str], is_uncalculated: bool) -> Vec<u8> {
    let ranges = String::from_iter(merged.iter().map(|own| format!(r#"<mergeCell ref="{own}"/>"#)));
    let calculation =
        format!(r#"</sheets><calcPr fullCalcOnLoad="{}"/>"#, u8::from(is_uncalculated));
    let complete = |(name, text): (String, String)| {
        let text =
            text.replace("</sheetData>", &format!("</sheetData><mergeCells>{ranges}</mergeCells>"));
        (name, text.replace("</sheets>", &calculation))
    };
    archive(&Vec::from_iter(parts(&[("S", rows)]).into_iter().map(complete)))
}

fn demands(book: &[u8]) -> Result<Vec<u32>, String> {
    let named = read_with(book, &options(|o| o.directed = true))?.remove(0).graph;
    Ok(named.traffic.unwrap().links().iter().map(|link| link.demand).collect())
}

#[test]
fn a_formula_without_a_true_value_is_refused_where_it_is_read() {
    for (rows, is_uncalculated, cause) in [
        ("from,to,demand\na,b,2\nb,c,=", false, "line 3: cell C3 holds a formula that was never"),
        ("from,to,demand\na,b,2\nb,c,=0", true, "line 3: cell C3 holds a formula that was never"),
        ("from,to,=\na,b,2", false, "line 1: cell C1 holds a formula that was never"),
        ("1,2\n=,=\n3,4", false, "line 2: cell A2 holds a formula that was never"),
        ("from,to\na,#REF!\nb,#REF!", false, "line 2: cell B2 holds the error #REF!"),
        ("from,to,demand\na,b,#N/A", false, "line 2: cell C2 holds the error #N/A"),
        (",a,b,c\na,0,1,=0\nb,1,0,1\nc,0,1,0", true, "line 2: cell D2 holds a formula"),
    ] {
        let error = demands(&book(rows, &[], is_uncalculated)).unwrap_err();
        assert!(error.contains(cause), "{rows}: {error}");
    }
    assert_eq!(demands(&book("from,to,demand\na,b,=2\nb,c,=3", &[], true)), Ok(vec![2, 3]));
    let unused = book("from,to,demand,note\na,b,2,#REF!\nb,c,=0,=", &[], false);
    assert_eq!(demands(&unused).unwrap().iter().sum::<u32>(), 2);
    let gaps = read_with(
        book("from,to\na,b\nc,#N/A", &[], false),
        &options(|o| o.missing = Some("#N/A".into())),
    );
    assert_eq!(edges(&only(gaps).graph), "a~b");
}

#[test]
fn a_merged_cell_counts_for_each_of_its_rows() {
    let rows = "Radio links\nfrom,to,demand\na,b,3\n,c\nc,d\nd,e,1";
    let merged = book(rows, &["A1:C1", "A3:A4", "C3:C5"], false);
    assert_eq!(edges(&only(read(&merged)).graph), "a~b a~c c~d d~e");
    assert_eq!(demands(&merged), Ok(vec![3, 3, 3, 1]));
    let across = demands(&book("from,to,note,demand\na,b,3", &["C2:D2"], false)).unwrap_err();
    assert!(across.contains("cell D2 is merged with the one to its left"), "{across}");
    let tall_header = book("from,to,traffic\n,,demand\na,b,2\nb,c,3", &["A1:A2", "B1:B2"], false);
    assert_eq!(demands(&tall_header), Ok(vec![2, 3]));
}

#[test]
fn a_number_cell_is_not_guessed_again() {
    let mut sheet = parts(&[("S", "id,x,y\na,1.125,TEXT\nb,2000,0.5")]);
    sheet[0].1 = sheet[0].1.replace("TEXT", "1.250");
    let with_comma = options(|o| o.decimal_mark = Some(','));
    let positions = read_positions(Cursor::new(archive(&sheet)), "f", &with_comma).unwrap();
    assert_eq!(positions.points, [[1.125, 1250.0, 0.0], [2000.0, 0.5, 0.0]]);
}
