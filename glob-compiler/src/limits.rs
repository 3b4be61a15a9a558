//! The sizes past which input is refused. `docs/syntax.md` lists them for users.

/// Bytes in one pattern.
pub const PATTERN_BYTES: usize = 64 * 1024;

/// Alternatives and repetitions inside one another. Every pass that recurses does so on this.
pub const NESTING: usize = 64;

/// Characters, classes and wildcards in one pattern, with its repetitions written out.
pub const POSITIONS: u64 = 100_000;

/// States in the DFA of one `!(…)`, before it is minimised.
pub const COMPLEMENT_STATES: usize = 1_000;

/// Without `match_hidden`, pieces in a row that may or may not end at the start of a name.
pub const OPEN_PIECES: usize = 200;

/// Members of one set.
pub const MEMBERS: usize = 100_000;

/// Positions in all the members of one set, which keeps its tables addressable by 32 bits.
pub const SET_POSITIONS: u64 = 10_000_000;

/// Bytes in one pattern file.
pub const FILE_BYTES: u64 = 64 * 1024 * 1024;
