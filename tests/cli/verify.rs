//! `satlab verify`.
