//! The sizes past which input is refused. `docs/syntax.md` lists them for users.

/// Bytes in one pattern.
pub const PATTERN_BYTES: usize = 64 * 1024;

/// The depth of alternatives and repetitions inside one another. This bounds every recursive pass.
pub const NESTING: usize = 64;

/// Characters, classes and wildcards in one pattern, with its repetitions written out.
pub const POSITIONS: u64 = 100_000;

/// Positions that writing out braces may add to one ignore file in ripgrep's syntax, or to one list
/// of overrides. Each byte of their text allows [`BRACE_POSITIONS_PER_BYTE`] more.
pub const BRACE_POSITIONS: u64 = 1_000_000;
pub const BRACE_POSITIONS_PER_BYTE: u64 = 4;

/// States in the DFA of one `!(…)`, before it is minimised.
pub const COMPLEMENT_STATES: usize = 1_000;

/// Consecutive pieces of a pattern after which a new name may or may not start. This applies only
/// when hidden names are skipped, where each such piece adds a level of nesting to the IR.
pub const OPEN_NODES: usize = 200;

/// Members of one set.
pub const MEMBERS: usize = 100_000;

/// Positions in all the members of one set. The limit keeps offsets into its tables within 32 bits.
pub const SET_POSITIONS: u64 = 10_000_000;

/// Bytes in one pattern file.
pub const FILE_BYTES: u64 = 64 * 1024 * 1024;
