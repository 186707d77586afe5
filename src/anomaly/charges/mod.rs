//! Sets of integer charges: classifying, inverting and listing them.
