//! The types of the input's elements. Comparing two of those is one `cmp`, whatever they are.

use crate::core::names::{elements, referent};
use std::any::type_name;
use std::sync::OnceLock;

/// Their names. A function has few lists, so a few will do.
static KEYS: [OnceLock<&[u8]>; 8] = [const { OnceLock::new() }; 8];

/// Whether the input has elements of the type of this name.
#[inline(never)]
pub fn is_key(name: &[u8]) -> bool {
    KEYS.iter().map_while(OnceLock::get).any(|key| *key == name)
}

pub(crate) fn add(name: &'static [u8]) {
    let name = referent(name);
    KEYS.iter().find(|key| *key.get_or_init(|| name) == name);
    // Strings are often compared through their slices.
    if name == type_name::<String>().as_bytes() {
        add(b"str");
    }
}

/// Notes the type of an argument's elements, if it is a row.
pub fn note_keys<T: ?Sized>(_argument: &T) {
    let whole = referent(type_name::<T>().as_bytes());
    let Some(mut name) = elements(whole) else { return };
    // The name ends where its own brackets do, or at the length of an array.
    let mut depth = 0;
    for (at, byte) in name.iter().enumerate() {
        depth += i32::from(b"<([".contains(byte)) - i32::from(b">)]".contains(byte));
        if depth < 0 || depth == 0 && b";,".contains(byte) {
            name = &name[..at];
            break;
        }
    }
    add(name);
}
