//! Whether a function has turned its input down.

/// What a call gave.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Ending {
    /// Anything but the other two.
    #[default]
    Value,
    /// `None`.
    None,
    /// An `Err`.
    Err,
}
