//! Runs a study at sizes that are given.

#[cfg(feature = "harness")]
mod attempt;
pub mod course;
pub mod memo;
pub mod objective;
pub mod other_threads;
pub mod parallel;
pub mod parts;
mod reruns;
pub mod runner;
pub mod sampling;
pub mod searching;
pub mod timing;
pub mod trial;
pub mod work;
