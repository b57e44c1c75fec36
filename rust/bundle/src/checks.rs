//! What the instruction `-check` asks for.

use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::Reader;

pub struct Checks {
    pub imports: bool,
    pub exports: bool,
    pub has_unknown: bool,
}

impl Checks {
    pub fn read(reader: &Reader<'_>, out: &mut Diagnostics) -> Self {
        let words: Vec<_> = reader.clauses("-check", out).into_iter().map(|it| it.name.to_ascii_uppercase()).collect();
        let is_on = |name: &str| words.iter().any(|word| word == name || word == "ALL");
        let has_unknown = words.iter().any(|word| !["ALL", "IMPORTS", "EXPORTS"].contains(&word.as_str()));
        Self { imports: is_on("IMPORTS"), exports: is_on("EXPORTS"), has_unknown }
    }
}
