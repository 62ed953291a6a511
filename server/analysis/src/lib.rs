//! Diagnostics, claims, hovers and edits for .fa files.
