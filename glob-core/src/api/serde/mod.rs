//! Globs and sets as data. `docs/configuration.md` describes the forms, which every release must read.

mod read;
mod scalar;
mod write;
