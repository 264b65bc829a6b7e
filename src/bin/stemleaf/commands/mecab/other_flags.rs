//! MeCab's flags that change nothing here, and those that are not supported.

use anyhow::{Result, bail};

/// The grouping that every dictionary is read with.
const MAX_GROUPING_SIZE: u32 = 24;

#[derive(clap::Args)]
pub struct OtherFlags {
    // A line is never split, so any buffer is large enough.
    #[arg(short = 'b', long, hide = true)]
    input_buffer_size: Option<String>,
    #[arg(short = 'C', long, hide = true)]
    allocate_sentence: bool,
    // These two matter only to probabilities.
    #[arg(short, long, hide = true)]
    theta: Option<String>,
    #[arg(short, long, hide = true)]
    cost_factor: Option<String>,

    // Level 1 was once needed for -N, and level 2 is --marginal.
    #[arg(short, long, hide = true)]
    lattice_level: Option<u32>,
    #[arg(short = 'M', long, hide = true)]
    max_grouping_size: Option<u32>,
    #[arg(short, long, hide = true)]
    all_morphs: bool,
    #[arg(short, long, hide = true)]
    partial: bool,
    #[arg(short, long, hide = true)]
    marginal: bool,
    #[arg(short = 'P', long, hide = true)]
    dump_config: bool,
}

impl OtherFlags {
    pub fn check(&self) -> Result<()> {
        let wants_marginals = self.lattice_level.is_some_and(|level| level > 1);
        let regroups = (self.max_grouping_size).is_some_and(|size| size != MAX_GROUPING_SIZE);
        let refused = [
            (self.all_morphs, "-a (--all-morphs)"),
            (self.partial, "-p (--partial)"),
            (self.marginal, "-m (--marginal)"),
            (self.dump_config, "-P (--dump-config)"),
            (wants_marginals, "-l (--lattice-level) above 1"),
            (regroups, "-M (--max-grouping-size) other than 24"),
        ];
        match refused.iter().find(|(is_given, _)| *is_given) {
            Some((_, flag)) => bail!("{flag} is not supported; leave it out, or run MeCab itself"),
            None => Ok(()),
        }
    }
}
