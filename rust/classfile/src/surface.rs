//! What a class shows to code in other packages: its supertypes, and its public and protected members.

use crate::annotation::skip_type_target;
use crate::cursor::{Cursor, Result};
use crate::pool::{Constant, dotted, text};
use crate::{Access, Annotation, ClassFile, Member, Value};

/// Every name is dotted.
#[derive(Clone, Debug, Default)]
pub struct Surface {
    pub name: String,
    pub major: u16,
    pub access: Access,
    /// The modifiers in the source, if the class is nested.
    pub nested_access: Option<Access>,
    /// The name of the file that it was compiled from.
    pub source: Option<String>,
    pub parent: Option<String>,
    pub interfaces: Vec<String>,
    pub annotations: Vec<Marked>,
    pub fields: Vec<Feature>,
    pub methods: Vec<Feature>,
}

/// A field or method.
#[derive(Clone, Debug, Default)]
pub struct Feature {
    pub name: String,
    pub access: Access,
    pub descriptor: String,
    /// The annotations on the member, on its parameters, and on the types in its declaration and its code.
    pub annotations: Vec<Marked>,
    /// The value of a constant, or the default of an annotation's element.
    pub value: Option<Value>,
}

/// An annotation, and whether reflection sees it.
#[derive(Clone, Debug)]
pub struct Marked {
    pub annotation: Annotation,
    pub is_runtime: bool,
}

impl Surface {
    pub fn read(bytes: &[u8]) -> Result<Self> {
        let file = ClassFile::parse(bytes)?;
        let name_of = |index: &u16| file.pool.class(*index).map(dotted);
        let visible = |members: &[Member<'_>]| {
            members.iter().filter(|it| it.access.is_visible()).map(|it| feature(&file, it)).collect::<Result<_>>()
        };
        let mut surface = Self {
            name: name_of(&file.this)?,
            major: file.major,
            access: file.access,
            parent: file.parent.as_ref().map(name_of).transpose()?,
            interfaces: file.interfaces.iter().map(name_of).collect::<Result<_>>()?,
            fields: visible(&file.fields)?,
            methods: visible(&file.methods)?,
            ..Self::default()
        };
        file.each_attribute(file.attributes, |name, mut body| {
            if name == b"SourceFile" {
                surface.source = Some(text(file.pool.utf8(body.u16()?)?).into_owned());
            }
            if name != b"InnerClasses" {
                return annotations(&file, name, body, &mut surface.annotations);
            }
            for _ in 0..body.u16()? {
                let (inner, _outer, _name, access) = (body.u16()?, body.u16()?, body.u16()?, body.u16()?);
                if inner == file.this {
                    surface.nested_access = Some(Access(access));
                }
            }
            Ok(())
        })?;
        Ok(surface)
    }
}

fn feature<'a>(file: &ClassFile<'a>, member: &Member<'a>) -> Result<Feature> {
    let pool = &file.pool;
    let mut found = Feature {
        name: text(member.name).into_owned(),
        access: member.access,
        descriptor: text(pool.utf8(member.descriptor)?).into_owned(),
        ..Feature::default()
    };
    file.each_attribute(member.attributes, |name, mut body| {
        match name {
            b"AnnotationDefault" => found.value = Some(Value::parse(&mut body, pool, 0)?),
            b"ConstantValue" => {
                found.value = match pool.get(body.u16()?) {
                    Constant::String(index) => Some(Value::String(text(pool.utf8(index)?).into_owned())),
                    Constant::Integer(value) => Some(Value::Integer(value.into())),
                    Constant::Long(value) => Some(Value::Integer(value)),
                    Constant::Float(value) => Some(Value::Float(value)),
                    Constant::Double(value) => Some(Value::Double(value)),
                    _ => None,
                };
            }
            b"Code" => {
                // The sizes of stack and locals, the instructions and the handlers come before the attributes.
                body.skip(4)?;
                body.block()?;
                body.skip_table(8)?;
                file.each_attribute(body, |name, body| annotations(file, name, body, &mut found.annotations))?;
            }
            _ => annotations(file, name, body, &mut found.annotations)?,
        }
        Ok(())
    })?;
    Ok(found)
}

/// Reads an attribute if it holds annotations of any kind.
fn annotations(file: &ClassFile<'_>, name: &[u8], mut body: Cursor<'_>, into: &mut Vec<Marked>) -> Result<()> {
    let runtime = name.strip_prefix(b"RuntimeVisible");
    let (lists, has_target) = match runtime.or_else(|| name.strip_prefix(b"RuntimeInvisible")) {
        Some(b"Annotations") => (1, false),
        Some(b"TypeAnnotations") => (1, true),
        Some(b"ParameterAnnotations") => (body.u8()?, false),
        _ => return Ok(()),
    };
    for _ in 0..lists {
        for _ in 0..body.u16()? {
            if has_target {
                skip_type_target(&mut body)?;
            }
            let annotation = Annotation::parse(&mut body, &file.pool, 0)?;
            into.push(Marked { annotation, is_runtime: runtime.is_some() });
        }
    }
    Ok(())
}
