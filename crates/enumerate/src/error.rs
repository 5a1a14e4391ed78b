//! Why a solver gave no answer that can be believed.

use std::{fmt, io};

use satlab_interrupt::Interrupted;

/// A call to a solver failed. That says nothing about whether there is a model.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// No program has this name.
    NotFound(String),
    /// The solver crashed, gave up, or gave an answer that is wrong.
    Failed {
        /// A sentence that names the solver and what it did.
        message: String,
        /// The last lines that it printed.
        output: String,
    },
    /// A file could not be written or read.
    Io(io::Error),
    /// The interrupt was raised. The solver's process has ended.
    Interrupted,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotFound(name) => write!(f, "cannot find the program `{name}`"),
            Self::Failed { message, .. } => f.write_str(message),
            Self::Io(error) => write!(f, "cannot use the solver's files: {error}"),
            Self::Interrupted => Interrupted.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl From<Interrupted> for Error {
    fn from(_: Interrupted) -> Self {
        Self::Interrupted
    }
}
