//! The command, run as a user would run it.

mod drawings;
mod endings;
mod flags;
mod packing;
mod planes;
mod queries;
mod shapes_files;
#[cfg(target_os = "linux")]
mod signals;
mod subcommands;
mod warnings;

use std::fs;
use std::process::{Command, Output};

use nonoverlap::Paving;
use tempfile::TempDir;

/// Two off-centre discs. Their overlap set is the disc of radius 1.5 about (0.25, 0) at angle zero.
const DISCS: &str = "--reference (x-1)^2+y^2<=1 --moving (x-0.75)^2+y^2<=0.25";

/// Settings that no paving finishes.
const ENDLESS: &str = "--angle 0..1 --eps 1e-12";

/// A folder to run commands in.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// Words are split at spaces, except between double quotes.
    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_nonoverlap"));
        for (index, part) in line.split('"').enumerate() {
            if index % 2 == 0 {
                command.args(part.split_whitespace())
            } else {
                command.arg(part)
            };
        }
        command.current_dir(&self.0);
        command
    }

    /// A shell script, in which `$0` is the command.
    #[cfg(unix)]
    fn shell(&self, script: &str) -> Command {
        let mut shell = Command::new("sh");
        shell.args(["-c", script, env!("CARGO_BIN_EXE_nonoverlap")]).current_dir(&self.0);
        shell
    }

    /// What a command prints, having checked its status.
    #[track_caller]
    fn run(&self, line: &str, status: i32) -> String {
        let Output { status: found, stdout, stderr } = self.command(line).output().unwrap();
        let [stdout, stderr] = [stdout, stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!(found.code(), Some(status), "{line}\n{stdout}{stderr}");
        let (said, silent) =
            if matches!(status, 0 | 3) { (stdout, stderr) } else { (stderr, stdout) };
        assert_eq!(silent, "", "{line}");
        said
    }

    /// What a command that succeeds prints, and its warnings.
    #[track_caller]
    fn run_warned(&self, line: &str) -> [String; 2] {
        let Output { status, stdout, stderr } = self.command(line).output().unwrap();
        let [stdout, stderr] = [stdout, stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert!(status.success() && stderr.starts_with("warning: "), "{line}\n{stdout}{stderr}");
        [stdout, stderr]
    }

    #[track_caller]
    fn assert_refused(&self, line: &str, cause: &str) {
        let message = self.run(line, 2);
        assert!(message.starts_with("error: ") && message.contains(cause), "{line}\n{message}");
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), bytes).unwrap();
    }

    fn paving(&self, name: &str) -> Paving {
        Paving::read_json(self.read(name).as_bytes()).unwrap()
    }
}

/// The first `between LO and HI` in a text.
fn bracket(text: &str) -> std::ops::RangeInclusive<f64> {
    let words: Vec<_> = text.split_once("between").unwrap().1.split([' ', ',', '\n']).collect();
    words[1].parse().unwrap()..=words[3].parse().unwrap()
}
