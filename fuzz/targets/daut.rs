#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| kleene_fuzz::other_format("daut", bytes));
