//! `satlab solve`.
