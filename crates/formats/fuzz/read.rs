//! Feeds one reader, named by `FUZZ_FORMAT`: a format, `positions`, or `detect` for detection.

#![no_main]

use semistrong_formats::{Format, ReadOptions, Reader, read_positions, write_graph};
use std::io::{Cursor, Write};
use std::sync::LazyLock;

static TARGET: LazyLock<String> =
    LazyLock::new(|| std::env::var("FUZZ_FORMAT").unwrap_or_default());

fn assert_printable(message: &impl ToString) {
    assert!(!message.to_string().contains(char::is_control), "{:?}", message.to_string());
}

/// A workbook whose sheet, and then its shared strings and styles, are the pieces of `bytes` between
/// zero bytes. Mutations of a whole archive would only ever fail its checksums.
fn workbook(bytes: &[u8]) -> Vec<u8> {
    let relation = |kind: &str, target: &str| {
        let kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        format!(
            r#"<Relationships><Relationship Id="r" Type="{kinds}/{kind}" Target="{target}"/></Relationships>"#
        )
    };
    let (root, sheet) =
        (relation("officeDocument", "xl/workbook.xml"), relation("worksheet", "worksheets/s.xml"));
    let fixed: [(_, &[u8]); 3] = [
        ("_rels/.rels", root.as_bytes()),
        ("xl/_rels/workbook.xml.rels", sheet.as_bytes()),
        ("xl/workbook.xml", br#"<workbook><sheets><sheet name="s" r:id="r"/></sheets></workbook>"#),
    ];
    let names = ["xl/worksheets/s.xml", "xl/sharedStrings.xml", "xl/styles.xml"];
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored =
        zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, content) in fixed.into_iter().chain(names.into_iter().zip(bytes.split(|&b| b == 0)))
    {
        zip.start_file(name, stored).unwrap();
        zip.write_all(content).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Counts in the millions are within the limits, and would only slow the search.
    if bytes
        .chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit())
        .any(|run| (6..9).contains(&run.len()))
    {
        return;
    }
    let content = if *TARGET == "xlsx" { workbook(bytes) } else { bytes.to_vec() };
    let (input, mut options) = (Cursor::new(content), ReadOptions::default());
    (options.format, options.labels) = (TARGET.parse().ok(), bytes.len() % 2 == 1);
    if *TARGET == "positions" {
        match read_positions(input, "f", &options) {
            Ok(positions) => assert!(positions.points.as_flattened().iter().all(|x| !x.is_nan())),
            Err(error) => assert_printable(&error),
        }
        return;
    }
    for parsed in
        Reader::new(input, "f", &options).inspect_err(assert_printable).into_iter().flatten()
    {
        let Ok(parsed) = parsed.inspect_err(assert_printable) else { return };
        parsed.warnings.iter().for_each(assert_printable);
        let graph = &parsed.graph.graph;
        if graph.vertex_count() > 1000 {
            return;
        }
        // Names that are not distinct would merge vertices on the way back.
        let mut json = Vec::new();
        write_graph(&parsed.graph, None, Format::Json, &mut json).unwrap();
        let back = Reader::new(Cursor::new(json), "f", &ReadOptions::default())
            .unwrap()
            .next()
            .unwrap()
            .unwrap()
            .graph
            .graph;
        assert_eq!(
            (back.vertex_count(), back.edge_count()),
            (graph.vertex_count(), graph.edge_count())
        );
    }
});
