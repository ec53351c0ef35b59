//! Checks the pieces of one proof on several threads, while the next ones are read.

use crate::meter::Meter;
use crate::rejection::Checked;
use semistrong_graph::Interrupt;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Mutex, PoisonError, mpsc};

/// So many pieces for each thread may be read and not yet checked, which bounds the memory.
const PIECES_PER_THREAD: usize = 4;
/// As much as a main thread has, since the searches are recursive.
const STACK_BYTES: usize = 8 << 20;

/// Checks each piece that `next` gives, until that has no more or one fails.
pub fn check_each<Piece: Send>(
    meter: &Meter,
    mut next: impl FnMut() -> Checked<Option<Piece>>,
    check: impl Fn(Piece, &Meter) -> Checked + Sync,
) -> Checked {
    let (cancel, threads) =
        (Interrupt::default(), if meter.threads() > 1 { meter.threads() } else { 0 });
    let ((deal, pieces), (report, reports)) = (mpsc::channel(), mpsc::channel());
    let pieces = Mutex::new(pieces);
    let take = || pieces.lock().unwrap_or_else(PoisonError::into_inner).recv().ok();
    std::thread::scope(|scope| {
        let start_thread = |_: &usize| {
            let (meter, report, take, check) = (meter.fork(&cancel), report.clone(), &take, &check);
            let work = move || {
                while let Some(piece) = take() {
                    let before = meter.steps();
                    let checked = catch_unwind(AssertUnwindSafe(|| check(piece, &meter)));
                    let _ = report
                        .send(checked.map(|checked| checked.map(|()| meter.steps() - before)));
                }
            };
            std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work).is_ok()
        };
        // Without a thread, this one checks the pieces itself.
        let window = PIECES_PER_THREAD * (0..threads).take_while(start_thread).count();
        let _cancel = CancelOnDrop(&cancel);
        // The threads end when this is dropped.
        let deal = deal;
        let (mut open, mut has_more) = (0, true);
        while has_more || open > 0 {
            if has_more && (open < window || window == 0) {
                match next()? {
                    Some(piece) if window == 0 => check(piece, meter)?,
                    Some(piece) => {
                        deal.send(piece).expect("the receiver outlives this scope");
                        open += 1;
                    }
                    None => has_more = false,
                }
                continue;
            }
            let checked = reports.recv().expect("this thread holds a sender");
            let steps = checked.unwrap_or_else(|panic| resume_unwind(panic))?;
            meter.spend(steps as usize)?;
            open -= 1;
        }
        Ok(())
    })
}

struct CancelOnDrop<'a>(&'a Interrupt);

impl Drop for CancelOnDrop<'_> {
    fn drop(&mut self) {
        self.0.raise();
    }
}
