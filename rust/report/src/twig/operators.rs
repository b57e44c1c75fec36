//! The operators with two operands.

use sheaf_instructions::JavaRegex;

use super::values::{ITEM_BYTES, plain};
use super::{Done, failure, fits};
use crate::data::Data;

/// Jtwig divides to this many digits.
const QUOTIENT_DIGITS: usize = 7;
/// Jtwig's other results are exact. This many digits hide the errors of binary fractions.
const EXACT_DIGITS: usize = 15;

pub fn apply(operator: &str, left: &Data, right: &Data) -> Done<Data> {
    Ok(match operator {
        "~" => (left.text() + &right.text()).into(),
        "==" => equals(left, right).into(),
        "!=" => (!equals(left, right)).into(),
        "<" => left.compare(right).is_lt().into(),
        "<=" => left.compare(right).is_le().into(),
        ">" => left.compare(right).is_gt().into(),
        ">=" => left.compare(right).is_ge().into(),
        "in" => right.items().iter().any(|item| equals(left, item)).into(),
        "matches" => JavaRegex::new(&right.text())?.try_matches(&left.text())?.into(),
        ".." => range(left, right)?,
        _ => arithmetic(operator, left, right)?,
    })
}

pub fn is_test_for_null(operator: &str, left: &Data, right: &Data) -> bool {
    matches!(operator, "==" | "!=") && (*left == Data::Null || *right == Data::Null)
}

/// The text of a list or map is never empty, so the usual test against null need not make it.
fn equals(left: &Data, right: &Data) -> bool {
    match (left, right) {
        (Data::Null, Data::List(_) | Data::Map(_)) | (Data::List(_) | Data::Map(_), Data::Null) => false,
        _ => left.compare(right).is_eq(),
    }
}

/// `//` and `**` divide and multiply whole numbers, and round to get them.
fn arithmetic(operator: &str, left: &Data, right: &Data) -> Done<Data> {
    let whole = left.as_integer().zip(right.as_integer()).and_then(|(left, right)| match operator {
        "+" => left.checked_add(right),
        "-" => left.checked_sub(right),
        "*" => left.checked_mul(right),
        "%" => left.checked_rem(right),
        _ => None,
    });
    if let Some(whole) = whole {
        return Ok(Data::Integer(whole));
    }
    let (left, right) = (left.number()?, right.number()?);
    let rounded = |number: f64, digits: usize| format!("{number:.0$e}", digits - 1).parse().unwrap_or(number);
    let exact = |number| Data::Decimal(rounded(number, EXACT_DIGITS));
    let result = match operator {
        "+" => exact(left + right),
        "-" => exact(left - right),
        "*" => exact(left * right),
        "%" => exact(left % right),
        "/" => plain(rounded(left / right, QUOTIENT_DIGITS)),
        "//" => plain((left.round() / right.round()).round()),
        _ => plain(left.round() * right.round()),
    };
    match result {
        Data::Decimal(number) if !number.is_finite() => Err(failure(format!("{left} {operator} {right} has no value"))),
        result => Ok(result),
    }
}

/// Of whole numbers or of characters, upwards or downwards.
fn range(first: &Data, last: &Data) -> Done<Data> {
    let character = |value: &Data| value.text().parse::<char>().ok();
    let mut items: Vec<Data> = if let Some((first, last)) = first.as_integer().zip(last.as_integer()) {
        fits(usize::try_from(first.abs_diff(last)).unwrap_or(usize::MAX).saturating_mul(ITEM_BYTES))?;
        (first.min(last)..=first.max(last)).map(Data::Integer).collect()
    } else if let Some((first, last)) = character(first).zip(character(last)) {
        (first.min(last)..=first.max(last)).map(|c| c.to_string().into()).collect()
    } else {
        return Err(failure("a range needs two whole numbers or two characters"));
    };
    if first.compare(last).is_gt() {
        items.reverse();
    }
    Ok(Data::list(items))
}
