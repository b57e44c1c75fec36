//! The `${name}` of POMs, of Karaf's files and of Sling's. Unlike a macro of bnd's, it only ever stands for text.

const MAX_DEPTH: usize = 32;
/// All the text that the placeholders of one value may stand for. A few that name each other twice would fill the memory.
const MAX_BYTES: usize = 4 << 20;

type Lookup<'a> = &'a dyn Fn(&str) -> Option<String>;

/// Names and values may hold placeholders themselves. One that is unknown, or past a limit, stays as it is.
pub fn interpolated(text: &str, lookup: Lookup<'_>) -> String {
    let mut budget = MAX_BYTES;
    expand(text, lookup, 0, &mut budget)
}

fn expand(text: &str, lookup: Lookup<'_>, depth: usize, budget: &mut usize) -> String {
    let (mut result, mut rest) = (String::new(), text);
    while let Some((start, end)) = first_placeholder(rest).filter(|_| depth < MAX_DEPTH && *budget > 0) {
        result.push_str(&rest[..start]);
        match lookup(&expand(&rest[start + 2..end], lookup, depth + 1, budget)) {
            Some(value) => {
                *budget = budget.saturating_sub(value.len() + 1);
                result.push_str(&expand(&value, lookup, depth + 1, budget));
            }
            None => result.push_str(&rest[start..=end]),
        }
        rest = &rest[end + 1..];
    }
    result + rest
}

/// The positions of its `$` and of its `}`.
fn first_placeholder(text: &str) -> Option<(usize, usize)> {
    let (start, mut open) = (text.find("${")?, 0_usize);
    let closes = |byte: u8| {
        open = open + usize::from(byte == b'{') - usize::from(byte == b'}');
        byte == b'}' && open == 0
    };
    Some((start, start + text[start..].bytes().position(closes)?))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lookup(name: &str) -> Option<String> {
        let known = [("java", "17"), ("jre-17", "${base},b"), ("base", "a"), ("loop", "${loop}${loop}")];
        known.iter().find(|(key, _)| *key == name).map(|(_, value)| (*value).to_owned())
    }

    #[test]
    fn names_and_values_are_expanded_and_the_rest_stays() {
        assert_eq!(interpolated("<${jre-${java}}> ${other} $java ${java", &lookup), "<a,b> ${other} $java ${java");
    }

    #[test]
    fn a_cycle_ends() {
        assert!(interpolated("${loop}", &lookup).len() < 2 * MAX_BYTES);
    }
}
