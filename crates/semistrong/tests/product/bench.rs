use crate::support::{Folder, lines, run};

#[test]
fn names_stay_text_in_each_table() {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("graphs")).unwrap();
    folder.write("graphs/=a_1%,b.g6", "Bw\nCF\n");
    let row = |style: &str, line: usize| {
        folder
            .run(&format!("bench graphs --table {style}"), "")
            .text()
            .lines()
            .nth(line)
            .unwrap()
            .to_owned()
    };
    assert!(
        row("markdown", 2).starts_with(r"| =a\_1%,b.g6 | 3 | 3 | 2 | 3 | 3 | optimal | clique |")
    );
    assert!(row("csv", 2).starts_with("\"'=a_1%,b.g6#2\",4,3,3,3,3,optimal,degree,"));
    assert!(row("latex", 4).starts_with(r"=a\_1\%,b.g6 & 3 & 3"));
    let partly = folder.run("bench missing graphs --json", "").fails(2, "1 of the 2 files");
    assert_eq!(partly.stdout.lines().count(), 2);
}

#[test]
fn a_pipe_gets_a_row_for_each_graph() {
    let rows = lines(&run("bench - --json", "Bw\nCF\nC~\n").text());
    let rows: Vec<_> =
        rows.iter().map(|row| (row["graph"].as_str(), row["upper"].as_u64())).collect();
    assert_eq!(
        rows,
        [("-", 3), ("-#2", 3), ("-#3", 6)].map(|(name, index)| (Some(name), Some(index)))
    );
}
