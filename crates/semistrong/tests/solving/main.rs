//! The commands that solve graphs and check answers, as a user runs them.

mod certificates;
mod others;
mod outputs;
#[cfg(unix)]
mod signals;
mod solve;
mod statuses;
#[path = "../support/mod.rs"]
mod support;
mod verify;

use serde_json::Value;

fn lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// A graph whose bounds stay apart for far longer than any test waits.
fn hard_graph() -> String {
    support::generated("gnp 60 0.5 --seed 1")
}
