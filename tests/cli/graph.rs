//! `satlab graph`.
