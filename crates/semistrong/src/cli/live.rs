//! The line on a terminal that shows how far the work has come.

use indicatif::{ProgressBar, ProgressStyle};
use semistrong::{Options, Progress};
use std::io::{self, IsTerminal};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

const SPIN: Duration = Duration::from_millis(120);

/// Shows both bounds of a search, if standard error is a terminal. It clears when dropped.
#[derive(Default)]
pub struct LiveLine(Arc<Mutex<Option<ProgressBar>>>);

impl LiveLine {
    /// A line that is not shown yet, and options that report to it.
    pub fn following(options: Options) -> (Self, Options) {
        let line = Self::default();
        let shared = Self(line.0.clone());
        let report = move |progress| {
            if let (Some(bar), Progress::Bounds { lower, upper, .. }) = (&*shared.bar(), progress) {
                bar.set_message(format!(
                    "at least {lower}, at most {upper} colors; Ctrl-C prints the best found"
                ));
            }
        };
        (line, options.progress(report))
    }

    pub fn show(&self) {
        if io::stderr().is_terminal() {
            let style = ProgressStyle::with_template("{spinner} {elapsed} {msg}");
            let bar = ProgressBar::new_spinner().with_style(style.expect("the template is valid"));
            self.bar().insert(bar).enable_steady_tick(SPIN);
        }
    }

    pub fn clear(&self) {
        self.bar().take().inspect(|bar| bar.finish_and_clear());
    }

    fn bar(&self) -> MutexGuard<'_, Option<ProgressBar>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for LiveLine {
    fn drop(&mut self) {
        self.clear();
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
