//! The members of a class with their annotations. Read on demand, for the few classes that need it.

use crate::annotation::{skip_type_target, type_name};
use crate::cursor::{Cursor, Result};
use crate::pool::{Constant, dotted, text};
use crate::signature::each_class;
use crate::{Access, Annotation, ClassFile, Member, Signature, Value};

/// The target of a type annotation after `extends` or `implements`, and the index that stands for the superclass.
const SUPERTYPE: u8 = 0x10;
const SUPERCLASS: u16 = 0xFFFF;

#[derive(Clone, Debug, Default)]
pub struct Declarations {
    pub fields: Vec<Declaration>,
    pub methods: Vec<Declaration>,
    /// The class's generic signature.
    pub generic: Option<String>,
    /// The annotations after `extends` and `implements`, each with the supertype it stands before.
    pub supertype_annotations: Vec<(String, Annotation)>,
}

/// A field or method.
#[derive(Clone, Debug, Default)]
pub struct Declaration {
    pub name: String,
    pub access: Access,
    pub descriptor: String,
    /// The generic signature, if it says more than the descriptor.
    pub generic: Option<String>,
    pub annotations: Vec<Annotation>,
    pub parameter_annotations: Vec<Vec<Annotation>>,
    /// Empty unless the class was compiled with `-parameters`.
    pub parameter_names: Vec<String>,
    /// The value of a field that is a string constant.
    pub constant: Option<String>,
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
        let mut found = Self { fields: all(&file.fields)?, methods: all(&file.methods)?, ..Self::default() };
        file.each_attribute(file.attributes, |name, mut body| {
            match name {
                b"Signature" => found.generic = Some(text(file.pool.utf8(body.u16()?)?).into_owned()),
                b"RuntimeVisibleTypeAnnotations" | b"RuntimeInvisibleTypeAnnotations" => {
                    for _ in 0..body.u16()? {
                        found.supertype_annotations.extend(supertype_annotation(&file, &mut body)?);
                    }
                }
                _ => {}
            }
            Ok(())
        })?;
        Ok(found)
    }

    /// The types of a member, with the type variables of the member and then of this class.
    pub fn signature<'a>(&'a self, member: &'a Declaration) -> Signature<'a> {
        let erased = Signature::parse(&member.descriptor);
        // A generic signature leaves out the parameters that the compiler adds.
        let generic = member.generic.as_deref().map(Signature::parse);
        let mut signature = generic.filter(|it| it.parameters.len() == erased.parameters.len()).unwrap_or(erased);
        signature.variables.extend(self.generic.iter().flat_map(|text| Signature::parse(text).variables));
        signature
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
            b"Signature" => found.generic = Some(text(pool.utf8(body.u16()?)?).into_owned()),
            b"ConstantValue" => {
                if let Constant::String(index) = pool.get(body.u16()?) {
                    found.constant = Some(text(pool.utf8(index)?).into_owned());
                }
            }
            b"MethodParameters" => {
                for _ in 0..body.u8()? {
                    // Index zero stands for a parameter without a name.
                    found.parameter_names.push(text(pool.utf8(body.u16()?).unwrap_or_default()).into_owned());
                    body.skip(2)?;
                }
            }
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

/// Reads a type annotation of the class. One on a type parameter or a type argument gives `None`.
fn supertype_annotation(file: &ClassFile<'_>, body: &mut Cursor<'_>) -> Result<Option<(String, Annotation)>> {
    let mut target = *body;
    skip_type_target(body)?;
    let annotation = Annotation::parse(body, &file.pool, 0)?;
    if target.u8()? != SUPERTYPE {
        return Ok(None);
    }
    let (index, steps) = (target.u16()?, target.u8()?);
    let supertype = if index == SUPERCLASS { file.parent } else { file.interfaces.get(usize::from(index)).copied() };
    supertype.filter(|_| steps == 0).map(|class| Ok((dotted(file.pool.class(class)?), annotation))).transpose()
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
