//! Charge sets as people save them.
