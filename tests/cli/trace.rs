//! `satlab trace`.
