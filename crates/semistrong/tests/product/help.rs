//! `--help`, `completions` and `man`.

use crate::support::{Folder, run};

#[test]
fn the_groups_of_the_help_list_every_command() {
    let (help, script) = (run("--help", "").text(), run("completions fish", "").text());
    let offered = script.lines().filter(|line| line.contains("_needs_command\" -f -a"));
    let commands: Vec<_> = offered.filter_map(|line| line.split('"').nth(3)).collect();
    assert!(commands.contains(&"solve") && help.contains("Check an answer:\n  verify"));
    for command in commands.into_iter().filter(|&command| command != "help") {
        assert_eq!(help.matches(&format!("\n  {command} ")).count(), 1, "{command}");
    }
}

#[test]
fn completions_know_the_commands_and_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = run(&format!("completions {shell}"), "").text();
        assert!(script.contains("schedule") && script.contains("compare-strong"), "{shell}");
    }
}

#[test]
fn man_pages_have_the_flags_families_and_examples() {
    let folder = Folder::with(&[("file", "")]);
    folder.run("man pages", "").exits(0);
    let page = |name: &str| folder.read(&format!("pages/{name}.1")).replace("\\-", "-");
    assert!(page("semistrong").contains("semistrong-schedule(1)"));
    assert!(page("semistrong-gadget-check").contains("--terminals"));
    assert!(page("semistrong-generate").contains("kneser\\fR N K\n"));
    assert!(page("semistrong-solve").contains(".nf\n"));
    folder.run("man file", "").fails(2, "cannot create file");
}
