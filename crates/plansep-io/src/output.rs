//! Output files that appear whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::TempPath;

use crate::error::WriteError;

/// Whether writing to `path` writes to standard output.
pub fn is_standard_output(path: &Path) -> bool {
    ["-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"].iter().any(|name| path == *name)
}

/// The temporary names in use in this process, and perhaps some that no longer are.
fn temporaries() -> MutexGuard<'static, Vec<PathBuf>> {
    static TEMPORARIES: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
    TEMPORARIES.lock().unwrap_or_else(PoisonError::into_inner)
}

/// For a process that is about to exit without unwinding: removes every staged file, and makes any
/// thread that would stage or commit one wait for ever.
pub fn discard_staged() {
    let names = temporaries();
    names.iter().for_each(|name| _ = fs::remove_file(name));
    std::mem::forget(names);
}

/// Files that wait under temporary names. None replaces anything before [`commit`](Self::commit),
/// and dropping removes them.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("answer.txt");
/// let mut outputs = plansep_io::unstable::Outputs::default();
/// outputs.stage(&path, |out| out.write_all(b"done\n"))?;
/// assert!(!path.exists());
/// outputs.commit()?;
/// assert_eq!(std::fs::read(&path)?, b"done\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Default)]
pub struct Outputs {
    staged: Vec<Staged>,
}

#[derive(Debug)]
struct Staged {
    temporary: TempPath,
    target: PathBuf,
    as_given: PathBuf,
}

impl Outputs {
    /// Writes what will become `path`, compressed if that ends in `.gz`, `.bz2`, `.xz` or `.zst`.
    ///
    /// A symbolic link is followed, and a file keeps its permissions. A pipe or a device cannot be
    /// replaced, so it is written at once.
    pub fn stage(
        &mut self,
        path: &Path,
        write: impl FnOnce(&mut (dyn Write + Send)) -> io::Result<()>,
    ) -> Result<(), WriteError> {
        self.try_stage(path, write).map_err(|cause| WriteError { path: path.to_owned(), cause })
    }

    fn try_stage(
        &mut self,
        path: &Path,
        write: impl FnOnce(&mut (dyn Write + Send)) -> io::Result<()>,
    ) -> io::Result<()> {
        if is_standard_output(path) {
            return buffered(io::stdout(), write).map(drop);
        }
        let existing = fs::metadata(path).ok();
        let is_descriptor =
            ["/dev/fd", "/dev/stderr", "/proc/self/fd"].iter().any(|place| path.starts_with(place));
        if is_descriptor || existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            return compressed(path, &File::options().append(true).open(path)?, write);
        }
        if existing.is_some() {
            // A rename would get round a write protection.
            File::options().append(true).open(path)?;
        }
        let (folder, target) = resolve(path)?;
        if self.staged.iter().any(|staged| staged.target == target) {
            return Err(io::Error::new(ErrorKind::InvalidInput, "it is named for two outputs"));
        }
        let create = |path: &Path| File::create_new(path);
        let mut names = temporaries();
        let temporary = tempfile::Builder::new().prefix(".plansep-").make_in(folder, create)?;
        names.retain(|name| name.exists());
        names.push(temporary.path().to_owned());
        drop(names);
        if let Some(existing) = existing {
            temporary.as_file().set_permissions(existing.permissions())?;
        }
        compressed(path, temporary.as_file(), write)?;
        // Some file systems report a full disk only now.
        temporary.as_file().sync_data()?;
        self.staged.push(Staged { temporary: temporary.into_temp_path(), target, as_given: path.to_owned() });
        Ok(())
    }

    /// Gives every staged file its name.
    pub fn commit(self) -> Result<(), WriteError> {
        let _all_or_none = temporaries();
        self.staged.into_iter().try_for_each(|Staged { temporary, target, as_given }| {
            temporary.persist(target).map_err(|failure| WriteError { path: as_given, cause: failure.error })
        })
    }
}

/// The folder and full name of the file that `path` leads to, which need not exist.
fn resolve(path: &Path) -> io::Result<(PathBuf, PathBuf)> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..40 {
        let (Some(folder), Some(name)) = (path.parent(), path.file_name()) else { break };
        let folder = folder.canonicalize()?;
        match fs::read_link(&path) {
            Ok(link) => path = folder.join(link),
            Err(_) => return Ok((folder.clone(), folder.join(name))),
        }
    }
    Err(io::Error::new(ErrorKind::InvalidInput, "the name leads to no file"))
}

fn compressed(
    path: &Path,
    file: &File,
    write: impl FnOnce(&mut (dyn Write + Send)) -> io::Result<()>,
) -> io::Result<()> {
    match path.extension().map(|end| end.to_ascii_lowercase()).as_ref().and_then(|end| end.to_str()) {
        Some("gz") => buffered(flate2::write::GzEncoder::new(file, Default::default()), write)?.finish(),
        Some("bz2") => buffered(bzip2::write::BzEncoder::new(file, Default::default()), write)?.finish(),
        Some("xz") => buffered(liblzma::write::XzEncoder::new(file, 1), write)?.finish(),
        Some("zst") => buffered(zstd::Encoder::new(file, 0)?, write)?.finish(),
        _ => buffered(file, write),
    }
    .map(drop)
}

fn buffered<W: Write + Send>(
    sink: W,
    write: impl FnOnce(&mut (dyn Write + Send)) -> io::Result<()>,
) -> io::Result<W> {
    let mut out = BufWriter::with_capacity(1 << 16, sink);
    write(&mut out)?;
    out.flush()?;
    out.into_inner().map_err(|failure| failure.into_error())
}
