//! Regular expressions as a person would write them: state elimination and simplification.
