//! Standing in for the `hunspell` command: its tokens, its reports and Ispell's pipe protocol.
//!
//! ```no_run
//! use stemleaf::ispell::{Mode, Options, Session};
//!
//! let mut options = Options::default();
//! options.mode = Mode::Pipe;
//! options.dictionaries = Some("en_US".into());
//! Session::new(options, drop)?.run(&[], &mut std::io::stdout(), drop)?;
//! # Ok::<(), stemleaf::Error>(())
//! ```

mod dictionaries;
mod environment;
mod lines;
mod options;
mod personal;
mod pipe;
mod reports;
mod session;
mod tokens;

pub use dictionaries::search_report;
pub use options::{Mode, Options};
pub use session::{BANNER, Session};
