//! Reading an expression. The operators bind as in Jtwig, where a filter takes all of `a ~ b` before it.

use super::cursor::Cursor;
use super::syntax::Expression;
use super::{Done, failure};
use crate::data::Data;

/// From the loosest to the tightest. Within a row they apply from the left.
const OPERATORS: [&[&str]; 4] = [
    &["and", "or"],
    &["==", "!=", "<=", ">=", "<", ">", "in", "matches", "is"],
    &["+", "-", "~", "|"],
    &["**", "*", "//", "/", "%"],
];
const COMPARISONS: usize = 1;

impl Cursor<'_> {
    pub fn expression(&mut self) -> Done<Expression> {
        self.enter()?;
        let mut expression = self.operation(0)?;
        if self.eat("?") {
            let chosen = self.expression()?;
            self.expect(":")?;
            expression = Expression::Choice(Box::new([expression, chosen, self.expression()?]));
        }
        self.leave();
        Ok(expression)
    }

    /// `name` or `name(more)`, with `first` as its first argument.
    pub fn filter(&mut self, first: Expression) -> Done<Expression> {
        self.count_operator()?;
        let name = self.name()?;
        let more = if self.eat("(") { self.items(")", Self::expression)? } else { Vec::new() };
        Ok(Expression::Call(name, [first].into_iter().chain(more).collect()))
    }

    /// The items between commas, up to and with `end`.
    pub fn items<T>(&mut self, end: &str, item: fn(&mut Self) -> Done<T>) -> Done<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(end) {
            items.push(item(self)?);
            if !self.eat(",") {
                self.expect(end)?;
                break;
            }
        }
        Ok(items)
    }

    fn operation(&mut self, loosest: usize) -> Done<Expression> {
        let mut left = self.operand()?;
        while let Some((level, operator)) = self.operator(loosest) {
            self.count_operator()?;
            left = match operator {
                "|" => self.filter(left)?,
                "is" => self.test(left)?,
                _ => Expression::Binary(operator, Box::new([left, self.operation(level + 1)?])),
            };
        }
        Ok(left)
    }

    fn operator(&mut self, loosest: usize) -> Option<(usize, &'static str)> {
        if self.is_at_end() {
            return None;
        }
        let mut levels = OPERATORS.iter().enumerate().skip(loosest);
        levels.find_map(|(level, row)| Some((level, *row.iter().find(|operator| self.eat(operator))?)))
    }

    fn test(&mut self, subject: Expression) -> Done<Expression> {
        let is_negated = self.eat("not");
        let test = if self.eat("divisible") {
            self.expect("by")?;
            let rest = Expression::Binary("%", Box::new([subject, self.operand()?]));
            Expression::Binary("==", Box::new([rest, Expression::Constant(Data::Integer(0))]))
        } else {
            self.filter(subject)?
        };
        Ok(if is_negated { negation(test) } else { test })
    }

    fn operand(&mut self) -> Done<Expression> {
        if self.eat("not") {
            self.count_operator()?;
            return self.operation(COMPARISONS).map(negation);
        } else if !self.is_at_end() && self.eat("-") {
            self.count_operator()?;
            return Ok(Expression::Binary("-", Box::new([Expression::Constant(Data::Integer(0)), self.operand()?])));
        }
        let mut operand = self.atom()?;
        loop {
            operand = if self.eat("[") {
                let key = self.expression()?;
                self.expect("]")?;
                Expression::Member(Box::new([operand, key]))
            } else if !self.rest.starts_with("..") && self.eat(".") {
                match self.name()? {
                    name if self.eat("(") => {
                        Expression::Method(operand.into(), name, self.items(")", Self::expression)?)
                    }
                    name => Expression::Member(Box::new([operand, Expression::Constant(name.into())])),
                }
            } else {
                return Ok(operand);
            };
            self.count_operator()?;
        }
    }

    fn atom(&mut self) -> Done<Expression> {
        if self.eat("(") {
            let inner = self.expression()?;
            return self.expect(")").map(|()| inner);
        } else if self.eat("[") {
            return self.list();
        } else if self.eat("{") {
            return self.items("}", Self::member).map(Expression::Map);
        } else if self.rest.starts_with(['"', '\'']) {
            return Ok(Expression::Constant(self.text()?.into()));
        } else if self.rest.starts_with(|c: char| c.is_ascii_digit()) {
            return Ok(Expression::Constant(self.number()));
        }
        let name = self.name().map_err(|_| self.expected("a value"))?;
        Ok(match name.as_str() {
            "true" | "false" => Expression::Constant((name == "true").into()),
            "null" => Expression::Constant(Data::Null),
            _ if self.eat("(") => Expression::Call(name, self.items(")", Self::expression)?),
            _ => Expression::Variable(name),
        })
    }

    /// `[a, b]` or `[a..b]`.
    fn list(&mut self) -> Done<Expression> {
        let mut items = self.items("]", |cursor| match cursor.expression()? {
            first if cursor.eat("..") => Ok(Expression::Binary("..", Box::new([first, cursor.expression()?]))),
            item => Ok(item),
        })?;
        Ok(if matches!(items[..], [Expression::Binary("..", _)]) { items.remove(0) } else { Expression::List(items) })
    }

    fn member(&mut self) -> Done<(String, Expression)> {
        let key = if self.rest.starts_with(['"', '\'']) { self.text()? } else { self.name()? };
        self.expect(":")?;
        Ok((key, self.expression()?))
    }

    fn text(&mut self) -> Done<String> {
        let (mut chars, mut text) = (self.rest.chars(), String::new());
        let quote = chars.next();
        loop {
            text.push(match chars.next().ok_or_else(|| failure("a text is never closed"))? {
                c if Some(c) == quote => break,
                '\\' => match chars.next() {
                    Some('n') => '\n',
                    Some('r') => '\r',
                    Some('t') => '\t',
                    other => other.unwrap_or('\\'),
                },
                c => c,
            });
        }
        self.take(self.rest.len() - chars.as_str().len());
        Ok(text)
    }

    fn number(&mut self) -> Data {
        let is_digit = |c: char| c.is_ascii_digit();
        let mut digits = self.take_while(is_digit).to_owned();
        if self.rest.strip_prefix('.').is_some_and(|after| after.starts_with(is_digit)) {
            digits = digits + self.take(1) + self.take_while(is_digit);
        }
        digits.parse().map_or_else(|_| Data::Decimal(digits.parse().unwrap_or_default()), Data::Integer)
    }
}

fn negation(test: Expression) -> Expression {
    Expression::Call("not".to_owned(), vec![test])
}
