//! From bytes to lines of text.

use super::Reader;
use super::binary::{self, Purpose};
use crate::{Error, Result};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

impl Reader {
    /// The text of a file's bytes, with `\n` ending each line.
    pub(super) fn text(&mut self, bytes: Vec<u8>, purpose: Purpose) -> Result<String> {
        Ok(self.decoded(bytes, purpose)?.replace(['\u{feff}', '\u{200b}'], ""))
    }

    /// The same for a file of source code, whose strings may hold any character.
    #[doc(hidden)]
    pub fn source(&mut self, path: &Path) -> Result<String> {
        let text = self.bytes(path).and_then(|bytes| self.decoded(bytes, Purpose::Source));
        text.map_err(|error| error.within(path.display()))
    }

    fn decoded(&mut self, bytes: Vec<u8>, purpose: Purpose) -> Result<String> {
        binary::known(&bytes, purpose).map_or(Ok(()), Err)?;
        let (encoding, mark) = Encoding::for_bom(&bytes).unwrap_or_else(|| (guess(&bytes), 0));
        if encoding == WINDOWS_1252 {
            self.notes.push("not UTF-8, so read as Windows-1252".to_owned());
        }
        let (text, _) = encoding.decode_without_bom_handling(&bytes[mark..]);
        if text.contains('\0') {
            return Err(Error::new("this is not a text file", binary::remedy(purpose)));
        }
        Ok(text.trim_end_matches('\x1a').replace("\r\n", "\n").replace('\r', "\n"))
    }

    pub(super) fn bytes(&self, path: &Path) -> Result<Vec<u8>> {
        let unreadable = |why| {
            Error::new(
                format!("cannot read it: {why}"),
                "check the path, or write - for standard input",
            )
        };
        let too_large = || {
            Error::new(
                format!("larger than the limit of {} bytes", self.max_bytes),
                "raise --max-file-bytes",
            )
        };
        let source: Box<dyn Read> = if path == Path::new("-") {
            Box::new(io::stdin())
        } else if path.metadata().is_ok_and(|file| file.len() > self.max_bytes) {
            return Err(too_large());
        } else {
            Box::new(File::open(path).map_err(unreadable)?)
        };
        let mut bytes = Vec::new();
        source
            .take(self.max_bytes.saturating_add(1))
            .read_to_end(&mut bytes)
            .map_err(unreadable)?;
        if bytes.len() as u64 > self.max_bytes { Err(too_large()) } else { Ok(bytes) }
    }
}

/// Without a byte-order mark, UTF-16 shows as a zero in every other byte.
fn guess(bytes: &[u8]) -> &'static Encoding {
    let sample = &bytes[..bytes.len().min(1000)];
    let mostly_zero = |start| {
        sample.iter().skip(start).step_by(2).filter(|&&byte| byte == 0).count() * 4 > sample.len()
    };
    match (mostly_zero(0), mostly_zero(1)) {
        (false, true) => UTF_16LE,
        (true, false) => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    }
}
