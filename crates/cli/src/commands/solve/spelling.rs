//! What scripts for clingo write, beyond the flags that `solve` has itself.

use std::ffi::OsString;

use satlab_source::Diagnostic;

// Flags that steer clingo's search. They never change which answer sets there are.
#[derive(clap::Args)]
pub(super) struct Tuning {
    #[arg(long, hide = true)]
    configuration: Option<String>,
    #[arg(long, hide = true)]
    heuristic: Option<String>,
    #[arg(long, hide = true)]
    opt_strategy: Option<String>,
    #[arg(long, hide = true)]
    rand_freq: Option<String>,
    #[arg(long, hide = true)]
    seed: Option<String>,
    #[arg(long, hide = true)]
    sign_def: Option<String>,
    #[arg(long, hide = true)]
    trans_ext: Option<String>,
}

impl Tuning {
    /// A warning for each flag that is given.
    pub(super) fn warnings(&self) -> Vec<Diagnostic> {
        let flags = [
            ("configuration", &self.configuration),
            ("heuristic", &self.heuristic),
            ("opt-strategy", &self.opt_strategy),
            ("rand-freq", &self.rand_freq),
            ("seed", &self.seed),
            ("sign-def", &self.sign_def),
            ("trans-ext", &self.trans_ext),
        ];
        let given = flags.into_iter().filter(|(_, value)| value.is_some());
        given
            .map(|(name, _)| format!("--{name} tunes clingo's search, and has no effect here"))
            .map(Diagnostic::warning)
            .collect()
    }
}

/// Rewrites the short forms that the flag parser would misread. It cannot tell `-q1` from
/// `-q -1`, and it takes `-e brave` for a program, which a word without a full stop is not.
pub(crate) fn respell(arguments: impl IntoIterator<Item = OsString>) -> Vec<OsString> {
    let mut arguments: Vec<OsString> = arguments.into_iter().collect();
    let start = arguments.iter().take_while(|argument| *argument != "solve").count();
    for at in start..arguments.len() {
        let is_mode = |word: &OsString| word == "brave" || word == "cautious";
        let long = match arguments[at].to_str().and_then(|text| text.split_at_checked(2)) {
            Some(("--", "")) => break,
            Some(("-q", levels)) if levels.starts_with(['0', '1', '2']) => {
                format!("--quiet={levels}")
            }
            Some(("-s", level @ ("0" | "1" | "2"))) => format!("--stats={level}"),
            Some(("-e", "")) if arguments.get(at + 1).is_some_and(is_mode) => "--enum-mode".into(),
            _ => continue,
        };
        arguments[at] = long.into();
    }
    arguments
}
