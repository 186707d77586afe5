//! The systems that can check a proof, and what each cannot take.

use std::path::Path;

use crate::text::printable;

/// A ring of Singular has at most this many variables.
const SINGULAR_NAMES: usize = 32_767;

/// Who will check a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum System {
    /// [`recheck`](crate::paper::recheck), which reads a certificate in JSON.
    Recheck,
    /// Coq.
    Coq,
    /// Singular.
    Singular,
    /// FORM.
    Form,
    /// SymPy.
    Sympy,
}

impl System {
    /// Why this system would not open a file of this name.
    pub(crate) fn objection_to(self, file: &Path) -> Option<String> {
        let (stem, extension) = (file.file_stem()?.to_string_lossy(), file.extension());
        let is_name = stem.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && stem.chars().all(|c| c.is_alphanumeric() || c == '_' || c == '\'');
        let rule = match self {
            Self::Coq if !is_name || extension != Some("v".as_ref()) => {
                "coqc needs a name such as n6.v: a letter, then letters, digits or _, then .v"
            }
            Self::Form if extension != Some("frm".as_ref()) => {
                "FORM needs a name that ends in .frm"
            }
            _ => return None,
        };
        Some(printable(&format!("rename {} before you check it; {rule}", file.display())))
    }

    pub(super) fn admit_names(self, count: usize) -> Result<(), String> {
        if self == Self::Singular && count > SINGULAR_NAMES {
            return Err(format!("it has {count} names, and Singular takes {SINGULAR_NAMES}"));
        }
        Ok(())
    }
}
