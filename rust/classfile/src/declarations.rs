//! The members of a class with their annotations. Read on demand, for the few classes that need it.

use crate::annotation::type_name;
use crate::cursor::{Cursor, Result};
use crate::pool::{dotted, text};
use crate::signature::each_class;
use crate::{Access, Annotation, ClassFile, Member, Value};

#[derive(Clone, Debug, Default)]
pub struct Declarations {
    pub fields: Vec<Declaration>,
    pub methods: Vec<Declaration>,
}

/// A field or method.
#[derive(Clone, Debug, Default)]
pub struct Declaration {
    pub name: String,
    pub access: Access,
    pub descriptor: String,
    pub annotations: Vec<Annotation>,
    pub parameter_annotations: Vec<Vec<Annotation>>,
    /// The classes after `throws`, dotted.
    pub throws: Vec<String>,
    /// The default of an annotation's element.
    pub default: Option<Value>,
}

impl Declarations {
    pub fn read(bytes: &[u8]) -> Result<Self> {
        let file = ClassFile::parse(bytes)?;
        let all =
            |members: &[Member<'_>]| members.iter().map(|member| declaration(&file, member)).collect::<Result<_>>();
        Ok(Self { fields: all(&file.fields)?, methods: all(&file.methods)? })
    }
}

impl Declaration {
    pub fn annotation(&self, name: &str) -> Option<&Annotation> {
        self.annotations.iter().find(|annotation| annotation.name == name)
    }

    /// The type of a field, or the result of a method, as source code names it.
    pub fn value_type(&self) -> String {
        type_name(self.descriptor.rsplit(')').next().unwrap_or_default().as_bytes())
    }

    /// The classes in the descriptor, dotted.
    pub fn classes(&self) -> Vec<String> {
        let mut classes = Vec::new();
        each_class(self.descriptor.as_bytes(), |name| classes.push(dotted(name)));
        classes
    }
}

fn declaration<'a>(file: &ClassFile<'a>, member: &Member<'a>) -> Result<Declaration> {
    let pool = &file.pool;
    let mut found = Declaration {
        name: text(member.name).into_owned(),
        access: member.access,
        descriptor: text(pool.utf8(member.descriptor)?).into_owned(),
        annotations: file.annotations(member.attributes)?,
        ..Declaration::default()
    };
    file.each_attribute(member.attributes, |name, mut body| {
        match name {
            b"AnnotationDefault" => found.default = Some(Value::parse(&mut body, pool, 0)?),
            b"Exceptions" => {
                found.throws = (0..body.u16()?).map(|_| pool.class(body.u16()?).map(dotted)).collect::<Result<_>>()?;
            }
            b"RuntimeVisibleParameterAnnotations" | b"RuntimeInvisibleParameterAnnotations" => {
                let count = usize::from(body.u8()?);
                found.parameter_annotations.resize(count.max(found.parameter_annotations.len()), Vec::new());
                for annotations in &mut found.parameter_annotations[..count] {
                    file.read_annotations(&mut body, annotations)?;
                }
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(found)
}

impl<'a> ClassFile<'a> {
    /// The annotations of either retention in a table of attributes.
    pub(crate) fn annotations(&self, table: Cursor<'a>) -> Result<Vec<Annotation>> {
        let mut annotations = Vec::new();
        self.each_attribute(table, |name, mut body| match name {
            b"RuntimeVisibleAnnotations" | b"RuntimeInvisibleAnnotations" => {
                self.read_annotations(&mut body, &mut annotations)
            }
            _ => Ok(()),
        })?;
        Ok(annotations)
    }

    fn read_annotations(&self, body: &mut Cursor<'a>, into: &mut Vec<Annotation>) -> Result<()> {
        (0..body.u16()?).try_for_each(|_| Annotation::parse(body, &self.pool, 0).map(|found| into.push(found)))
    }
}
