//! The line on a terminal that shows how far the work has come.

use indicatif::{ProgressBar, ProgressStyle};
use semistrong_solve::Options;
use std::io::{self, IsTerminal};
use std::sync::Arc;
use std::time::Duration;

/// Shows both bounds of a search, and clears when dropped.
pub struct LiveLine(Option<ProgressBar>);

impl LiveLine {
    /// Follows the search that `options` will steer, if standard error is a terminal.
    pub fn follow(options: &mut Options) -> Self {
        if !io::stderr().is_terminal() {
            return Self(None);
        }
        let style = ProgressStyle::with_template("{spinner} {elapsed} {msg}");
        let bar = ProgressBar::new_spinner()
            .with_style(style.unwrap_or_else(|_| ProgressStyle::default_spinner()));
        bar.enable_steady_tick(Duration::from_millis(120));
        let shared = bar.clone();
        options.progress = Some(Arc::new(move |lower, upper| {
            shared.set_message(format!(
                "at least {lower}, at most {upper} colors; Ctrl-C prints the best found"
            ));
        }));
        Self(Some(bar))
    }
}

impl Drop for LiveLine {
    fn drop(&mut self) {
        if let Some(bar) = &self.0 {
            bar.finish_and_clear();
        }
    }
}

/// A line on standard error, if that is a terminal, which counts `things` and clears when dropped.
pub fn progress(things: &str, total: Option<u64>) -> ProgressBar {
    let (bar, count) = match total {
        Some(total) => (ProgressBar::new(total), "{bar:30} {human_pos}/{human_len}"),
        None => (ProgressBar::no_length(), "{human_pos}"),
    };
    let style = ProgressStyle::with_template(&format!("{count} {things} in {{elapsed}} {{msg}}"));
    bar.with_style(style.expect("the template is valid"))
}
