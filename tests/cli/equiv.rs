//! `satlab equiv`.
