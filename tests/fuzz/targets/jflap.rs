//! The JFLAP reader, from bytes in any encoding, under each reading of labels.

#![no_main]

use fa_formats::jflap::{self, Labels};
use fa_fuzz::{budget, check_foreign};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(decoded) = fa_formats::encoding::decode(bytes.to_vec()) else { return };
    for labels in [Labels::List, Labels::Events] {
        if let Ok(document) = jflap::read(&decoded.text, labels, &budget()) {
            let _ = document.content.to_regex(&budget());
        }
    }
    check_foreign("fuzz.jff", &decoded.text);
});
