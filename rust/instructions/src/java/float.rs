//! The digits of a `double`. Java rounds the shortest decimal form half up, where Rust rounds the exact value.

use std::iter::{repeat, repeat_n};

/// A magnitude, as `0.digits` times ten to the power `point`.
#[derive(Clone)]
pub struct Decimal {
    digits: Vec<u8>,
    point: isize,
}

impl Decimal {
    /// The magnitude of a finite value.
    pub fn new(value: f64) -> Self {
        let text = format!("{:e}", value.abs());
        let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
        Self { digits: mantissa.bytes().filter(u8::is_ascii_digit).collect(), point: exponent.parse().unwrap_or(0) + 1 }
    }

    pub fn significant(&self) -> usize {
        self.digits.len()
    }

    /// How many digits stand after the point.
    pub fn decimals(&self) -> usize {
        self.digits.len().saturating_add_signed(-self.point)
    }

    /// `123.45`, with this many digits after the point.
    pub fn plain(&self, decimals: usize) -> String {
        let rounded = self.rounded(decimals.checked_add_signed(self.point));
        let zeros = usize::try_from(1 - rounded.point).unwrap_or(0);
        let whole = usize::try_from(rounded.point).unwrap_or(0).max(1);
        let digits = repeat_n(b'0', zeros).chain(rounded.digits).chain(repeat(b'0'));
        let mut text: String = digits.take(whole + decimals).map(char::from).collect();
        if decimals > 0 {
            text.insert(whole, '.');
        }
        text
    }

    /// `1.2345`, with this many digits after the point, and the power of ten.
    pub fn scientific(&self, decimals: usize) -> (String, isize) {
        let Self { digits, point } = self.rounded(Some(decimals + 1));
        (Self { digits, point: 1 }.plain(decimals), point - 1)
    }

    /// `None` keeps less than no digits, which leaves zero.
    fn rounded(&self, keep: Option<usize>) -> Self {
        let Some(keep) = keep else { return Self { digits: Vec::new(), point: 1 } };
        let Self { mut digits, mut point } = self.clone();
        let rounds_up = digits.get(keep).is_some_and(|digit| *digit >= b'5');
        digits.truncate(keep);
        if rounds_up {
            while digits.pop_if(|digit| *digit == b'9').is_some() {}
            if let Some(last) = digits.last_mut() {
                *last += 1;
            } else {
                digits.push(b'1');
                point += 1;
            }
        }
        Self { digits, point }
    }
}
