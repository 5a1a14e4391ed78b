//! The textbook engines of `satlab solve`.
