//! `satlab check`.
