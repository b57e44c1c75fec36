//! The elements of an annotation or interface as configuration properties: OSGi Compendium 112.8.2.

use sheaf_classfile::{Declaration, Declarations, Value};
use sheaf_dialect::Dialect;
use sheaf_instructions::print_double;

use crate::class::ScannedClass;

/// A type whose methods stand for properties.
pub struct Elements<'a> {
    pub methods: Vec<&'a Declaration>,
    /// The constant `PREFIX_`.
    pub prefix: Option<&'a str>,
    /// Whether it is an annotation that needs no more than `value`, which is then named after the type.
    pub is_single: bool,
    /// Whether it has no elements, and so stands for one property that is named after the type.
    pub is_marker: bool,
    pub dialect: &'a Dialect,
    class: &'a ScannedClass,
}

impl<'a> Elements<'a> {
    pub fn new(class: &'a ScannedClass, declarations: &'a Declarations, dialect: &'a Dialect) -> Self {
        let is_element = |method: &&Declaration| !method.access.is_static() && !method.access.is_synthetic();
        let methods: Vec<_> = declarations.methods.iter().filter(is_element).collect();
        let is_r7 = dialect.names_properties_by_type;
        let prefix = declarations.fields.iter().find(|field| is_r7 && field.name == "PREFIX_");
        let is_marker = is_r7 && methods.is_empty();
        let is_single = is_r7
            && class.access.is_annotation()
            && methods.iter().any(|method| method.name == "value")
            && methods.iter().all(|method| method.name == "value" || method.default.is_some());
        Self {
            methods,
            prefix: prefix.and_then(|field| field.constant.as_deref()),
            is_single,
            is_marker,
            dialect,
            class,
        }
    }

    pub fn property_name(&self, element: &str) -> String {
        if self.is_single && element == "value" {
            return self.type_property_name();
        }
        let mut name = self.prefix.unwrap_or_default().to_owned();
        let mut rest = element;
        while let Some(first) = rest.chars().next() {
            let escapes = [("$_$", "-"), ("$$", "$"), ("$", ""), ("__", "_"), ("_", ".")];
            let mut escapes = escapes.into_iter().skip(usize::from(!self.dialect.names_properties_by_type));
            let plain = &rest[..first.len_utf8()];
            let (from, to) = escapes.find(|(from, _)| rest.starts_with(from)).unwrap_or((plain, plain));
            name.push_str(to);
            rest = &rest[from.len()..];
        }
        name
    }

    /// `ServiceRanking` as `service.ranking`.
    pub fn type_property_name(&self) -> String {
        let mut name = self.prefix.unwrap_or_default().to_owned();
        let mut follows_lowercase = false;
        for c in self.class.name.rsplit(['.', '$']).next().unwrap_or_default().chars() {
            name.extend((follows_lowercase && c.is_uppercase()).then_some('.'));
            name.extend(c.to_lowercase());
            follows_lowercase = c.is_lowercase();
        }
        name
    }
}

/// A value as Java prints it, or each item of an array. Annotations have no such text.
pub fn texts(value: &Value) -> Vec<String> {
    let text = |item: &Value| match item {
        Value::Boolean(value) => Some(value.to_string()),
        Value::Char(value) => Some(value.to_string()),
        Value::Integer(value) => Some(value.to_string()),
        // By way of its shortest digits, which widening the number itself would lengthen.
        Value::Float(value) => value.to_string().parse().ok().map(print_double),
        Value::Double(value) => Some(print_double(*value)),
        other => other.text().map(str::to_owned),
    };
    value.items().iter().filter_map(text).collect()
}

/// A component's description has a character as its number.
pub fn character_code(text: &str) -> Option<String> {
    text.encode_utf16().next().map(|unit| unit.to_string())
}

/// The name that both specifications have for a primitive, its wrapper or `String`.
pub fn scalar(java_type: &str) -> Option<&'static str> {
    let names = [
        ("boolean", "Boolean"),
        ("byte", "Byte"),
        ("char", "Character"),
        ("short", "Short"),
        ("int", "Integer"),
        ("long", "Long"),
        ("float", "Float"),
        ("double", "Double"),
        ("java.lang.String", "String"),
    ];
    let is_it =
        |(plain, name): &(&str, &str)| java_type == *plain || java_type.strip_prefix("java.lang.") == Some(name);
    names.into_iter().find(is_it).map(|(_, name)| name)
}
