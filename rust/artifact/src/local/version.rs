//! The order of Maven's versions, and its ranges.

/// Numbers and words, without the zeros and `final`s that change nothing, and closed by [`Part::Release`].
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version(Vec<Part>);

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    /// Its position in [`EARLY`].
    Early(usize),
    Release,
    ServicePack,
    Word(String),
    Number(u128),
}

const EARLY: [&[&str]; 5] = [&["alpha", "a"], &["beta", "b"], &["milestone", "m"], &["rc", "cr"], &["snapshot"]];

impl Version {
    pub fn new(text: &str) -> Self {
        let (text, mut parts) = (text.to_lowercase(), Vec::new());
        let pieces = text.split(['.', '-', '_']).map(str::as_bytes);
        let tokens = pieces.flat_map(|it| it.chunk_by(|one, other| one.is_ascii_digit() == other.is_ascii_digit()));
        for part in tokens.map(|token| Part::new(&String::from_utf8_lossy(token))).chain([Part::Release]) {
            while !matches!(part, Part::Number(_)) && matches!(parts.last(), Some(Part::Number(0) | Part::Release)) {
                parts.pop();
            }
            parts.push(part);
        }
        Self(parts)
    }

    /// `range` is such as `[1,2)`, `(,1],[3,)` or `[1.5]`.
    pub fn is_in(&self, range: &str) -> bool {
        range.split_inclusive([']', ')']).any(|interval| {
            let interval = interval.trim_matches([',', ' ']);
            let ends = interval.trim_matches(['[', '(', ']', ')']);
            let (low, high) = ends.split_once(',').unwrap_or((ends, ends));
            let order = |end: &str| Some(end.trim()).filter(|it| !it.is_empty()).map(|it| self.cmp(&Self::new(it)));
            order(low).is_none_or(|it| if interval.starts_with('(') { it.is_gt() } else { it.is_ge() })
                && order(high).is_none_or(|it| if interval.ends_with(')') { it.is_lt() } else { it.is_le() })
        })
    }
}

impl Part {
    fn new(token: &str) -> Self {
        let word = || match token {
            "final" | "ga" | "release" => Self::Release,
            "sp" => Self::ServicePack,
            _ => EARLY.iter().position(|it| it.contains(&token)).map_or_else(|| Self::Word(token.into()), Self::Early),
        };
        token.parse().map_or_else(|_| word(), Self::Number)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn versions_have_mavens_order() {
        let rising = "1-alpha2 1.0-alpha10 1-M1 1.0.0-RC1 1-SNAPSHOT 1.0 1-sp1 1-jre 1.0.1 1.2 1.10 2";
        assert!(rising.split(' ').map(Version::new).is_sorted_by(|one, other| one < other));
        assert_eq!(Version::new("1.0.0.Final"), Version::new("1"));
    }

    #[test]
    fn a_range_has_open_and_closed_ends() {
        let within =
            |range| ["1", "1.5", "2", "3"].into_iter().filter(|it| Version::new(it).is_in(range)).collect::<Vec<_>>();
        assert_eq!(within("[1,2)"), ["1", "1.5"]);
        assert_eq!(within("(1,2.0]"), ["1.5", "2"]);
        assert_eq!(within("(,1], [3,)"), ["1", "3"]);
        assert_eq!(within("[1.5]"), ["1.5"]);
    }
}
