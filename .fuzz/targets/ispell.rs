#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    stemleaf_fuzz::targets::ispell(bytes);
});
