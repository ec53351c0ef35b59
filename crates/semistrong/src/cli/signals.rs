//! Ctrl-C, SIGTERM, and the other signals with which a system ends a job.
//!
//! They ask a search to print its best. They end any other command, and so does a second Ctrl-C.
//! A handler may only set flags, so a thread watches those, and removes unfinished files first.

use super::exit::Exit;
use semistrong::Interrupt;
use semistrong::files::OutputFile;
use signal_hook::consts::*;
use signal_hook::{flag, low_level};
use std::ffi::c_int;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::Duration;

/// How often a thread that waits looks for a signal.
pub const POLL: Duration = Duration::from_millis(10);
/// How long a command with nothing to save may take to stop by itself.
const GRACE: Duration = Duration::from_millis(500);

/// Besides the first two, a closed terminal, a limit on processor time, and schedulers' warnings.
#[cfg(unix)]
const ENDING: &[c_int] = &[SIGINT, SIGTERM, SIGHUP, SIGXCPU, SIGUSR1, SIGUSR2, SIGALRM];
#[cfg(not(unix))]
const ENDING: &[c_int] = &[SIGINT, SIGTERM];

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
            // nohup and a shell's background jobs are started with a signal ignored, and mean it.
            for &signal in ENDING.iter().filter(|&&signal| !is_ignored(signal)) {
                if signal == SIGINT {
                    let _ = flag::register(signal, ctrl_c.clone());
                }
                let _ = flag::register_usize(signal, last_signal.clone(), signal as usize);
                let _ = flag::register(signal, raised.clone());
            }
        }
        Handlers { interrupt: raised.into(), last_signal }
    })
}

#[cfg(unix)]
#[expect(unsafe_code, reason = "no crate offers a safe look at a signal's disposition")]
fn is_ignored(signal: c_int) -> bool {
    // SAFETY: All zeros is a valid `sigaction`, and without a new action the call only fills it in.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}

#[cfg(not(unix))]
fn is_ignored(_: c_int) -> bool {
    false
}

/// Makes a write past `ulimit -f` an error like a full disk, instead of the end of the program.
pub fn survive_file_size_limit() {
    #[cfg(unix)]
    let _ = flag::register(SIGXFSZ, Arc::default());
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
