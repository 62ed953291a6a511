//! Reading a path that someone else chose, without hanging or running out of memory.

use std::fs::{self, File, Metadata};
use std::io::Read;
use std::path::Path;

use super::{Decoded, Error, decode};

/// Reads and decodes a regular file of at most `limit` bytes. It never waits for a pipe or a device.
pub fn read_file(path: &Path, limit: u64) -> Result<Decoded, Error> {
    // Opening a device can have effects, so look first; the path can change in between, so look again.
    check(&fs::metadata(path)?, limit)?;
    let mut options = File::options();
    options.read(true);
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::custom_flags(&mut options, libc::O_NONBLOCK | libc::O_NOCTTY);
    let file = options.open(path)?;
    let metadata = file.metadata()?;
    check(&metadata, limit)?;
    read_into(Vec::with_capacity(metadata.len() as usize), file, limit)
}

/// Reads and decodes a stream, such as standard input, of at most `limit` bytes.
pub fn read_stream(stream: impl Read, limit: u64) -> Result<Decoded, Error> {
    read_into(Vec::new(), stream, limit)
}

fn read_into(mut bytes: Vec<u8>, stream: impl Read, limit: u64) -> Result<Decoded, Error> {
    stream.take(limit.saturating_add(1)).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > limit { Err(Error::TooLarge { limit }) } else { decode(bytes) }
}

fn check(metadata: &Metadata, limit: u64) -> Result<(), Error> {
    if !metadata.is_file() {
        Err(Error::NotAFile(kind(metadata)))
    } else if metadata.len() > limit {
        Err(Error::TooLarge { limit })
    } else {
        Ok(())
    }
}

fn kind(metadata: &Metadata) -> &'static str {
    #[cfg(unix)]
    {
        use std::os::unix::fs::FileTypeExt;
        if metadata.file_type().is_fifo() {
            return "a pipe";
        }
        if metadata.file_type().is_socket() {
            return "a socket";
        }
    }
    if metadata.is_dir() { "a folder" } else { "a device" }
}
