//! The types in a descriptor or a generic signature, taken apart one level at a time so that nothing recurses.

use crate::annotation::type_name;
use crate::signature::one_type;

const OBJECT: Type<'static> = Type("Ljava/lang/Object;");

/// The signature of a class, field or method.
#[derive(Clone, Debug)]
pub struct Signature<'a> {
    /// The type variables in scope, innermost first, each with its first bound.
    pub variables: Vec<(&'a str, Type<'a>)>,
    pub parameters: Vec<Type<'a>>,
    /// The type of a field, the result of a method, or the superclass of a class.
    pub result: Type<'a>,
}

/// The text of one type, such as `Ljava/util/List<+TT;>;`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Type<'a>(pub &'a str);

impl<'a> Signature<'a> {
    pub fn parse(text: &'a str) -> Self {
        let (mut rest, mut variables) = (text, Vec::new());
        if let Some(declared) = text.strip_prefix('<') {
            rest = declared;
            while let Some((name, bounds)) = rest.split_once(':').filter(|_| !rest.starts_with('>')) {
                let bound;
                (bound, rest) = first(bounds.trim_start_matches(':'));
                variables.push((name, bound));
                while let Some(further) = rest.strip_prefix(':') {
                    rest = first(further).1;
                }
            }
            rest = rest.trim_start_matches('>');
        }
        let (parameters, result) = rest.strip_prefix('(').and_then(|it| it.split_once(')')).unwrap_or(("", rest));
        Self { variables, parameters: list(parameters), result: first(result).0 }
    }

    /// A wildcard or a type variable as its bound, and any other type as it is.
    pub fn bound(&self, mut found: Type<'a>) -> Type<'a> {
        // No chain of bounds is longer than the list of variables, unless it is a circle.
        for _ in 0..=self.variables.len() {
            found = Type(found.0.trim_start_matches(['+', '-']));
            let Some(name) = found.0.strip_prefix('T') else { return if found.0 == "*" { OBJECT } else { found } };
            let declared = self.variables.iter().find(|(variable, _)| Some(*variable) == name.strip_suffix(';'));
            found = declared.map_or(OBJECT, |(_, bound)| *bound);
        }
        OBJECT
    }
}

impl Type<'_> {
    /// The dotted name, if this is a class.
    pub fn class(self) -> Option<String> {
        let mut depth = 0_usize;
        let is_outside_arguments = |c: &char| {
            depth += usize::from(*c == '<');
            let is_outside = depth == 0;
            depth = depth.saturating_sub(usize::from(*c == '>'));
            is_outside
        };
        let name: String = self.0.strip_prefix('L')?.strip_suffix(';')?.chars().filter(is_outside_arguments).collect();
        Some(name.replace('.', "$").replace('/', "."))
    }

    /// As source code names it, without type arguments.
    pub fn name(self) -> String {
        let element = Self(self.0.trim_start_matches('['));
        let name = element.class().unwrap_or_else(|| type_name(element.0.as_bytes()));
        name + &"[]".repeat(self.0.len() - element.0.len())
    }

    /// The type of the items, if this is an array.
    pub fn item(self) -> Option<Self> {
        self.0.strip_prefix('[').map(Self)
    }

    pub fn argument(self, index: usize) -> Option<Self> {
        let (_, arguments) = self.0.strip_suffix(">;")?.split_once('<')?;
        list(arguments).get(index).copied()
    }
}

fn list(mut text: &str) -> Vec<Type<'_>> {
    let mut types = Vec::new();
    while !text.is_empty() {
        let found;
        (found, text) = first(text);
        types.push(found);
    }
    types
}

fn first(text: &str) -> (Type<'_>, &str) {
    let rest = one_type(text.trim_start_matches(['+', '-']).as_bytes(), &mut |_| {});
    let (found, rest) = text.split_at_checked(text.len() - rest.len()).unwrap_or((text, ""));
    (Type(found), rest)
}

#[cfg(test)]
mod tests {
    use super::{Signature, Type};

    #[test]
    fn types_are_taken_apart() {
        let signature = Signature::parse("<A::La/A;:Lb/B;B:TA;C:TC;>(I[[JLc/Map<*+TB;>;Ld/Out<TA;>.In;)TC;^Le/Oops;");
        let names: Vec<_> = signature.parameters.iter().map(|it| it.name()).collect();
        assert_eq!(names, ["int", "long[][]", "c.Map", "d.Out$In"]);
        let argument = |index| signature.parameters[2].argument(index).map(|it| signature.bound(it).name());
        assert_eq!(
            [argument(0), argument(1), argument(2)],
            [Some("java.lang.Object".into()), Some("a.A".into()), None]
        );
        assert_eq!(signature.bound(signature.result).name(), "java.lang.Object");
    }

    #[test]
    fn broken_signatures_end() {
        for text in ["", "<", "<A:", "<:::", "(é", "(é+)é", "(L<<;)+", "<é:é>(+)"] {
            let signature = Signature::parse(text);
            for found in signature.parameters.iter().chain([&signature.result, &Type(text)]) {
                _ = (signature.bound(*found).name(), found.argument(0));
            }
        }
    }
}
