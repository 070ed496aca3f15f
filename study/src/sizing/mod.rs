//! Sizes, and the one planner that chooses them.
//!
//! A [`Planner`](planner::Planner) spends counted events, so that the same code gets the same sizes on any
//! machine. It runs cached studies, so coming back to a size costs nothing.

mod beyond;
pub mod domain;
mod exploration;
mod forecast;
mod kinds;
pub mod own_sizes;
pub mod planner;
mod progressions;
mod reach;
pub mod search;
pub mod size;
pub mod sizes;
