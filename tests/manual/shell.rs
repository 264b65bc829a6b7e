//! A reader's shell: a terminal, an empty folder, and `stemleaf` on the path.

use std::env;
use std::path::Path;
use std::process::Command;

use crate::kit::Folder;
use crate::screen::screen_of;

/// How the line ends that only the first use of a dictionary prints. The manual leaves it out.
const FIRST_USE: &str = "into the cache; later runs start at once.";

pub struct Shell<'c> {
    pub folder: Folder,
    pub cache: &'c Path,
}

impl Shell<'_> {
    /// Runs `line`, and checks that it succeeds and that the terminal then has `shown`, if given.
    pub fn check(&self, line: &str, shown: Option<&str>) -> Result<(), String> {
        let (status, screen) = screen_of(self.command(line));
        let screen = tidy(&screen);
        let says = |start| screen.lines().any(|line| line.starts_with(start));
        let status_fits = match status.code() {
            Some(0) => true,
            Some(1) => line.contains("stemleaf check"),
            Some(2) => shown.is_some() && says("error:"),
            _ => false,
        };
        match shown.map(tidy) {
            _ if !status_fits => Err(format!("ends with {status}\n{screen}")),
            Some(shown) if shown != screen => Err(format!("prints\n{screen}\nand not\n{shown}")),
            // A pipeline's status is that of its last command alone.
            None if says("error:") || says("warning:") => Err(format!("complains\n{screen}")),
            _ => Ok(()),
        }
    }

    fn command(&self, line: &str) -> Command {
        let stemleaf = self.folder.command("");
        let built = Path::new(stemleaf.get_program()).parent().unwrap();
        let mut path: Vec<_> = env::split_paths(&env::var_os("PATH").unwrap()).collect();
        path.insert(0, built.into());

        let mut shell = Command::new("sh");
        shell.args(["-c", line]).env_clear();
        shell.current_dir(self.folder.path(""));
        let own_folders = stemleaf.get_envs();
        shell.envs(own_folders.filter_map(|(name, value)| Some((name, value?))));
        shell.env("PATH", env::join_paths(path).unwrap());
        shell.env("XDG_CACHE_HOME", self.cache);
        // A dumb terminal gets the same columns, but neither colours nor progress.
        shell.env("TERM", "dumb");
        shell
    }
}

/// Leaves out what a page cannot show: spaces at the end of a line, and empty lines at the end.
fn tidy(screen: &str) -> String {
    let lines = screen.lines().filter(|line| !line.ends_with(FIRST_USE));
    let lines: Vec<_> = lines.map(|line| line.trim_end_matches(' ')).collect();
    lines.join("\n").trim_end_matches('\n').into()
}
