//! The character classes and escapes of Java's regular expressions. Unless `(?U)` is set, the named ones are ASCII.

use std::fmt::Write;

use super::regex_syntax::{Flags, Parser};

pub enum Item {
    Char(char),
    /// A class in brackets.
    Set(String),
}

/// Name, members, and members under `(?U)`.
const POSIX: &[(&str, &str, &str)] = &[
    ("Lower", "a-z", r"\p{Lowercase}"),
    ("Upper", "A-Z", r"\p{Uppercase}"),
    ("ASCII", r"\x{0}-\x{7F}", r"\x{0}-\x{7F}"),
    ("Alpha", "a-zA-Z", r"\p{Alphabetic}"),
    ("Digit", "0-9", r"\p{Nd}"),
    ("Alnum", "a-zA-Z0-9", r"\p{Alphabetic}\p{Nd}"),
    ("Punct", r"\x{21}-\x{2F}\x{3A}-\x{40}\x{5B}-\x{60}\x{7B}-\x{7E}", r"\p{P}"),
    ("Graph", r"\x{21}-\x{7E}", r"[^\s\p{Cc}\p{Cn}]"),
    ("Print", r"\x{20}-\x{7E}", r"[^\p{Zl}\p{Zp}\p{Cc}\p{Cn}]"),
    ("Blank", r"\x{20}\t", r"\p{Zs}\t"),
    ("Cntrl", r"\x{0}-\x{1F}\x{7F}", r"\p{Cc}"),
    ("XDigit", "0-9a-fA-F", r"\p{Nd}\p{Hex_Digit}"),
    ("Space", r"\x{20}\t-\r", r"\s"),
];

const JAVA: &[(&str, &str)] = &[
    ("javaLowerCase", r"\p{Lowercase}"),
    ("javaUpperCase", r"\p{Uppercase}"),
    ("javaTitleCase", r"\p{Lt}"),
    ("javaAlphabetic", r"\p{Alphabetic}"),
    ("javaDigit", r"\p{Nd}"),
    ("javaLetter", r"\p{L}"),
    ("javaLetterOrDigit", r"\p{L}\p{Nd}"),
    ("javaSpaceChar", r"\p{Z}"),
    ("javaISOControl", r"\p{Cc}"),
    ("javaWhitespace", r"\t-\r\x{1C}-\x{1F}[\p{Z}&&[^\x{A0}\x{2007}\x{202F}]]"),
    ("javaJavaIdentifierStart", r"\p{L}\p{Nl}\p{Sc}\p{Pc}"),
    ("javaJavaIdentifierPart", r"\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mc}\p{Mn}\p{Cf}\x{0}-\x{8}\x{E}-\x{1B}\x{7F}-\x{9F}"),
    ("InBasicLatin", r"\x{0}-\x{7F}"),
    ("L1", r"\x{0}-\x{FF}"),
];

pub fn push_char(c: char, to: &mut String) {
    if c.is_ascii_alphanumeric() {
        to.push(c);
    } else {
        let _ = write!(to, "\\x{{{:X}}}", u32::from(c));
    }
}

/// Reads a class whose `[` is taken.
pub fn class(parser: &mut Parser<'_>) -> Result<String, String> {
    parser.descend()?;
    let negation = if parser.eat("^") { "^" } else { "" };
    let mut operands = Vec::new();
    let mut members = String::new();
    loop {
        parser.skip_markup();
        let is_first = members.is_empty() && operands.is_empty();
        if !parser.quoting && !is_first && parser.eat("]") {
            break;
        } else if !parser.quoting && parser.eat("&&") {
            operands.push(std::mem::take(&mut members));
        } else if !parser.quoting && parser.eat("[") {
            members.push_str(&class(parser)?);
        } else {
            member(parser, &mut members)?;
        }
    }
    parser.depth -= 1;
    operands.push(members);
    operands.retain(|operand| !operand.is_empty());
    if operands.is_empty() {
        return Err(parser.error("Bad class syntax"));
    }
    Ok(format!("[{negation}{}]", operands.join("&&")))
}

/// Reads an escape whose backslash is taken.
pub fn escape(parser: &mut Parser<'_>) -> Result<Item, String> {
    let c = parser.take().ok_or_else(|| parser.error_ahead("Unescaped trailing backslash"))?;
    let unicode = parser.flags.has('U');
    let members = match c {
        'd' | 'D' if unicode => r"\d",
        's' | 'S' if unicode => r"\s",
        'w' | 'W' if unicode => r"\w",
        'd' | 'D' => "0-9",
        's' | 'S' => r"\x{20}\t-\r",
        'w' | 'W' => "a-zA-Z0-9_",
        'h' | 'H' => r"\t\x{180E}\p{Zs}",
        'v' | 'V' => r"\n-\r\x{85}\x{2028}\x{2029}",
        'p' | 'P' => &property(parser)?,
        _ => return character(parser, c).map(Item::Char),
    };
    Ok(Item::Set(format!("[{}{members}]", if c.is_ascii_uppercase() { "^" } else { "" })))
}

fn member(parser: &mut Parser<'_>, to: &mut String) -> Result<(), String> {
    let low = match item(parser)? {
        Item::Char(low) => low,
        Item::Set(set) => {
            to.push_str(&set);
            return Ok(());
        }
    };
    parser.skip_markup();
    let mut high = low;
    if !parser.quoting && !parser.rest.starts_with("-]") && !parser.rest.starts_with("-[") && parser.eat("-") {
        parser.skip_markup();
        high = match item(parser)? {
            Item::Char(high) if high >= low => high,
            _ => return Err(parser.error("Illegal character range")),
        };
    }
    push_range(low, high, to);
    if parser.flags.folds_ascii() {
        let other_case = |c: char| if c.is_ascii_lowercase() { c.to_ascii_uppercase() } else { c.to_ascii_lowercase() };
        for (from, until) in [(low.max('a'), high.min('z')), (low.max('A'), high.min('Z'))] {
            if from <= until {
                push_range(other_case(from), other_case(until), to);
            }
        }
    }
    Ok(())
}

fn push_range(low: char, high: char, to: &mut String) {
    push_char(low, to);
    // Written alone, the colons of `[[:alpha:]]` would make a POSIX class, which Java does not have.
    if high != low || low == ':' {
        to.push('-');
        push_char(high, to);
    }
}

fn item(parser: &mut Parser<'_>) -> Result<Item, String> {
    match parser.take() {
        Some('\\') if !parser.quoting => escape(parser),
        Some(c) => Ok(Item::Char(c)),
        None => Err(parser.error("Unclosed character class")),
    }
}

fn character(parser: &mut Parser<'_>, letter: char) -> Result<char, String> {
    let (code, fault) = match letter {
        't' => return Ok('\t'),
        'n' => return Ok('\n'),
        'r' => return Ok('\r'),
        'f' => return Ok('\x0C'),
        'a' => return Ok('\x07'),
        'e' => return Ok('\x1B'),
        'c' => (parser.take().map(|c| u32::from(c) ^ 64), "Illegal control escape sequence"),
        '0' => {
            let most = if parser.rest.starts_with(['0', '1', '2', '3']) { 3 } else { 2 };
            (digits(parser, 8, 1, most), "Illegal octal escape sequence")
        }
        'x' if parser.eat("{") => {
            (digits(parser, 16, 1, 8).filter(|_| parser.eat("}")), "Illegal hexadecimal escape sequence")
        }
        'x' => (digits(parser, 16, 2, 2), "Illegal hexadecimal escape sequence"),
        'u' => (utf16(parser), "Illegal Unicode escape sequence"),
        _ if letter.is_ascii_alphanumeric() => return Err(parser.error("Illegal/unsupported escape sequence")),
        _ => return Ok(letter),
    };
    code.and_then(char::from_u32).ok_or_else(|| parser.error_ahead(fault))
}

fn utf16(parser: &mut Parser<'_>) -> Option<u32> {
    let first = digits(parser, 16, 4, 4)?;
    if !(0xD800..0xDC00).contains(&first) || !parser.eat("\\u") {
        return Some(first);
    }
    let second = digits(parser, 16, 4, 4)?.checked_sub(0xDC00)?;
    Some(0x1_0000 + ((first - 0xD800) << 10) + second)
}

fn digits(parser: &mut Parser<'_>, radix: u32, least: usize, most: usize) -> Option<u32> {
    let count = parser.rest.chars().take(most).take_while(|c| c.is_digit(radix)).count();
    let (number, rest) = parser.rest.split_at(count);
    parser.rest = rest;
    u32::from_str_radix(number, radix).ok().filter(|_| count >= least)
}

/// The members of `\p{Name}` or `\pL`.
fn property(parser: &mut Parser<'_>) -> Result<String, String> {
    let name = if parser.eat("{") {
        let (name, rest) = parser.rest.split_once('}').ok_or_else(|| parser.error("Unclosed character family"))?;
        parser.rest = rest;
        name.to_owned()
    } else {
        parser.take().map(String::from).unwrap_or_default()
    };
    named(&name, parser.flags).ok_or_else(|| parser.error(&format!("Unknown character property name {{{name}}}")))
}

fn named(name: &str, flags: Flags) -> Option<String> {
    let (bare, unicode) = name.strip_prefix("Is").map_or((name, flags.has('U')), |bare| (bare, true));
    if flags.has('i') {
        match bare {
            "Lower" | "Upper" if !unicode => return Some("a-zA-Z".to_owned()),
            "Lower" | "Upper" | "Lowercase" | "Uppercase" | "javaLowerCase" | "javaUpperCase" => {
                return Some(r"\p{Cased}".to_owned());
            }
            "Ll" | "Lu" | "Lt" => return Some(r"\p{LC}".to_owned()),
            _ => {}
        }
    }
    if let Some((_, ascii, wide)) = POSIX.iter().find(|(known, ..)| *known == bare) {
        return Some(if unicode { *wide } else { *ascii }.to_owned());
    }
    if let Some((_, members)) = JAVA.iter().find(|(known, _)| *known == bare) {
        return Some((*members).to_owned());
    }
    // Categories, scripts and binary properties have the same names in both engines.
    let is_category = bare.len() <= 2 && bare.starts_with(['L', 'M', 'N', 'P', 'S', 'Z', 'C']);
    let is_word = bare.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_' || b == b'=');
    (is_word && (is_category || bare != name || name.contains('='))).then(|| format!("\\p{{{bare}}}"))
}
