//! `--help` and `completions`.

use crate::support::run;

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
