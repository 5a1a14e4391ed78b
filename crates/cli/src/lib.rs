//! The three programs: flags, files and exit codes.
