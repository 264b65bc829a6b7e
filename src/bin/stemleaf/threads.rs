//! Sharing work among threads without changing its output.

use std::io::{self, Write};
use std::sync::mpsc::{SyncSender, sync_channel};
use std::thread;

use anyhow::{Context, Result};

use crate::output::Output;

/// How many buffers of output a thread may get ahead by. It bounds memory when answers are huge.
const BUFFERS_AHEAD: usize = 64;

/// Runs `work` on each part, all at once. The output, and the first error, are those of running
/// the parts in order.
pub fn in_order<T: Send>(
    mut parts: impl Iterator<Item = T>,
    out: &mut Output,
    work: impl Fn(T, &mut Output) -> Result<()> + Sync,
) -> Result<()> {
    let Some(first) = parts.next() else {
        return Ok(());
    };
    let (work, look) = (&work, out.look());
    thread::scope(|scope| {
        let mut others = Vec::new();
        for part in parts {
            let (sender, receiver) = sync_channel(BUFFERS_AHEAD);
            let job = move || Output::run(&mut Channel(sender), look, |out| work(part, out));
            let spawned = thread::Builder::new().spawn_scoped(scope, job);
            let thread = spawned.context("cannot start a thread; ask for fewer with --threads")?;
            others.push((receiver, thread));
        }
        work(first, out)?;
        // An early return drops the receivers, which stops the threads that are still at work.
        for (receiver, thread) in others {
            (receiver.iter()).try_for_each(|bytes| out.pass_on(&bytes))?;
            (thread.join()).unwrap_or_else(|panic| std::panic::resume_unwind(panic))?;
        }
        Ok(())
    })
}

struct Channel(SyncSender<Vec<u8>>);

impl Write for Channel {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let sent = self.0.send(bytes.to_vec());
        sent.map_or(Err(io::ErrorKind::BrokenPipe.into()), |()| Ok(bytes.len()))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
