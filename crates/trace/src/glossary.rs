//! Short names for helper atoms whose descriptions would swamp the rules.

use std::collections::BTreeSet;

use satlab_program::Program;

use crate::words::Words;

/// A longer description is replaced.
const LONGEST: usize = 24;

/// The short names, each with what it stands for.
#[derive(Default)]
pub(crate) struct Glossary(pub Vec<(String, String)>);

impl Glossary {
    /// Renames the program's long helpers to `[h1]`, `[h2]` and so on.
    pub fn shorten(program: &mut Program) -> Self {
        let mut entries = Vec::new();
        for atom in program.atoms() {
            let description = program.description(atom).filter(|_| program.name(atom).is_none());
            if let Some(meaning) = description.filter(|text| text.chars().count() > LONGEST) {
                let meaning = meaning.to_owned();
                program.set_description(atom, format!("h{}", entries.len() + 1));
                entries.push((Words(program).atom(atom).to_string(), meaning));
            }
        }
        Self(entries)
    }

    /// The entries whose names occur in these texts.
    pub fn used_in<'a>(self, texts: impl Iterator<Item = &'a str>) -> Vec<(String, String)> {
        let names = |text: &'a str| {
            text.match_indices("[h").filter_map(|(at, _)| text[at..].split_inclusive(']').next())
        };
        let used: BTreeSet<&str> = texts.flat_map(names).collect();
        self.0.into_iter().filter(|(name, _)| used.contains(name.as_str())).collect()
    }
}
