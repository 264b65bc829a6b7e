//! Sharing work among threads without changing its output.
//!
//! One thread deals pieces of input to the workers in turn, and the calling thread collects their
//! output in the same turn. Every queue is bounded, so memory is too, however large the answers.

use std::io::{self, Write};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::thread;

use anyhow::{Context, Result};

use crate::output::{Closed, Look, Output};

const PIECES_AHEAD: usize = 4;
const BUFFERS_AHEAD: usize = 64;
const NO_THREAD: &str = "cannot start a thread; ask for fewer with --threads";

/// A piece of input, the error that ended the input, or `None` for the end of the work.
type Task<P> = Option<Result<P>>;

enum WorkerReport {
    Output(Vec<u8>),
    Finished(Result<()>),
}

/// Has `workers` answer the pieces that `deal` hands out. The output, and the first error, are
/// those of answering the pieces in order. Output is written as soon as its turn comes.
pub fn in_order<P: Send + 'static, W: FnMut(P, &mut Output) -> Result<()> + Send>(
    deal: impl FnOnce(&mut Dealer<P>) -> Result<()> + Send + 'static,
    workers: Vec<W>,
    out: &mut Output,
) -> Result<()> {
    thread::scope(|scope| {
        let mut queues = WorkerQueues(Vec::new());
        let mut reports = Vec::new();
        let look = out.look();
        for worker in workers {
            let (queue, tasks) = sync_channel(PIECES_AHEAD);
            let (reporter, report) = sync_channel(BUFFERS_AHEAD);
            let job = move || work(worker, &tasks, Reporter(reporter), look);
            thread::Builder::new()
                .spawn_scoped(scope, job)
                .context(NO_THREAD)?;
            queues.0.push(queue);
            reports.push(report);
        }
        let mut dealer = Dealer {
            queues: queues.0.clone(),
            turn: 0,
        };
        // Never joined: after an error it may be waiting for input that will not come.
        let job = move || deal(&mut dealer).or_else(|error| dealer.send(Some(Err(error))));
        thread::Builder::new().spawn(job).context(NO_THREAD)?;
        collect(&reports, out)
    })
}

fn collect(reports: &[Receiver<WorkerReport>], out: &mut Output) -> Result<()> {
    let mut turn = 0;
    while let Ok(report) = reports[turn].recv() {
        match report {
            WorkerReport::Output(bytes) => out.pass_on(&bytes)?,
            WorkerReport::Finished(result) => {
                result?;
                // The next piece was dealt to the next worker.
                turn = (turn + 1) % reports.len();
            }
        }
    }
    Ok(())
}

fn work<P>(
    mut worker: impl FnMut(P, &mut Output) -> Result<()>,
    tasks: &Receiver<Task<P>>,
    mut reporter: Reporter,
    look: Look,
) {
    while let Ok(Some(piece)) = tasks.recv() {
        let result = Output::run(&mut reporter, look, |out| worker(piece?, out));
        if reporter.0.send(WorkerReport::Finished(result)).is_err() {
            return;
        }
    }
}

pub struct Dealer<P> {
    queues: Vec<SyncSender<Task<P>>>,
    turn: usize,
}

impl<P> Dealer<P> {
    pub fn give(&mut self, piece: P) -> Result<()> {
        self.send(Some(Ok(piece)))
    }

    fn send(&mut self, task: Task<P>) -> Result<()> {
        let queue = &self.queues[self.turn];
        self.turn = (self.turn + 1) % self.queues.len();
        queue.send(task).map_err(|_| Closed.into())
    }
}

impl<P> Drop for Dealer<P> {
    /// The worker whose turn is next stops, and with it the collecting.
    fn drop(&mut self) {
        let _ = self.send(None);
    }
}

/// Wakes the idle workers when the collecting ends. A busy one finds that nobody takes its report.
struct WorkerQueues<P>(Vec<SyncSender<Task<P>>>);

impl<P> Drop for WorkerQueues<P> {
    fn drop(&mut self) {
        for queue in &self.0 {
            let _ = queue.try_send(None);
        }
    }
}

struct Reporter(SyncSender<WorkerReport>);

impl Write for Reporter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let sent = self.0.send(WorkerReport::Output(bytes.to_vec()));
        match sent {
            Ok(()) => Ok(bytes.len()),
            // The collecting has ended, which to a worker is a closed output.
            Err(_) => Err(io::ErrorKind::BrokenPipe.into()),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
