#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| _ = stemleaf_fuzz::targets::counts(bytes));
