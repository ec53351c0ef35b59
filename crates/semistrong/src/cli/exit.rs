//! Exit statuses, and Ctrl-C.

use semistrong_graph::Interrupt;
use std::process::ExitCode;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, OnceLock};

/// How a command ended, from best to worst. Bad usage or input is an error instead, with status 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    /// Status 0: answered, yes or no alike.
    Answered,
    /// Status 3: a limit or Ctrl-C came before the exact answer.
    Unfinished,
    /// Status 1: a check failed.
    CheckFailed,
}

impl From<Exit> for ExitCode {
    fn from(exit: Exit) -> Self {
        Self::from(match exit {
            Exit::Answered => 0,
            Exit::CheckFailed => 1,
            Exit::Unfinished => 3,
        })
    }
}

/// The flag that Ctrl-C and SIGTERM raise, from the first call on. A second Ctrl-C ends the program.
pub fn interrupt() -> &'static Interrupt {
    static FLAG: OnceLock<Interrupt> = OnceLock::new();
    FLAG.get_or_init(|| {
        use signal_hook::consts::{SIGINT, SIGTERM};
        let flag = Arc::new(AtomicBool::new(false));
        // Where a handler cannot be set, the signal keeps its default of ending the program.
        let _ = signal_hook::flag::register_conditional_shutdown(SIGINT, 3, flag.clone());
        for signal in [SIGINT, SIGTERM] {
            let _ = signal_hook::flag::register(signal, flag.clone());
        }
        flag.into()
    })
}
