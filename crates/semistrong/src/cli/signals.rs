//! Ctrl-C and SIGTERM.
//!
//! They ask a search to print its best. They end any other command, and so does a second Ctrl-C.
//! A handler may only set flags, so a thread watches those, and removes unfinished files first.

use super::exit::Exit;
use semistrong::Interrupt;
use semistrong::files::OutputFile;
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::Duration;

/// How often a thread that waits looks for a signal.
pub const POLL: Duration = Duration::from_millis(10);
/// How long a command with nothing to save may take to stop by itself.
const GRACE: Duration = Duration::from_millis(500);

static IS_SEARCHING: AtomicBool = AtomicBool::new(false);
static HAS_NOTHING_TO_SAVE: AtomicBool = AtomicBool::new(false);

struct Handlers {
    interrupt: Interrupt,
    last_signal: Arc<AtomicUsize>,
}

fn handlers() -> &'static Handlers {
    static HANDLERS: OnceLock<Handlers> = OnceLock::new();
    HANDLERS.get_or_init(|| {
        let [raised, ctrl_c] = [(); 2].map(|()| Arc::new(AtomicBool::new(false)));
        let last_signal = Arc::new(AtomicUsize::new(0));
        let watched = ctrl_c.clone();
        // Without the thread, or where a handler cannot be set, a signal ends the program at once.
        if thread::Builder::new().spawn(move || watch(&watched)).is_ok() {
            let _ = flag::register(SIGINT, ctrl_c);
            for signal in [SIGINT, SIGTERM] {
                let _ = flag::register_usize(signal, last_signal.clone(), signal as usize);
                let _ = flag::register(signal, raised.clone());
            }
        }
        Handlers { interrupt: raised.into(), last_signal }
    })
}

fn watch(ctrl_c: &AtomicBool) {
    while handlers().last_signal.load(SeqCst) == 0 {
        thread::sleep(POLL);
    }
    die_if_signaled();
    ctrl_c.store(false, SeqCst);
    let mut waited = Duration::ZERO;
    while !ctrl_c.load(SeqCst) && (waited < GRACE || !HAS_NOTHING_TO_SAVE.load(SeqCst)) {
        thread::sleep(POLL);
        waited += POLL;
    }
    OutputFile::discard_all();
    low_level::exit(Exit::Unfinished.code().into());
}

/// From now on, a signal that ends the program leaves no unfinished file.
pub fn guard_files() {
    handlers();
}

/// Ends a command that does not search, if a signal has come. Ctrl-C also ends the writer of its
/// input, so a file must pass here before it counts as whole.
pub fn die_if_signaled() {
    let signal = handlers().last_signal.load(SeqCst);
    if signal != 0 && !IS_SEARCHING.load(SeqCst) {
        OutputFile::discard_all();
        let _ = low_level::emulate_default_handler(signal as i32);
    }
}

/// The flag that a signal raises. From the first call on, the command is left to end by itself.
pub fn interrupt() -> &'static Interrupt {
    if !IS_SEARCHING.load(SeqCst) {
        IS_SEARCHING.store(true, SeqCst);
    }
    &handlers().interrupt
}

/// As [`interrupt`], for a command that is ended if it takes long to stop, as on a silent pipe.
pub fn interrupt_with_deadline() -> &'static Interrupt {
    HAS_NOTHING_TO_SAVE.store(true, SeqCst);
    interrupt()
}
