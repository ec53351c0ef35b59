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
