//! Files that are written whole or not at all.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};

/// The longest chain of symbolic links that is followed.
const MOST_LINKS: usize = 40;

/// Lets `write` fill a new file, which then takes the place of `path` in one step.
///
/// Whatever goes wrong, `path` holds either all that was written or what it held before. A symbolic
/// link is followed, and an existing file's permissions are kept. A device or a pipe is written
/// to directly.
///
/// # Errors
///
/// If `write` fails, or if the file or its folder cannot be written.
///
/// ```no_run
/// # use nonoverlap_runtime as nonoverlap;
/// # fn save(paving: &nonoverlap::Paving) -> std::io::Result<()> {
/// nonoverlap::write_atomically("paving.json", |file| paving.write_json(file))
/// # }
/// ```
pub fn write_atomically(
    path: impl AsRef<Path>,
    write: impl FnOnce(&mut File) -> io::Result<()>,
) -> io::Result<()> {
    let path = path.as_ref();
    // Opening it first refuses a folder or a read-only file, which a rename might replace.
    let permissions = match File::options().write(true).open(path) {
        Ok(mut device) if !device.metadata()?.is_file() => return write(&mut device),
        Ok(file) => Some(file.metadata()?.permissions()),
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    let path = destination(path)?;
    let (draft, mut file) = Draft::beside(&path)?;
    if let Some(permissions) = permissions {
        file.set_permissions(permissions)?;
    }
    write(&mut file)?;
    file.sync_all()?;
    drop(file);
    fs::rename(&draft.0, path)
}

/// Where a chain of links ends, whether or not a file is there yet.
fn destination(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(target) = fs::read_link(&path) else { break };
        path.pop();
        path.push(target);
    }
    if path.file_name().is_none() || path.to_string_lossy().ends_with(std::path::is_separator) {
        return Err(io::Error::new(ErrorKind::InvalidInput, "the path has no file name"));
    }
    Ok(path)
}

/// A file that is removed unless it has been renamed.
struct Draft(PathBuf);

impl Draft {
    fn beside(path: &Path) -> io::Result<(Self, File)> {
        static COUNT: AtomicU64 = AtomicU64::new(0);
        loop {
            let count = COUNT.fetch_add(1, Ordering::Relaxed);
            let draft = path.with_file_name(format!(".nonoverlap-{}-{count}", std::process::id()));
            match File::create_new(&draft) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
                file => return file.map(|file| (Self(draft), file)),
            }
        }
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        // After the rename there is nothing left to remove.
        let _ = fs::remove_file(&self.0);
    }
}
