//! The untrusted search for cofactors and counterexamples.
