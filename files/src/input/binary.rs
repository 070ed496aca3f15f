//! Names the binary files that people bring and we do not read.

use super::npy;
use crate::Error;

/// What a text is wanted for, which decides the remedy.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub enum Purpose {
    Table,
    Scheme,
    Source,
}

const AS_BLOCKS: &str = "write its factors as text, with a row for each entry: \
    f = open('scheme.txt', 'w'); [numpy.savetxt(f, m, header='block') for m in (u, v, w)]; f.close()";

/// The error for a file of a known binary kind.
pub(super) fn known(bytes: &[u8], purpose: Purpose) -> Option<Error> {
    let holds = |word: &[u8]| {
        bytes[..bytes.len().min(1 << 16)].windows(word.len()).any(|part| part == word)
    };
    let (kind, for_table) = match bytes {
        [b'P', b'K', 3, 4, ..] if holds(b".npy") => {
            ("a NumPy archive (.npz)", "unzip it, and name one of its .npy files")
        }
        [b'P', b'K', 3, 4, ..] if holds(b"xl/") => {
            ("an Excel workbook (.xlsx)", "save the sheet as CSV")
        }
        [b'P', b'K', 3, 4, ..] if holds(b"opendocument") => {
            ("an OpenDocument file", "save the sheet as CSV")
        }
        [b'P', b'K', 3, 4, ..] | [0x1f, 0x8b, ..] => {
            return Some(Error::new("this is a compressed archive", "unpack it first"));
        }
        [0xd0, 0xcf, 0x11, 0xe0, ..] => ("an old Excel workbook (.xls)", "save the sheet as CSV"),
        [b'P', b'A', b'R', b'1', 0x15, ..] => {
            ("a Parquet file", "write it with pandas: to_csv(name, index=False)")
        }
        [0x89, b'H', b'D', b'F', ..] => ("an HDF5 file", "write its array as CSV"),
        _ if bytes.starts_with(b"MATLAB ") && holds(b"MAT-file") => {
            ("a MATLAB file (.mat)", "write it with writematrix(A, 'a.csv')")
        }
        _ if bytes.starts_with(npy::MAGIC) => {
            ("a NumPy array (.npy)", "write it with numpy.savetxt")
        }
        _ => return None,
    };
    let remedy = match purpose {
        Purpose::Table => for_table,
        Purpose::Scheme if kind.contains("NumPy") => AS_BLOCKS,
        _ => remedy(purpose),
    };
    Some(Error::new(format!("this is {kind}, which is not read"), remedy))
}

/// The remedy for any other file that is no text.
pub(super) fn remedy(purpose: Purpose) -> &'static str {
    match purpose {
        Purpose::Table => "save it as CSV, in UTF-8",
        Purpose::Scheme => {
            "save U, V and W as text, with a row for each entry and a line # between them"
        }
        Purpose::Source => "save it as plain text, in UTF-8",
    }
}
