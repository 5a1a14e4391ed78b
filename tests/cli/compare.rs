//! `satlab compare`.
