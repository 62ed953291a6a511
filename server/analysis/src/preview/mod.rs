//! Diagrams of definitions, and words stepped through them.
