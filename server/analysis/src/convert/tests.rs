//! Each conversion by example. The properties are tested in `tests/properties`.
