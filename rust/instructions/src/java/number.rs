//! Reading, adding and printing numbers as Java does.

use std::str::FromStr;

use super::float::Decimal;
use super::string::trim;

/// `Integer.parseInt` or `Long.parseLong`.
pub fn parse_integer<T: FromStr>(text: &str) -> Result<T, String> {
    text.parse().map_err(|_| not_a_number(text))
}

/// `Double.parseDouble`, without hexadecimal notation.
pub fn parse_double(text: &str) -> Result<f64, String> {
    let text = trim(text);
    if text.is_empty() {
        return Err("empty String".to_owned());
    }
    let is_word = matches!(text.strip_prefix(['+', '-']).unwrap_or(text), "NaN" | "Infinity");
    let number = text.strip_suffix(['f', 'F', 'd', 'D']).unwrap_or(text);
    let is_numeral = number.bytes().all(|b| b.is_ascii_digit() || b"+-.eE".contains(&b));
    number.parse().ok().filter(|_| is_word || is_numeral).ok_or_else(|| not_a_number(text))
}

/// `Double.toString`.
pub fn print_double(value: f64) -> String {
    if value.is_nan() {
        return "NaN".to_owned();
    }
    let sign = if value.is_sign_negative() { "-" } else { "" };
    if value.is_infinite() {
        return format!("{sign}Infinity");
    }
    let decimal = Decimal::new(value);
    if value == 0.0 || (1e-3..1e7).contains(&value.abs()) {
        format!("{sign}{}", decimal.plain(decimal.decimals().max(1)))
    } else {
        let (mantissa, exponent) = decimal.scientific(decimal.significant().max(2) - 1);
        format!("{sign}{mantissa}E{exponent}")
    }
}

/// `DoubleStream.sum`, which carries each rounding error into the next addition.
pub fn sum(values: &[f64]) -> f64 {
    let (mut total, mut error) = (0.0, 0.0);
    for value in values {
        let corrected = value - error;
        let next = total + corrected;
        error = (next - total) - corrected;
        total = next;
    }
    let compensated: f64 = total - error;
    if compensated.is_nan() { values.iter().sum() } else { compensated }
}

fn not_a_number(text: &str) -> String {
    format!("For input string: \"{text}\"")
}
