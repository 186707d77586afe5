//! Claims files and manuscripts.

mod language;
mod manuscripts;
mod prove;
mod readings;
