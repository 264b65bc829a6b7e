//! Progress of long work, on standard error when that is a terminal.

use std::io::{self, IsTerminal, Read};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use stemleaf::Notice;

use crate::output;

/// Work that ends sooner than this shows nothing.
const DELAY: Duration = Duration::from_millis(400);
const TICK: Duration = Duration::from_millis(100);

/// A line that appears once the work has taken a while, and is erased when dropped.
pub struct Progress {
    meter: Meter,
    ticker: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Progress {
    pub fn start(activity: &'static str) -> Self {
        Self::start_if(true, activity)
    }

    /// For work that prints as it goes. Only when that goes to a file is the terminal surely free:
    /// behind a pipe may be a pager, or a program that keeps us as a co-process.
    pub fn beside_output(activity: &'static str) -> Self {
        Self::start_if(output::goes_to_file(), activity)
    }

    pub fn start_if(wanted: bool, activity: &'static str) -> Self {
        let mut progress = Self {
            meter: Meter {
                bar: ProgressBar::hidden(),
            },
            ticker: None,
        };
        progress.meter.go_on_to(activity);
        if wanted && io::stderr().is_terminal() {
            let bar = progress.meter.bar.clone();
            let (stop, stopped) = mpsc::channel();
            // Nothing is ever sent: dropping `stop` ends the wait at once.
            let waited = move |time| stopped.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
            let ticker = thread::Builder::new().spawn(move || {
                if waited(DELAY) {
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                    while waited(TICK) {
                        bar.tick();
                    }
                }
            });
            progress.ticker = ticker.ok().map(|ticker| (stop, ticker));
        }
        progress
    }

    pub fn meter(&self) -> &Meter {
        &self.meter
    }
}

/// The handle through which work, on any thread, updates its [`Progress`].
#[derive(Clone)]
pub struct Meter {
    bar: ProgressBar,
}

impl Meter {
    /// Shows how much of `input` has been read, out of `bytes` if that is known.
    pub fn track<R: Read>(&self, input: R, bytes: Option<u64>) -> impl Read + use<R> {
        self.expect_bytes(bytes);
        self.bar.wrap_read(input)
    }

    /// Shows what the library tells of its work.
    pub fn listener(&self) -> impl FnMut(Notice) + use<> {
        let meter = self.clone();
        let mut is_reading = false;
        move |notice| {
            let was_reading = std::mem::take(&mut is_reading);
            match notice {
                Notice::Reading { done, total, .. } => {
                    if !was_reading {
                        meter.bar.set_message("reading");
                        meter.expect_bytes(total);
                    }
                    meter.bar.set_position(done);
                    is_reading = true;
                }
                Notice::Writing => meter.go_on_to("writing"),
                Notice::Warning { message, .. } => meter.warn(vec![message]),
                _ => meter.go_on_to("compiling"),
            }
        }
    }

    fn expect_bytes(&self, bytes: Option<u64>) {
        self.bar.set_length(bytes.unwrap_or(0));
        self.set_template(match bytes {
            Some(_) => "{spinner} {msg} {bar:30} {bytes} of {total_bytes}, {elapsed}",
            None => "{spinner} {msg} {bytes}, {elapsed}",
        });
    }

    /// Starts a step whose length is not known.
    pub fn go_on_to(&self, activity: &'static str) {
        self.bar.set_message(activity);
        self.set_template("{spinner} {msg}, {elapsed}");
    }

    pub fn warn(&self, warnings: Vec<String>) {
        for warning in warnings {
            self.bar.suspend(|| output::report_warning(&warning));
        }
    }

    fn set_template(&self, template: &str) {
        let style = ProgressStyle::with_template(template).expect("our templates are valid");
        self.bar.set_style(style);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((stop, ticker)) = self.ticker.take() {
            drop(stop);
            let _ = ticker.join();
        }
        self.meter.bar.finish_and_clear();
    }
}
