//! The commands, one to a file. The comment on each one's `Args` is its help.

mod build;
mod complete;
mod explain;
mod export;
mod get;
mod info;
mod prefixes;
mod verify;

#[derive(clap::Subcommand)]
pub enum Command {
    Prefixes(prefixes::Args),
    Get(get::Args),
    Complete(complete::Args),
    Explain(explain::Args),
    Build(build::Args),
    Export(export::Args),
    Info(info::Args),
    Verify(verify::Args),
}

impl Command {
    pub fn run(self) -> anyhow::Result<()> {
        match self {
            Self::Prefixes(args) => args.run(),
            Self::Get(args) => args.run(),
            Self::Complete(args) => args.run(),
            Self::Explain(args) => args.run(),
            Self::Build(args) => args.run(),
            Self::Export(args) => args.run(),
            Self::Info(args) => args.run(),
            Self::Verify(args) => args.run(),
        }
    }
}
