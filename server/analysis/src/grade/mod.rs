//! Marks submissions against a spec.
