//! `java.util.Formatter` over arguments that are text: each is read as the type that its conversion needs.

use super::float::Decimal;
use super::format_time::format_time;
use super::moment_syntax::parse_moment;
use super::number::{parse_double, parse_integer};
use super::{Fault, string};
use crate::limits::{EXPANDED_BYTES, Limit};
use crate::text::is_truthy;

/// `%[index$][flags][width][.precision][t]conversion`
struct Specifier<'a> {
    text: &'a str,
    index: Option<usize>,
    flags: &'a str,
    width: Option<usize>,
    precision: Option<usize>,
    /// In lower case; `t` for a date or time.
    conversion: char,
    is_upper: bool,
    /// The letter after `t`.
    field: char,
}

/// `String.format`, on arguments that are read as their specifiers ask. An error is its cause.
pub fn format_text(template: &str, args: &[&str]) -> Result<String, String> {
    format(template, args).map_err(|fault| match fault {
        Fault::Thrown(cause) => cause,
        Fault::Limit(_) => format!("the text grows by more than {EXPANDED_BYTES} bytes"),
    })
}

pub fn format(template: &str, args: &[&str]) -> Result<String, Fault> {
    let mut result = String::new();
    let mut rest = template;
    let (mut next, mut last) = (0, None);
    while let Some(start) = rest.find('%') {
        result.push_str(&rest[..start]);
        let specifier = Specifier::parse(&rest[start..])?;
        rest = &rest[start + specifier.text.len()..];
        specifier.check()?;
        let mut arg = "";
        if !matches!(specifier.conversion, '%' | 'n') {
            if !specifier.has('<') {
                last = Some(specifier.index.unwrap_or(next));
                next += usize::from(specifier.index.is_none());
            }
            arg = last.and_then(|index| args.get(index)).ok_or(format!("Format specifier '{}'", specifier.text))?;
        }
        result.push_str(&specifier.print(arg)?);
        if result.len() > template.len() + EXPANDED_BYTES {
            return Err(Limit::Size.into());
        }
    }
    Ok(result + rest)
}

impl<'a> Specifier<'a> {
    fn parse(source: &'a str) -> Result<Self, Fault> {
        let span = |text: &'a str, set: &str| text.split_at(text.find(|c| !set.contains(c)).unwrap_or(text.len()));
        let digits = |text| span(text, "0123456789");
        let size = |digits: &str| match digits.parse::<usize>() {
            _ if digits.is_empty() => Ok(None),
            Ok(size) if size <= EXPANDED_BYTES => Ok(Some(size)),
            _ => Err(Limit::Size),
        };
        let unknown = || format!("Conversion = '{}'", source[1..].chars().next().unwrap_or('%'));
        let (index, rest) = match digits(&source[1..]) {
            (number, rest) if !number.is_empty() && rest.starts_with('$') => {
                let index = number.parse::<usize>().ok().and_then(|index| index.checked_sub(1));
                (Some(index.ok_or(format!("Illegal format argument index = {number}"))?), &rest[1..])
            }
            _ => (None, &source[1..]),
        };
        let (flags, rest) = span(rest, "-#+ 0,(<");
        let (width, rest) = digits(rest);
        let (precision, rest) = rest.strip_prefix('.').map(digits).filter(|(p, _)| !p.is_empty()).unwrap_or(("", rest));
        let mut chars = rest.chars();
        let letter = chars.next().filter(|c| c.is_ascii_alphabetic() || *c == '%').ok_or_else(unknown)?;
        if !"bBhHsScCdoxXeEfgGaAtTn%".contains(letter) {
            return Err(format!("Conversion = '{letter}'").into());
        }
        let conversion = letter.to_ascii_lowercase();
        let field = if conversion == 't' { chars.next().ok_or_else(unknown)? } else { ' ' };
        let text = &source[..source.len() - chars.as_str().len()];
        let (width, precision) = (size(width)?, size(precision)?);
        Ok(Self { text, index, flags, width, precision, conversion, is_upper: letter != conversion, field })
    }

    fn has(&self, flag: char) -> bool {
        self.flags.contains(flag)
    }

    fn check(&self) -> Result<(), String> {
        let (allowed, takes_precision) = match self.conversion {
            'b' | 'h' | 's' => ("-<", true),
            'c' | 't' => ("-<", false),
            'd' => ("-<+ 0,(", false),
            'o' | 'x' => ("-<#0", false),
            'e' => ("-<#+ 0(", true),
            'f' => ("-<#+ 0,(", true),
            'g' => ("-<+ 0,(", true),
            'a' => ("-<#+ 0", false),
            '%' => ("-", false),
            _ => ("", false),
        };
        if let Some(flag) = self.flags.chars().find(|flag| !allowed.contains(*flag)) {
            return Err(format!("Conversion = {}, Flags = {flag}", self.conversion));
        }
        let repeats = self.flags.chars().any(|flag| self.flags.matches(flag).nth(1).is_some());
        if repeats || (self.has('+') && self.has(' ')) || (self.has('-') && self.has('0')) {
            return Err(format!("Flags = '{}'", self.flags));
        }
        match (self.width, self.precision) {
            (None, _) if self.has('-') || self.has('0') => Err(self.text.to_owned()),
            (Some(width), _) if self.conversion == 'n' => Err(width.to_string()),
            (_, Some(precision)) if !takes_precision => Err(precision.to_string()),
            _ => Ok(()),
        }
    }

    fn print(&self, arg: &str) -> Result<String, String> {
        let cut = |text: &str| string::slice(text, 0, self.precision.unwrap_or(usize::MAX));
        let text = match self.conversion {
            '%' => "%".to_owned(),
            'n' => if cfg!(windows) { "\r\n" } else { "\n" }.to_owned(),
            's' => cut(arg),
            'b' => cut(&is_truthy(arg).to_string()),
            'h' => cut(&format!("{:x}", hash_code(arg))),
            'c' => character(arg)?.to_string(),
            'd' | 'o' | 'x' => self.integer(parse_integer(arg)?),
            't' => {
                let moment = parse_moment(arg).ok_or(format!("Illegal Date Format {arg}"))?;
                format_time(self.field, &moment).ok_or(format!("Conversion = 't{}'", self.field))?
            }
            _ => self.float(parse_double(arg)?),
        };
        let text = if self.is_upper { text.to_uppercase() } else { text };
        let padding = " ".repeat(self.width.unwrap_or(0).saturating_sub(string::length(&text)));
        Ok(if self.has('-') { text + &padding } else { padding + &text })
    }

    fn integer(&self, value: i64) -> String {
        let radix = |prefix| if self.has('#') { prefix } else { "" };
        match self.conversion {
            'o' => self.signed(false, radix("0"), &format!("{value:o}")),
            'x' => self.signed(false, radix("0x"), &format!("{value:x}")),
            _ => self.signed(value < 0, "", &self.grouped(&value.unsigned_abs().to_string())),
        }
    }

    fn float(&self, value: f64) -> String {
        if value.is_nan() {
            return "NaN".to_owned();
        }
        let is_negative = value.is_sign_negative();
        if value.is_infinite() {
            let (before, after) = self.sign(is_negative);
            return format!("{before}Infinity{after}");
        }
        let decimal = Decimal::new(value);
        let precision = self.precision.unwrap_or(6);
        let point = if self.has('#') && precision == 0 { "." } else { "" };
        let scientific = |decimals| {
            let (mantissa, exponent) = decimal.scientific(decimals);
            format!("{mantissa}{point}e{exponent:+03}")
        };
        let digits = match self.conversion {
            'a' => return self.signed(is_negative, "0x", &hexadecimal(value)),
            'e' => scientific(precision),
            'f' => self.grouped(&decimal.plain(precision)) + point,
            _ => {
                let after_first = precision.saturating_sub(1);
                let exponent = decimal.scientific(after_first).1;
                match after_first.checked_add_signed(-exponent).filter(|_| exponent >= -4) {
                    Some(decimals) => self.grouped(&decimal.plain(decimals)),
                    None => scientific(after_first),
                }
            }
        };
        self.signed(is_negative, "", &digits)
    }

    fn sign(&self, is_negative: bool) -> (&'static str, &'static str) {
        match is_negative {
            true if self.has('(') => ("(", ")"),
            true => ("-", ""),
            false if self.has('+') => ("+", ""),
            false if self.has(' ') => (" ", ""),
            false => ("", ""),
        }
    }

    /// Zeros go between the sign or radix and the digits.
    fn signed(&self, is_negative: bool, radix: &str, digits: &str) -> String {
        let (before, after) = self.sign(is_negative);
        let width = self.width.filter(|_| self.has('0')).unwrap_or(0);
        let zeros = "0".repeat(width.saturating_sub(before.len() + radix.len() + digits.len() + after.len()));
        format!("{before}{radix}{zeros}{digits}{after}")
    }

    fn grouped(&self, number: &str) -> String {
        let mut text = number.to_owned();
        if self.has(',') {
            let whole = number.find('.').unwrap_or(number.len());
            (1..whole)
                .rev()
                .filter(|index| (whole - index).is_multiple_of(3))
                .for_each(|index| text.insert(index, ','));
        }
        text
    }
}

fn character(arg: &str) -> Result<char, String> {
    let single = arg.chars().next().filter(|_| string::length(arg) == 1);
    single.or_else(|| char::from_u32(arg.parse().ok()?)).ok_or(format!("Character expected but found '{arg}'"))
}

fn hash_code(text: &str) -> u32 {
    text.encode_utf16().fold(0, |hash, unit| hash.wrapping_mul(31).wrapping_add(unit.into()))
}

/// `Double.toHexString` without its sign and `0x`.
fn hexadecimal(value: f64) -> String {
    let bits = value.abs().to_bits();
    let fraction = format!("{:013x}", bits & ((1 << 52) - 1));
    let fraction = Some(fraction.trim_end_matches('0')).filter(|digits| !digits.is_empty()).unwrap_or("0");
    match (bits >> 52).cast_signed() {
        0 if bits == 0 => "0.0p0".to_owned(),
        0 => format!("0.{fraction}p-1022"),
        exponent => format!("1.{fraction}p{}", exponent - 1023),
    }
}
