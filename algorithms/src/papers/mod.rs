//! The programs behind the papers' tables, rebuilt as the papers describe them. `opcount::papers`
//! runs them. No part of the public interface.
#![allow(missing_docs, reason = "the papers name them")]

pub mod hoque;
pub mod hyodo;
pub mod yamoldin;
