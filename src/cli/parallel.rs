//! Works on many files at once, and prints as if they had come one after the other.
//!
//! Each file has a short channel of its own, and those wait in a short queue. A worker that is
//! ahead of the printing blocks, so memory does not grow with the files or with their output.

use std::iter::repeat_n;
use std::num::NonZero;
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::sync::{Arc, Mutex};
use std::thread;

use super::failure::Failure;
use super::output::Output;
use super::progress::{INTERVAL, Progress};
use super::sink::{Piece, Sink};

const PIECES_PER_FILE: usize = 16;
const FILES_PER_WORKER: usize = 4;
/// As much as the main thread has on Linux and macOS.
const STACK_BYTES: usize = 8 << 20;

/// Calls `work` with each number below `jobs`. A job that fails is reported, and the others go on.
pub fn for_each(
    jobs: usize,
    output: &mut Output,
    work: impl Fn(usize, &mut Output) -> Result<(), Failure> + Sync,
) -> Result<(), Failure> {
    let (workers, json) = (thread::available_parallelism().map_or(1, NonZero::get).min(jobs), output.json);
    let (enqueue, queue) = sync_channel(workers * FILES_PER_WORKER);
    // Each worker holds a share, so that the queue ends with the last of them.
    let waiting = Arc::new(Mutex::new((0..jobs, enqueue)));
    let next = move || {
        // Under one lock, so that the queue is in the order of the jobs.
        let (jobs, enqueue) = &mut *waiting.lock().ok()?;
        let (job, (sender, receiver)) = (jobs.next()?, sync_channel(PIECES_PER_FILE));
        enqueue.send(receiver).ok()?;
        Some((job, Output::new(Sink::Worker(sender), json)))
    };
    let work = &work;
    let worker = move || {
        while let Some((job, mut output)) = next() {
            work(job, &mut output).or_else(|failure| output.give_up(failure))?;
            output.flush()?;
        }
        Ok::<(), Failure>(())
    };
    thread::scope(|threads| {
        let start =
            |worker| thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(threads, worker).ok();
        let started = repeat_n(worker, workers).map_while(start).count();
        match started {
            0 if workers > 0 => Err(Failure::new("cannot start a thread")),
            _ => print_in_order(queue, jobs, output),
        }
    })
}

/// It takes the queue, so that the workers stop when it returns.
fn print_in_order(
    queue: Receiver<Receiver<Piece>>,
    total: usize,
    output: &mut Output,
) -> Result<(), Failure> {
    let mut progress = Progress::new(total);
    for (done, pieces) in queue.iter().enumerate() {
        loop {
            progress.show(done);
            match pieces.recv_timeout(INTERVAL) {
                Ok(piece) => {
                    progress.make_way(matches!(piece, Piece::Results(_)));
                    output.forward(piece)?;
                }
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => break,
            }
        }
    }
    Ok(())
}
