//! Explanations by example.
