//! Runs a study at sizes that are given.

mod attempt;
mod cache;
pub mod closures;
pub mod families;
pub mod memo;
pub mod metadata;
#[cfg(test)]
pub mod mock;
pub mod objective;
pub mod observers;
pub mod other_threads;
pub mod parallel;
pub mod parts;
mod reruns;
mod resized;
pub mod sampling;
pub mod searching;
mod single;
mod steering;
pub mod target;
pub mod timing;
pub mod trial;
