//! The C library's functions on bytes, counted. The linker's `--wrap` gives them these names.

use crate::touched;
use std::ffi::{c_char, c_int};

macro_rules! wrap {
    ($($name:ident($($parameter:ident: $Type:ty),*) -> $result:ident: $Result:ty = $bytes:expr;)*) => {$(
        #[unsafe(export_name = concat!("__wrap_", stringify!($name)))]
        unsafe extern "C" fn $name($($parameter: $Type),*) -> $Result {
            unsafe extern "C" {
                #[link_name = concat!("__real_", stringify!($name))]
                fn real($($parameter: $Type),*) -> $Result;
            }
            // SAFETY: the caller keeps to the real function's contract, and its arguments go on unchanged.
            let $result = unsafe { real($($parameter),*) };
            touched($bytes);
            $result
        }
    )*};
}
// SAFETY: whoever compares bytes has made sure that both sides have so many.
wrap! {
    memcpy(to: *mut u8, from: *const u8, length: usize) -> start: *mut u8 = length;
    memmove(to: *mut u8, from: *const u8, length: usize) -> start: *mut u8 = length;
    memset(to: *mut u8, byte: c_int, length: usize) -> start: *mut u8 = length;
    strlen(text: *const c_char) -> length: usize = length;
    memcmp(a: *const u8, b: *const u8, length: usize) -> order: c_int =
        if order == 0 { length } else { unsafe { compared(a, b, length) } };
    bcmp(a: *const u8, b: *const u8, length: usize) -> order: c_int =
        if order == 0 { length } else { unsafe { compared(a, b, length) } };
}

/// The number of bytes up to the first difference.
///
/// # Safety
/// Each pointer must have `length` bytes behind it.
unsafe fn compared(a: *const u8, b: *const u8, length: usize) -> usize {
    // SAFETY: every offset is below `length`.
    (0..length).find(|&at| unsafe { *a.add(at) != *b.add(at) }).map_or(length, |at| at + 1)
}
