//! The values of expressions.

use super::run::{Run, Scope};
use super::syntax::Expression;
use super::{Done, functions, methods, operators};
use crate::data::Data;

impl Run<'_> {
    /// What is not defined is null.
    pub fn value(&mut self, expression: &Expression, scope: &mut Scope) -> Done<Data> {
        self.defined(expression, scope).map(Data::from)
    }

    fn defined(&mut self, expression: &Expression, scope: &mut Scope) -> Done<Option<Data>> {
        self.step(|run| match expression {
            Expression::Constant(value) => Ok(Some(value.clone())),
            Expression::Variable(name) => Ok(scope.variables.get(name).cloned()),
            Expression::Member(parts) => {
                let (of, key) = (run.value(&parts[0], scope)?, run.value(&parts[1], scope)?);
                run.read([&of], true)?;
                run.read([&key], false).map(|()| methods::member(&of, &key))
            }
            Expression::Choice(parts) => {
                let chosen = if run.value(&parts[0], scope)?.is_true() { 1 } else { 2 };
                run.defined(&parts[chosen], scope)
            }
            Expression::List(items) => run.values(items, scope).and_then(|items| run.made(Data::list(items))),
            Expression::Map(members) => {
                let values = run.values(members.iter().map(|(_, value)| value), scope)?;
                run.made(Data::map(members.iter().map(|(name, _)| name).zip(values)))
            }
            Expression::Method(receiver, name, arguments) => run.method(receiver, name, arguments, scope),
            Expression::Call(name, arguments) => run.call(name, arguments, scope),
            Expression::Binary(operator, operands) => run.operation(operator, operands, scope),
        })
    }

    fn values<'e>(&mut self, items: impl IntoIterator<Item = &'e Expression>, scope: &mut Scope) -> Done<Vec<Data>> {
        items.into_iter().map(|item| self.value(item, scope)).collect()
    }

    /// Every new value passes here, so that none grows without bounds.
    fn made(&mut self, value: Data) -> Done<Option<Data>> {
        self.charge(value.weight()?).map(|()| Some(value))
    }

    /// Charges for going through values. A glance at a list or map costs nothing, so a loop may test a large one.
    fn read<'v>(&mut self, values: impl IntoIterator<Item = &'v Data>, is_glance: bool) -> Done {
        let mut values =
            values.into_iter().filter(|value| !(is_glance && matches!(value, Data::List(_) | Data::Map(_))));
        values.try_for_each(|value| self.charge(value.weight()?))
    }

    fn operation(&mut self, operator: &str, [left, right]: &[Expression; 2], scope: &mut Scope) -> Done<Option<Data>> {
        let left = self.value(left, scope)?;
        let result = match operator {
            "and" => (left.is_true() && self.value(right, scope)?.is_true()).into(),
            "or" => (left.is_true() || self.value(right, scope)?.is_true()).into(),
            _ => {
                let right = self.value(right, scope)?;
                self.read([&left, &right], operators::is_test_for_null(operator, &left, &right))?;
                if operator == "in" {
                    self.charge(left.weight()?.saturating_mul(right.items().len()))?;
                }
                operators::apply(operator, &left, &right)?
            }
        };
        self.made(result)
    }

    fn call(&mut self, name: &str, arguments: &[Expression], scope: &mut Scope) -> Done<Option<Data>> {
        let result = match (name, arguments) {
            ("defined", [subject]) => self.defined(subject, scope)?.is_some().into(),
            ("default", [subject, fallback]) => {
                return match self.value(subject, scope)? {
                    Data::Null => self.defined(fallback, scope),
                    value => Ok(Some(value)),
                };
            }
            ("parent", []) => self.parent_block(scope)?.into(),
            ("block", [name]) => {
                let name = self.value(name, scope)?.text();
                self.block(&name, 0, scope)?.into()
            }
            _ => {
                let arguments = self.values(arguments, scope)?;
                self.read(&arguments, functions::GLANCES.contains(&name))?;
                functions::call(name, &arguments)?
            }
        };
        self.made(result)
    }

    fn method(
        &mut self,
        of: &Expression,
        name: &str,
        arguments: &[Expression],
        scope: &mut Scope,
    ) -> Done<Option<Data>> {
        let arguments = self.values(arguments, scope)?;
        let variable = if let Expression::Variable(variable) = of { Some(variable) } else { None };
        if let Some(template) = variable.and_then(|alias| scope.imports.get(alias)) {
            return self.call_macro(template, name, arguments).and_then(|text| self.made(text.into()));
        }
        let receiver = self.value(of, scope)?;
        self.read([&receiver], methods::GLANCES.contains(&name))?;
        self.read(&arguments, false)?;
        match variable.zip(methods::change(&receiver, name, &arguments)) {
            Some((variable, (changed, result))) => {
                scope.variables.insert(variable.clone(), self.made(changed)?.into());
                Ok(Some(result))
            }
            None => self.made(methods::call(&receiver, name, &arguments)?),
        }
    }
}
