//! Colour. A report prints plainly with `{}`, and in colour with `{:#}`.

use std::fmt::{Display, Formatter};

use anstyle::{AnsiColor, Style};

/// What a piece of text means to the reader.
#[derive(Clone, Copy)]
pub enum Tone {
    Good,
    Bad,
    Unsure,
    Heading,
    Aside,
}

impl Tone {
    /// The tone of a verdict, by its word in the reports.
    pub fn of_verdict(verdict: &str) -> Self {
        match verdict {
            "proved" | "checked" => Self::Good,
            "undecided" => Self::Unsure,
            _ => Self::Bad,
        }
    }

    pub fn style(self) -> Style {
        match self {
            Self::Good => AnsiColor::Green.on_default().bold(),
            Self::Bad => AnsiColor::Red.on_default().bold(),
            Self::Unsure => AnsiColor::Yellow.on_default().bold(),
            Self::Heading => Style::new().bold(),
            Self::Aside => Style::new().dimmed(),
        }
    }
}

/// Colours text, or leaves it plain.
#[derive(Clone, Copy)]
pub struct Paint {
    pub coloured: bool,
}

impl Paint {
    pub fn of(f: &Formatter) -> Self {
        Self { coloured: f.alternate() }
    }

    pub fn paint(&self, tone: Tone, text: impl Display) -> String {
        let style = if self.coloured { tone.style() } else { Style::new() };
        format!("{style}{text}{style:#}")
    }
}
