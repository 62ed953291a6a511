//! What the parser refuses, each with a [`LimitExceeded`](crate::syntax::ProblemKind::LimitExceeded) that names it.

/// Bytes in a file.
pub const FILE_BYTES: usize = 256 << 20;

/// Brackets inside brackets, in one expression or one regex.
pub const NESTING: usize = 1_000;

/// The count in `a{n}` or `a^{n}`.
pub const REPEAT_COUNT: u32 = 1_000_000;

/// Problems reported for one file.
pub const PROBLEMS: usize = 1_000;

/// Ranges of characters in all of a file's classes. `\p{L}` has about 700.
pub const CLASS_RANGES: usize = 10_000_000;

/// Characters in a grammar's variable, unless it is quoted.
pub const VARIABLE_LENGTH: usize = 500;

/// Symbols that powers such as `a^3` give, in all of a file's words.
pub const POWER_SYMBOLS: usize = 2_000_000;

/// Tokens in one description.
pub const DESCRIPTION_TOKENS: usize = 2_000;

/// Brackets inside brackets in one set, and terms inside terms.
pub const DESCRIPTION_DEPTH: usize = 64;

/// Sets inside sets.
pub const NESTED_SETS: usize = 8;
