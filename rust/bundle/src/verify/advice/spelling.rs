//! Finds an instruction or OSGi header that is one or two slips away from a known one. It would have no effect.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::Properties;

/// Every instruction of bnd's, those that only a workspace reads too, and the headers that a build or a framework reads.
const KNOWN: &str = include_str!("known.txt");

pub fn check(properties: &Properties, out: &mut Diagnostics) {
    let all: Vec<_> = KNOWN.split_ascii_whitespace().collect();
    for (key, _) in properties.iter().filter(|(key, _)| key.starts_with(|c: char| c == '-' || c.is_ascii_uppercase())) {
        let stem = key.split('.').next().unwrap_or(key).trim_end_matches('+');
        if stem.len() < 6 || stem.starts_with("-run") || stem.starts_with("X-") || all.contains(&stem) {
            continue;
        }
        let limit = if stem.len() < 12 || !stem.starts_with('-') { 1 } else { 2 };
        // A slip changes at most two in the set of letters.
        let is_near = |known: &&str| {
            known.len().abs_diff(stem.len()) <= limit
                && (letters(known) ^ letters(stem)).count_ones() as usize <= 2 * limit
        };
        let near = all.iter().copied().filter(is_near);
        let distances =
            near.map(|known| (strsim::osa_distance(&stem.to_ascii_lowercase(), &known.to_ascii_lowercase()), known));
        // A framework reads a header in any case, so case matters only in those that the build itself acts on.
        let matters =
            |(distance, known): &(usize, &str)| *distance <= limit && (*distance > 0 || !known.starts_with("Bundle-"));
        if let Some((_, known)) = distances.min().filter(matters) {
            let warning =
                Diagnostic::warning(Code::MisspelledInstruction, format!("{key} is no instruction or OSGi header"));
            out.push(warning.at(properties.place(key).cloned()).remedy(format!("Did you mean {known}?")));
        }
    }
}

fn letters(word: &str) -> u32 {
    word.bytes().filter(u8::is_ascii_alphabetic).fold(0, |set, letter| set | 1 << (letter % 32))
}
