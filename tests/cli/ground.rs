//! `satlab ground`.
