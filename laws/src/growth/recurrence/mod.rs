//! What the rule of a recurrence says of its growth.

pub(crate) mod master;
