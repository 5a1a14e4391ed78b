//! The input language of programs.
