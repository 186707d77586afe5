//! Claims in plain text, Unicode or LaTeX.
