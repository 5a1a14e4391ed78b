//! `satlab explain`.
