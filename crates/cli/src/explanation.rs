//! What `explain`, `check` and `equiv` share: inputs as theories, and findings in words.

pub(crate) mod clash;
pub(crate) mod difference;
pub(crate) mod load;
pub(crate) mod text;
pub(crate) mod variables;
pub(crate) mod words;
