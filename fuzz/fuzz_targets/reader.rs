#![no_main]

libfuzzer_sys::fuzz_target!(|file: &[u8]| numspec::internal::assert_round_trip(file));
