//! The Mata reader, for explicit symbols and for formulas over bits.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| fa_fuzz::check_foreign("fuzz.mata", text));
