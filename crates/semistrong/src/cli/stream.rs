//! Prints the results for a stream of graphs as they come.

use super::exit::{ClosedPipe, Exit};
use super::live::LiveLine;
use super::output::Output;
use anyhow::{Result, ensure};
use semistrong::files::Loaded;
use semistrong::stream::{self, Event};
use semistrong::{Error, Graph, Options};
use std::io::Write;

/// Runs a worker on each graph, and `print` on the results in order. It flushes `out`, which is all
/// that a standard stream needs.
///
/// If `out` is closed before the end, the error is a [`ClosedPipe`] with the status so far.
pub fn run<T, W, R>(
    inputs: impl Iterator<Item = Result<T, Error>> + Send + 'static,
    options: Options,
    out: &mut Output,
    new_worker: impl Fn(&Options) -> W + Sync,
    mut print: impl FnMut(&mut Output, &T, R) -> Result<Exit>,
) -> Result<Exit>
where
    T: AsRef<Graph> + Send + 'static,
    W: FnMut(&T) -> Result<R>,
    R: Send,
{
    let ((live, options), mut exit) = (LiveLine::following(options), Exit::Answered);
    let ended =
        stream::run_on_inputs(inputs.map(|input| Ok(input?)), &options, new_worker, |event| {
            if !matches!(event, Event::Done(..)) {
                out.flush()?;
            }
            ensure!(!out.is_closed(), ClosedPipe(exit));
            match event {
                Event::Alone => live.show(),
                Event::Done(input, result) => {
                    live.clear();
                    exit = exit.max(print(out, &input, result)?);
                }
                _ => {}
            }
            Ok(())
        });
    out.flush()?;
    Ok(if ended? { exit } else { exit.max(Exit::Unfinished) })
}

/// As [`run`], on standard output and for work that keeps nothing from graph to graph.
pub fn each<R: Send>(
    inputs: impl Iterator<Item = Result<Loaded, Error>> + Send + 'static,
    options: Options,
    work: impl Fn(&Graph, &Options) -> Result<R> + Sync,
    print: impl FnMut(&mut Output, &Loaded, R) -> Result<Exit>,
) -> Result<Exit> {
    each_into(inputs, options, &mut Output::stdout(), work, print)
}

/// As [`each`], on any output.
pub fn each_into<R: Send>(
    inputs: impl Iterator<Item = Result<Loaded, Error>> + Send + 'static,
    options: Options,
    out: &mut Output,
    work: impl Fn(&Graph, &Options) -> Result<R> + Sync,
    print: impl FnMut(&mut Output, &Loaded, R) -> Result<Exit>,
) -> Result<Exit> {
    let new_worker = |options: &Options| {
        let (work, options) = (&work, options.clone());
        move |input: &Loaded| work(&input.graph, &options)
    };
    run(inputs, options, out, new_worker, print)
}
