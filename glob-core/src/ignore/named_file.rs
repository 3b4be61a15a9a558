//! A file of rules that the program names by its path, with `IgnoreOptions::file`.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{fmt, io};

use super::repository;

pub struct NamedFile {
    pub path: PathBuf,
    /// `path` from the directory that was current when the file was named.
    pub absolute_path: PathBuf,
    /// The content, if the file isn't a regular file and has been read. A shell passes `<(command)`
    /// as a pipe, which a second walk would find empty.
    stream_content: Mutex<Option<Vec<u8>>>,
}

impl NamedFile {
    pub fn new(path: &Path) -> Self {
        let absolute_path = std::path::absolute(path).unwrap_or(path.into());
        Self { path: path.into(), absolute_path, stream_content: Mutex::default() }
    }

    pub fn read(&self) -> io::Result<Vec<u8>> {
        let mut stream_content = self.stream_content.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(content) = &*stream_content {
            return Ok(content.clone());
        }
        let file = File::open(&self.absolute_path)?;
        let content = repository::read_all(&file)?;
        if !file.metadata().is_ok_and(|metadata| metadata.is_file()) {
            *stream_content = Some(content.clone());
        }
        Ok(content)
    }
}

impl fmt::Debug for NamedFile {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.path.fmt(formatter)
    }
}
