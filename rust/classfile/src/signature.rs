//! The classes that a descriptor or a generic signature names.
//!
//! The reader is lenient and does not recurse: the JVM never checks a signature, so compilers for other languages
//! write ones that break its grammar.

use memchr::{memchr, memchr3};

/// Calls `found` with the binary name of each class in `text`.
pub(crate) fn each_class<'a>(text: &'a [u8], mut found: impl FnMut(&'a [u8])) {
    let mut rest = match text {
        [b'<', parameters @ ..] => type_parameters(parameters, &mut found),
        _ => text,
    };
    while !rest.is_empty() {
        rest = one_type(rest, &mut found);
    }
}

/// Reads `Name:Bound:Bound...>`. A parameter's name may look like a type, so it needs a reader of its own.
fn type_parameters<'a>(mut rest: &'a [u8], found: &mut impl FnMut(&'a [u8])) -> &'a [u8] {
    loop {
        rest = match rest {
            [] => return rest,
            [b'>', after @ ..] => return after,
            [b':', b':' | b'>', ..] => &rest[1..],
            [b':', bound @ ..] => one_type(bound, found),
            _ => split_at(rest, memchr(b':', rest)).1,
        };
    }
}

/// Reads one type with its arguments, or one byte of punctuation.
pub(crate) fn one_type<'a>(mut rest: &'a [u8], found: &mut impl FnMut(&'a [u8])) -> &'a [u8] {
    let mut depth = 0_usize;
    while let Some((&first, after)) = rest.split_first() {
        rest = after;
        match first {
            b'L' | b'T' | b'.' => {
                let name;
                (name, rest) = split_at(rest, memchr3(b';', b'<', b'.', rest));
                if first == b'L' {
                    found(name);
                }
            }
            b'<' => depth += 1,
            b'>' => depth = depth.saturating_sub(1),
            b'[' => {}
            _ if depth == 0 => break,
            _ => {}
        }
    }
    rest
}

fn split_at(bytes: &[u8], end: Option<usize>) -> (&[u8], &[u8]) {
    bytes.split_at(end.unwrap_or(bytes.len()))
}

#[cfg(test)]
mod tests {
    #[test]
    fn classes_are_found_in_every_position() {
        for (text, expected) in [
            ("(I[[La/A;J)Lb/B;", "a/A b/B"),
            ("<L:La/A;T::Lb/B<TL;>;:Lc/C;>Ld/D<+[Le/E;*>;", "a/A b/B c/C d/D e/E"),
            ("La/Outer<TLeft;>.Lost<Lb/B;>;", "a/Outer b/B"),
            ("<T:ZLong:[La/A;>(TT;)V^Lb/Oops;^TLong;", "a/A b/Oops"),
            ("<T:", ""),
        ] {
            let mut found = Vec::new();
            super::each_class(text.as_bytes(), |name| found.push(String::from_utf8_lossy(name)));
            assert_eq!(found.join(" "), expected, "{text}");
        }
    }
}
