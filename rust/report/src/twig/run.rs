//! Carrying out a template's tags.

use std::collections::BTreeMap;
use std::rc::Rc;

use sheaf_instructions::decode_text;

use super::syntax::{BODY, Blocks, Expression, Inclusion, Loop, Macro, Node, Tag, Template};
use super::{Done, failure, fits, placed, read, texts, within};
use crate::Jvm;
use crate::data::Data;
use crate::location::{Location, Unread};

const MAX_DEPTH: usize = 400;
const MAX_STEPS: usize = 10_000_000;
const MAX_TEMPLATES: usize = 100;
/// Copying this much counts as a step.
const STEP_BYTES: usize = 256;

/// What all templates of one report share.
pub struct Run<'a> {
    jvm: Jvm<'a>,
    templates: BTreeMap<Location, Rc<Template>>,
    depth: usize,
    steps: usize,
}

/// What a template or macro sees. As in Jtwig, loops and blocks have no variables of their own.
pub struct Scope {
    pub variables: BTreeMap<String, Data>,
    pub imports: BTreeMap<String, Rc<Template>>,
    /// The one whose tags are being carried out.
    template: Rc<Template>,
    /// Blocks with the templates that they stand in. An earlier layer overrides a later one.
    layers: Vec<(Blocks, Rc<Template>)>,
    /// The block that is being written, and its layer.
    block: Option<(String, usize)>,
    /// The strategy of `autoescape`.
    escape: Data,
}

pub fn render(template: &Location, variables: BTreeMap<String, Data>, jvm: Jvm<'_>) -> Done<String> {
    let mut run = Run { jvm, templates: BTreeMap::new(), depth: 0, steps: 0 };
    let template = run.load(template).map_err(|unread| unread.of_template(template))?;
    let mut text = String::new();
    run.template(&mut Scope::new(&template, variables), &mut text).map(|()| text)
}

impl Scope {
    fn new(template: &Rc<Template>, variables: BTreeMap<String, Data>) -> Self {
        let (imports, layers) = (BTreeMap::new(), Vec::new());
        Self { variables, imports, template: template.clone(), layers, block: None, escape: false.into() }
    }
}

impl Run<'_> {
    /// Does one step, which may hold others.
    pub fn step<T>(&mut self, work: impl FnOnce(&mut Self) -> Done<T>) -> Done<T> {
        self.charge(STEP_BYTES)?;
        self.depth += 1;
        within(self.depth, MAX_DEPTH, "tags and expressions within each other")?;
        let result = work(self);
        self.depth -= 1;
        result
    }

    pub fn charge(&mut self, bytes: usize) -> Done {
        self.steps = self.steps.saturating_add(bytes / STEP_BYTES);
        within(self.steps, MAX_STEPS, "steps")
    }

    /// The block of that name in the first layer from `first` on that has one. Without any it is empty.
    pub fn block(&mut self, name: &str, first: usize, scope: &mut Scope) -> Done<String> {
        let mut text = String::new();
        let layer = scope.layers.iter().enumerate().skip(first).find(|(_, (blocks, _))| blocks.contains_key(name));
        let Some((index, (blocks, template))) = layer.map(|(index, layer)| (index, layer.clone())) else {
            return Ok(text);
        };
        let outer = (scope.block.replace((name.to_owned(), index)), std::mem::replace(&mut scope.template, template));
        self.nodes(&blocks[name], scope, &mut text)?;
        (scope.block, scope.template) = outer;
        Ok(text)
    }

    pub fn parent_block(&mut self, scope: &mut Scope) -> Done<String> {
        let (name, layer) = scope.block.clone().ok_or_else(|| failure("parent() stands in no block"))?;
        self.block(&name, layer + 1, scope)
    }

    /// A macro sees only its arguments.
    pub fn call_macro(&mut self, template: &Rc<Template>, name: &str, arguments: Vec<Data>) -> Done<String> {
        let missing = || failure(format!("{} has no macro {name}", template.location));
        let Macro { parameters, body } = template.macros.get(name).ok_or_else(missing)?;
        let (mut scope, mut text) =
            (Scope::new(template, parameters.iter().cloned().zip(arguments).collect()), String::new());
        self.nodes(body, &mut scope, &mut text).map(|()| text)
    }

    fn load(&mut self, location: &Location) -> Result<Rc<Template>, Unread> {
        if !self.templates.contains_key(location) {
            within(self.templates.len() + 1, MAX_TEMPLATES, "files").map_err(Unread::Refused)?;
            let template =
                read::template(&decode_text(&location.read(self.jvm)?), location).map_err(Unread::Refused)?;
            self.templates.insert(location.clone(), Rc::new(template));
        }
        Ok(self.templates[location].clone())
    }

    fn locate(&mut self, name: &Expression, scope: &mut Scope) -> Done<Location> {
        let name = self.value(name, scope)?.text();
        scope.template.location.beside(&name)
    }

    fn require(&mut self, name: &Expression, scope: &mut Scope) -> Done<Rc<Template>> {
        let location = self.locate(name, scope)?;
        self.load(&location).map_err(|unread| unread.of_template(&location))
    }

    /// Of a template that extends another, only the blocks, variables and imports count.
    fn template(&mut self, scope: &mut Scope, to: &mut String) -> Done {
        let own = scope.template.clone();
        scope.layers.push((own.blocks.clone(), own.clone()));
        let Some(extends) = own.nodes.iter().find(|node| matches!(node.tag, Tag::Extends(_))) else {
            return self.nodes(&own.nodes, scope, to);
        };
        let settings = own.nodes.iter().filter(|node| matches!(node.tag, Tag::Set(..) | Tag::Import(..)));
        self.nodes(settings.chain([extends]), scope, to)
    }

    fn nodes<'n>(&mut self, nodes: impl IntoIterator<Item = &'n Node>, scope: &mut Scope, to: &mut String) -> Done {
        let template = scope.template.clone();
        nodes.into_iter().try_for_each(|Node { line, tag }| {
            let done = self.step(|run| run.tag(tag, scope, to)).and_then(|()| fits(to.len()));
            done.map_err(|fault| placed(fault, &template.location, *line))
        })
    }

    fn tag(&mut self, tag: &Tag, scope: &mut Scope, to: &mut String) -> Done {
        match tag {
            Tag::Text(text) => self.write(text, to),
            Tag::Print(expression) => self.print(expression, scope, to),
            Tag::Do(expression) => self.value(expression, scope).map(drop),
            Tag::Set(name, value) => self.value(value, scope).map(|it| _ = scope.variables.insert(name.clone(), it)),
            Tag::If(branches) => self.branch(branches, scope, to),
            Tag::For(repetition) => self.repeat(repetition, scope, to),
            Tag::Block(name) => self.block(name, 0, scope).and_then(|text| self.write(&text, to)),
            Tag::Extends(name) => {
                scope.template = self.require(name, scope)?;
                self.template(scope, to)
            }
            Tag::Include(inclusion) => self.include(inclusion, scope, to),
            Tag::Import(name, alias) => {
                let template = name.as_ref().map(|name| self.require(name, scope)).transpose()?;
                scope.imports.insert(alias.clone(), template.unwrap_or_else(|| scope.template.clone()));
                Ok(())
            }
            Tag::Filter(filter, body) => {
                let mut text = String::new();
                self.nodes(body, scope, &mut text)?;
                scope.variables.insert(BODY.to_owned(), text.into());
                self.value(filter, scope).and_then(|filtered| self.write(&filtered.text(), to))
            }
            Tag::AutoEscape(strategy, body) => {
                let strategy = self.value(strategy, scope)?;
                let outer = std::mem::replace(&mut scope.escape, strategy);
                self.nodes(body, scope, to).map(|()| scope.escape = outer)
            }
        }
    }

    fn write(&mut self, text: &str, to: &mut String) -> Done {
        to.push_str(text);
        self.charge(text.len())
    }

    fn print(&mut self, expression: &Expression, scope: &mut Scope, to: &mut String) -> Done {
        let text = self.value(expression, scope)?.text();
        match expression {
            Expression::Call(name, _) if ["raw", "escape", "block", "parent"].contains(&&**name) => {
                self.write(&text, to)
            }
            _ => self.write(&texts::escape(text, &scope.escape)?, to),
        }
    }

    fn branch(&mut self, branches: &[(Expression, Vec<Node>)], scope: &mut Scope, to: &mut String) -> Done {
        for (condition, body) in branches {
            if self.value(condition, scope)?.is_true() {
                return self.nodes(body, scope, to);
            }
        }
        Ok(())
    }

    fn repeat(&mut self, Loop { key, value, items, body }: &Loop, scope: &mut Scope, to: &mut String) -> Done {
        let (entries, outer) = (self.value(items, scope)?.entries(), scope.variables.remove("loop"));
        let (length, parent) = (entries.len(), record! { loop: outer.clone() });
        // A template may set `loop` to an earlier loop's, and so chain them without end.
        self.charge(parent.weight()? + length * STEP_BYTES)?;
        for (index, (name, item)) in entries.into_iter().enumerate() {
            let state = record! {
                index: index + 1,
                index0: index,
                revindex: length - index,
                revindex0: length - index - 1,
                first: index == 0,
                last: index + 1 == length,
                length: length,
                parent: parent.clone(),
            };
            scope.variables.extend([("loop".to_owned(), state), (value.clone(), item)]);
            scope.variables.extend(key.clone().map(|key| (key, name)));
            self.nodes(body, scope, to)?;
        }
        scope.variables.remove("loop");
        scope.variables.extend(outer.map(|state| ("loop".to_owned(), state)));
        Ok(())
    }

    fn include(&mut self, inclusion: &Inclusion, scope: &mut Scope, to: &mut String) -> Done {
        let location = self.locate(&inclusion.template, scope)?;
        let template = match self.load(&location) {
            Err(Unread::Absent(_)) if inclusion.may_be_missing => return Ok(()),
            loaded => loaded.map_err(|unread| unread.of_template(&location))?,
        };
        let mut inner = Scope::new(&template, BTreeMap::new());
        if !inclusion.only {
            (inner.variables, inner.imports) = (scope.variables.clone(), scope.imports.clone());
        }
        if let Some(with) = &inclusion.with {
            inner.variables.extend(self.value(with, scope)?.entries().into_iter().map(|(name, it)| (name.text(), it)));
        }
        inner.layers.push((inclusion.blocks.clone(), scope.template.clone()));
        self.template(&mut inner, to)
    }
}
