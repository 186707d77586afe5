//! What is wrong with a model, and where. A place is a path through the tables of the TOML file,
//! so that each reader can find it in its own input.

use std::fmt::{self, Display, Formatter};
use std::ops::Range;

use crate::job::Error;

/// Keys and positions in lists, such as `fermions`, `Q`, `X`, `2`.
#[derive(Clone, Debug, Default)]
pub struct Path(pub Vec<String>);

#[derive(Clone, Debug)]
pub struct BuildFault {
    pub path: Path,
    /// Whether the last key of the path is at fault, and not its value.
    pub is_in_key: bool,
    /// The bytes at fault, if the value is a formula.
    pub within: Option<Range<usize>>,
    pub message: String,
}

pub type Result<T> = std::result::Result<T, BuildFault>;

impl Path {
    pub fn to(step: impl Display) -> Self {
        Self::default().join(step)
    }

    pub fn join(&self, step: impl Display) -> Self {
        Self(self.0.iter().cloned().chain([step.to_string()]).collect())
    }

    pub fn fault(&self, message: impl Display) -> BuildFault {
        BuildFault {
            path: self.clone(),
            is_in_key: false,
            within: None,
            message: message.to_string(),
        }
    }

    pub fn refuse<T>(&self, message: impl Display) -> Result<T> {
        Err(self.fault(message))
    }

    pub fn refuse_key<T>(&self, message: impl Display) -> Result<T> {
        Err(self.fault(message).in_key())
    }

    /// Refuses an amount that is past its limit.
    pub fn limit<T: PartialOrd + Display>(&self, amount: T, most: T, of: &str) -> Result<()> {
        if amount > most {
            self.refuse(format!("this is past the limit of {most} {of}"))
        } else {
            Ok(())
        }
    }
}

impl Display for Path {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(&self.0.join("."))
    }
}

impl BuildFault {
    pub fn in_key(self) -> Self {
        Self { is_in_key: true, ..self }
    }

    /// For a model that has no file.
    pub fn into_error(self) -> Error {
        match self.path.0.is_empty() {
            true => Error::input(None, self.message),
            false => Error::input(None, format!("at `{}`: {}", self.path, self.message)),
        }
    }
}

/// `a`, `b` and `c`.
pub fn listed(names: impl IntoIterator<Item = impl Display>) -> String {
    let names: Vec<String> = names.into_iter().map(|name| format!("`{name}`")).collect();
    match names.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => names.concat(),
    }
}
