//! Globs and sets as data. `docs/run-time.md` describes the forms, which every release must read.

mod read;
mod scalar;
mod write;
