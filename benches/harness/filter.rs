//! The command line: words that narrow a run to some data, workloads or peers.

use std::fmt;

use super::Result;

/// The words that a benchmark accepts.
pub struct Plan {
    pub data: &'static [&'static str],
    pub workloads: &'static [&'static str],
    pub peers: &'static [&'static str],
    pub flags: &'static [&'static str],
}

impl Plan {
    fn kinds(&self) -> [(&'static str, &'static [&'static str]); 4] {
        [
            ("data", self.data),
            ("workloads", self.workloads),
            ("peers", self.peers),
            ("flags", self.flags),
        ]
    }
}

impl fmt::Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = env!("CARGO_CRATE_NAME");
        writeln!(f, "usage: cargo bench --bench {name} -- [WORD]...")?;
        write!(
            f,
            "Naming some data, workloads or peers leaves out the rest of that kind."
        )?;
        for (kind, words) in self.kinds() {
            if !words.is_empty() {
                write!(f, "\n  {kind:<10} {}", words.join(" "))?;
            }
        }
        Ok(())
    }
}

/// The part of a [`Plan`] that was asked for.
pub struct Filter {
    pub data: Vec<&'static str>,
    pub workloads: Vec<&'static str>,
    pub peers: Vec<&'static str>,
    pub flags: Vec<&'static str>,
}

impl Filter {
    pub fn parse(plan: &Plan, words: &[String]) -> Result<Self> {
        let known = |word: &str| plan.kinds().iter().any(|(_, all)| all.contains(&word));
        if let Some(word) = words.iter().find(|word| !known(word)) {
            return Err(format!("unknown word {word:?}\n{plan}").into());
        }
        let named = |all: &[&'static str]| -> Vec<_> {
            let given = |name: &&str| words.iter().any(|word| word == name);
            all.iter().copied().filter(given).collect()
        };
        let named_or_all = |all: &[&'static str]| match named(all) {
            none if none.is_empty() => all.to_vec(),
            some => some,
        };
        Ok(Self {
            data: named_or_all(plan.data),
            workloads: named_or_all(plan.workloads),
            peers: named_or_all(plan.peers),
            flags: named(plan.flags),
        })
    }
}
