//! Sizes: how they are written, and which of them to run.

pub mod defaults;
pub mod domain;
pub mod explored;
mod forecast;
pub mod kinds;
pub mod search;
pub mod size;
pub mod sizes;
