//! The commands, one to a file. The comment on each one's `Args` is its help.

mod analyze;
mod build;
mod check;
mod complete;
mod completions;
mod evaluate;
mod explain;
mod export;
mod fuzzy;
mod get;
mod hunspell;
mod hyphenate;
mod inflect;
mod info;
mod learn;
mod lemmatize;
mod list;
mod man;
mod mecab;
mod ordinal;
mod prefixes;
mod segment;
mod suggest;
mod update;
mod verify;

use std::process::ExitCode;

#[derive(clap::Subcommand)]
pub enum Command {
    Analyze(analyze::Args),
    Lemmatize(lemmatize::Args),
    Inflect(inflect::Args),
    Check(check::Args),
    Segment(segment::Args),
    Suggest(suggest::Args),
    Hyphenate(hyphenate::Args),
    Prefixes(prefixes::Args),
    Get(get::Args),
    Complete(complete::Args),
    Fuzzy(fuzzy::Args),
    Ordinal(ordinal::Args),
    Explain(explain::Args),
    List(list::Args),
    Build(build::Args),
    Update(update::Args),
    Learn(learn::Args),
    Evaluate(evaluate::Args),
    Export(export::Args),
    Info(info::Args),
    Verify(verify::Args),
    Hunspell(hunspell::Args),
    Mecab(mecab::Args),
    Completions(completions::Args),
    Man(man::Args),
}

impl Command {
    /// `program` gives the description of all the commands.
    pub fn run(self, program: fn() -> clap::Command) -> anyhow::Result<ExitCode> {
        let done = match self {
            Self::Analyze(args) => args.run(),
            Self::Lemmatize(args) => args.run(),
            Self::Inflect(args) => args.run(),
            Self::Check(args) => return args.run(),
            Self::Segment(args) => args.run(),
            Self::Suggest(args) => args.run(),
            Self::Hyphenate(args) => args.run(),
            Self::Prefixes(args) => args.run(),
            Self::Get(args) => args.run(),
            Self::Complete(args) => args.run(),
            Self::Fuzzy(args) => args.run(),
            Self::Ordinal(args) => args.run(),
            Self::Explain(args) => args.run(),
            Self::List(args) => args.run(),
            Self::Build(args) => args.run(),
            Self::Update(args) => args.run(),
            Self::Learn(args) => args.run(),
            Self::Evaluate(args) => args.run(),
            Self::Export(args) => args.run(),
            Self::Info(args) => args.run(),
            Self::Verify(args) => args.run(),
            Self::Hunspell(args) => return Ok(args.run()),
            Self::Mecab(args) => return args.run(),
            Self::Completions(args) => args.run(program()),
            Self::Man(args) => args.run(program()),
        };
        done.map(|()| ExitCode::SUCCESS)
    }
}
