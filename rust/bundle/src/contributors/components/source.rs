//! Where a component's annotations are read: its class, and with the option `inherit` its superclasses.

use std::sync::Arc;

use sheaf_classfile::{Declaration, Declarations, Signature};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};

use super::Options;
use crate::class::ScannedClass;
use crate::contributors::Context;
use crate::contributors::shared::culprit;
use crate::package;
use crate::types::NAME_THE_JAR;

pub struct Source<'a> {
    pub context: &'a Context<'a>,
    pub options: &'a Options,
    /// The component's own class comes first.
    pub layers: Vec<Layer>,
}

pub struct Layer {
    pub class: Arc<ScannedClass>,
    pub declarations: Declarations,
}

/// A field, method or constructor of one of the layers.
#[derive(Clone, Copy)]
pub struct Member<'a> {
    pub source: &'a Source<'a>,
    pub layer: &'a Layer,
    pub declaration: &'a Declaration,
}

impl<'a> Source<'a> {
    pub fn new(
        context: &'a Context<'a>,
        options: &'a Options,
        class: &Arc<ScannedClass>,
        out: &mut Diagnostics,
    ) -> Self {
        Self { context, options, layers: layers(context, class, options.inherit, out) }
    }

    pub fn members(&'a self, layer: &'a Layer) -> impl Iterator<Item = Member<'a>> {
        let all = layer.declarations.fields.iter().chain(&layer.declarations.methods);
        all.map(move |declaration| Member { source: self, layer, declaration })
    }

    /// The instance methods of that name.
    pub fn methods(&'a self, name: &str) -> Vec<Member<'a>> {
        let all = self.layers.iter().flat_map(|layer| self.members(layer));
        all.filter(|it| it.declaration.name == name && it.is_method() && !it.declaration.access.is_static()).collect()
    }
}

/// A class, and if `inherit` is set its superclasses outside the JDK, without their private methods.
pub fn layers(context: &Context<'_>, class: &Arc<ScannedClass>, inherit: bool, out: &mut Diagnostics) -> Vec<Layer> {
    let mut layers: Vec<Layer> = Vec::new();
    let mut next = Some(class.clone());
    while let Some(class) = next.take() {
        let mut declarations = out.ok(class.declarations()).unwrap_or_default();
        // The compiler copies a method's annotations to its bridges.
        declarations.methods.retain(|it| !it.access.is_synthetic() && (layers.is_empty() || !it.access.is_private()));
        let is_new = |name: &&str| *name != class.name && layers.iter().all(|layer| layer.class.name != *name);
        if let Some(parent) = class.parent.as_deref().filter(|name| inherit && !package::is_java(name)).filter(is_new) {
            next = context.types.find(parent, out);
            if next.is_none() {
                let message = format!("[{}] Missing super class for DS annotations {parent}", class.name);
                let remedy = "Add the dependency that holds it.";
                out.push(
                    Diagnostic::error(Code::MissingClass, message)
                        .culprit(&class.name)
                        .remedy(remedy)
                        .on_command_line(NAME_THE_JAR),
                );
            }
        }
        layers.push(Layer { class, declarations });
    }
    layers
}

impl<'a> Member<'a> {
    pub fn is_method(self) -> bool {
        self.declaration.descriptor.starts_with('(')
    }

    pub fn is_constructor(self) -> bool {
        self.declaration.name == "<init>"
    }

    pub fn signature(self) -> Signature<'a> {
        self.layer.declarations.signature(self.declaration)
    }

    pub fn culprit(self) -> String {
        culprit(&self.layer.class, Some(self.declaration))
    }

    /// An error in the form that bnd has for references.
    pub fn reference_error(self, text: &str) -> Diagnostic {
        let message = format!("In component '{}', {text}", self.layer.class.name);
        Diagnostic::error(Code::InvalidReference, message).culprit(self.culprit())
    }

    /// What bnd puts before its other messages about a member.
    pub fn label(self) -> String {
        let descriptor = if self.is_method() { self.declaration.descriptor.as_str() } else { "" };
        format!("[{}.{}{descriptor}]", self.layer.class.name, self.declaration.name)
    }

    /// Only Felix's runtime takes a `Map` from a lifecycle or bind method, as new service properties.
    pub fn check_map_result(self, out: &mut Diagnostics) {
        if self.declaration.value_type() == "java.util.Map" && !self.source.options.felix_extensions {
            let message = format!(
                "{} To use a return type of Map you must specify the -dsannotations-options felixExtensions flag  and use \
                 a felix extension attribute or explicitly specify the appropriate xmlns.",
                self.label()
            );
            let remedy = "Return void, or set that option.";
            out.push(Diagnostic::error(Code::InvalidLifecycle, message).culprit(self.culprit()).remedy(remedy));
        }
    }
}
