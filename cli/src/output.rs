//! Files and standard output.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::path::{self, Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use nonoverlap::write_atomically;

use crate::outcome::Failure;
use crate::watch;

/// Whether a file goes to standard output, so that all else must go to standard error.
static STDOUT_IS_TAKEN: AtomicBool = AtomicBool::new(false);

/// Writes a command's files, and then its summary.
///
/// The path `-` is standard output, as is `/dev/stdout`. Either sends the summary to standard error.
pub struct Output {
    summary: String,
    failure: Option<Failure>,
}

impl Output {
    /// Checks, before any long work, that each path can be written and is no other's nor an input.
    pub fn new<'a>(
        paths: impl IntoIterator<Item = &'a Option<PathBuf>>,
        inputs: impl IntoIterator<Item = impl AsRef<Path>>,
    ) -> Result<Self, Failure> {
        let inputs: Vec<_> = inputs.into_iter().map(|input| identity(input.as_ref())).collect();
        let mut seen = Vec::new();
        let mut stdout_is_taken = false;
        for path in paths.into_iter().flatten() {
            let refuse = |why: &dyn Display| Failure::BadInput(cannot_write(path, why));
            let identity = identity(path);
            if seen.contains(&identity) || (stdout_is_taken && is_stdout(path)) {
                return Err(refuse(&"it is named for two outputs; give each its own"));
            }
            if !is_standard(path) && inputs.contains(&identity) {
                return Err(refuse(&"it is this command's input; give another name"));
            } else if is_stdout(path) {
                stdout_is_taken = true;
            } else {
                rehearse(path).map_err(|error| refuse(&error))?;
            }
            seen.push(identity);
        }
        STDOUT_IS_TAKEN.store(stdout_is_taken, Ordering::Relaxed);
        Ok(Self { summary: String::new(), failure: None })
    }

    /// Adds a line to the summary.
    pub fn line(&mut self, label: &str, value: impl Display) {
        self.summary += &format!("{label:<10} {value}\n");
    }

    /// Adds a line with no label to the summary.
    pub fn sentence(&mut self, sentence: impl Display) {
        self.summary += &format!("{sentence}\n");
    }

    /// The summary so far.
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// Writes a file whole or not at all, if it was asked for. One failure does not stop the rest.
    pub fn file(
        &mut self,
        path: &Option<PathBuf>,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) {
        let Some(path) = path else { return };
        watch::writing(path);
        let to_stdout = is_stdout(path);
        let written = match to_stdout {
            true => write(&mut io::stdout().lock()),
            false => write_atomically(path, |file| write(file)),
        };
        match forgive_closed_pipe(written) {
            Ok(()) if to_stdout => {}
            Ok(()) => self.line("wrote", path.display()),
            Err(error) => self.failure = Some(Failure::Other(cannot_write(path, &error))),
        }
    }

    /// Prints the summary.
    pub fn finish(self) -> Result<(), Failure> {
        report(&self.summary)?;
        self.failure.map_or(Ok(()), Err)
    }
}

/// Prints in place of a summary, as the process is about to end.
pub fn last_words(text: &str) {
    let _ = report(text);
}

fn report(text: &str) -> Result<(), Failure> {
    if !STDOUT_IS_TAKEN.load(Ordering::Relaxed) {
        return print(text);
    }
    // The files are what was asked for, and there is nowhere to report this.
    let _ = io::stderr().write_all(text.as_bytes());
    Ok(())
}

/// Writes to standard output.
pub fn print(text: &str) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    forgive_closed_pipe(out.write_all(text.as_bytes()).and_then(|()| out.flush()))
        .map_err(|error| Failure::Other(format!("cannot write to standard output: {error}")))
}

/// Writes `warning: …` to standard error, at once. A warning changes no result and no exit status.
pub fn warn(message: impl Display) {
    // If this cannot be written, there is nowhere left to say so.
    let _ = writeln!(io::stderr(), "warning: {message}");
}

/// Whether the path is `-`, which stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Whether the path is `-`, or another name of the file or pipe that standard output goes to.
fn is_stdout(path: &Path) -> bool {
    #[cfg(unix)]
    {
        use std::fs::File;
        use std::os::fd::AsFd;
        use std::os::unix::fs::{FileTypeExt, MetadataExt};

        let ours = io::stdout().as_fd().try_clone_to_owned();
        let ours = ours.and_then(|descriptor| File::from(descriptor).metadata());
        if let (Ok(ours), Ok(found)) = (ours, path.metadata()) {
            // Nothing reads a terminal or /dev/null as a file, so the summary may go there too.
            let is_same = (ours.dev(), ours.ino()) == (found.dev(), found.ino());
            return is_standard(path) || (is_same && !ours.file_type().is_char_device());
        }
    }
    is_standard(path)
}

/// A reader that has had enough, as `head` does, is no fault.
fn forgive_closed_pipe(result: io::Result<()>) -> io::Result<()> {
    result.or_else(|error| if error.kind() == ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
}

fn cannot_write(path: &Path, why: &dyn Display) -> String {
    format!("cannot write {}: {why}", path.display())
}

/// The same for any two spellings of one file, whether or not it exists yet.
fn identity(path: &Path) -> PathBuf {
    let in_folder = || {
        let path = path::absolute(path).ok()?;
        Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
    };
    path.canonicalize().ok().or_else(in_folder).unwrap_or_else(|| path.to_owned())
}

/// Goes through the steps of writing a file, short of replacing it.
fn rehearse(path: &Path) -> io::Result<()> {
    // Opening and closing a named pipe would tell its reader that the data has ended.
    if path.metadata().is_ok_and(|found| !found.is_file() && !found.is_dir()) {
        return Ok(());
    }
    match write_atomically(path, |_| Err(ErrorKind::Interrupted.into())) {
        Err(error) if error.kind() == ErrorKind::Interrupted => Ok(()),
        Err(error) if error.kind() == ErrorKind::NotFound => {
            Err(io::Error::other("its folder does not exist"))
        }
        other => other,
    }
}
