//! Files in any encoding, packed or not.
#![no_main]

use satlab_source::{decode, unpack};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(text) = unpack(bytes.to_vec(), 1 << 20).and_then(decode) {
        assert!(!text.contains('\r'));
    }
});
