//! Claims files and manuscripts.

mod certainty;
mod language;
mod manuscripts;
mod premises;
mod prove;
mod readings;
mod typeset;
