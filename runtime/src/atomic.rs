//! Files that are written whole or not at all.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::iter;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};

/// The longest chain of symbolic links that is followed.
const MOST_LINKS: usize = 40;

/// Lets `write` fill a new file, which then takes the place of `path` in one step.
///
/// Whatever goes wrong, `path` holds either all that was written or what it held before. A symbolic
/// link is followed. An existing file's permissions are kept, and so are its owner and group where
/// the system allows. Its other hard links keep the old contents, as the file is a new one.
///
/// A device, a pipe or an open descriptor such as `/dev/stdout` is written to directly, after what
/// it holds. A process that is killed may leave a draft, `.nonoverlap-PID-N`, beside the file.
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
    if let Some(descriptor) = links(path).find_map(|link| open_descriptor(&link)) {
        return write(&mut descriptor?);
    }
    // Opening it first refuses a folder or a read-only file, which a rename might replace.
    let old = match File::options().write(true).open(path) {
        Ok(mut device) if !device.metadata()?.is_file() => return write(&mut device),
        Ok(file) => Some(file.metadata()?),
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    let path = links(path).last().unwrap_or_default();
    if path.file_name().is_none() || path.to_string_lossy().ends_with(std::path::is_separator) {
        return Err(io::Error::new(ErrorKind::InvalidInput, "the path has no file name"));
    }
    let (draft, mut file) = Draft::beside(&path)?;
    if let Some(old) = old {
        #[cfg(unix)]
        keep_owner(&file, &old);
        file.set_permissions(old.permissions())?;
    }
    write(&mut file)?;
    file.sync_all()?;
    drop(file);
    fs::rename(&draft.0, path)
}

/// The path, and each that its chain of links leads to, whether or not a file is at the end.
fn links(path: &Path) -> impl Iterator<Item = PathBuf> {
    let next = |path: &PathBuf| Some(path.parent()?.join(fs::read_link(path).ok()?));
    iter::successors(Some(path.to_owned()), next).take(MOST_LINKS + 1)
}

/// Opens a path such as `/dev/fd/1`, which stands for a file that someone else has opened.
#[cfg(unix)]
fn open_descriptor(path: &Path) -> Option<io::Result<File>> {
    use std::os::fd::AsFd;

    let folder = std::path::absolute(path).ok()?.parent()?.canonicalize().ok()?;
    let is_ours = Path::new("/dev/fd").canonicalize().is_ok_and(|ours| ours == folder);
    // A duplicate shares its position, so what the process prints next comes after the file.
    match (is_ours, path.file_name()?.to_str()?) {
        (true, "1") => Some(io::stdout().as_fd().try_clone_to_owned().map(File::from)),
        (true, "2") => Some(io::stderr().as_fd().try_clone_to_owned().map(File::from)),
        _ if is_ours || (folder.starts_with("/proc") && folder.ends_with("fd")) => {
            Some(File::options().append(true).open(path))
        }
        _ => None,
    }
}

#[cfg(not(unix))]
fn open_descriptor(_: &Path) -> Option<io::Result<File>> {
    None
}

/// Only a privileged process may give a file away, and only a member may give it to a group.
#[cfg(unix)]
fn keep_owner(file: &File, old: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};

    let _ = fchown(file, None, Some(old.gid()));
    let _ = fchown(file, Some(old.uid()), None);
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
