#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| u1anomaly::fuzzing::sarah_models(bytes));
