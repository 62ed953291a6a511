//! The language server for .fa files.
