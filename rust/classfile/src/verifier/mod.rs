//! The classes that the JVM loads to verify a class by type checking (JVMS 4.10.1).
//!
//! The verifier compares types by name, and loads classes only where two names differ. So code that merely passes a
//! value along may need its class before any of it runs. Nothing here decides whether the code is valid.

mod effects;
mod frames;
mod types;
mod walk;

use crate::cursor::{ClassError, Cursor, Result};
use crate::layout::{ClassFile, Member};
use crate::pool::text;
use frames::{Frame, Frames};
use types::{Budget, Pairs, Type};
use walk::{Handler, Walk};

/// The first version with stack map frames, and the last in which the JVM does without them if they fail.
const JAVA_6: u16 = 50;
/// The JVM's limit for one method, which also bounds the depth of the stack.
const MAX_CODE_BYTES: usize = 0xFFFF;

/// A method in which the verifier must decide whether the class `from` is assignable to the class `to`. The JVM loads
/// `to`, and unless that is an interface, `from`. Both are binary names; of two arrays they are the elements.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assignment {
    pub method: String,
    pub descriptor: String,
    pub from: String,
    pub to: String,
}

/// Each distinct assignment between two names, but for those to `java/lang/Object`. Code without stack map frames,
/// from before Java 7, gives only its catch types.
pub fn assignments(bytes: &[u8]) -> Result<Vec<Assignment>> {
    let (file, budget, mut all) = (ClassFile::parse(bytes)?, Budget::default(), Vec::new());
    for method in &file.methods {
        let Some(body) = file.attribute(method.attributes, b"Code")? else { continue };
        for (from, to) in of_method(&file, method, body, &budget)?.into_names() {
            let texts = [method.name, file.pool.utf8(method.descriptor)?, from, to];
            budget.spend(texts.iter().map(|it| it.len() + size_of::<Assignment>()).sum())?;
            let [method, descriptor, from, to] = texts.map(|it| text(it).into_owned());
            all.push(Assignment { method, descriptor, from, to });
        }
    }
    Ok(all)
}

fn of_method<'a, 'b>(
    file: &'b ClassFile<'a>,
    method: &Member<'a>,
    mut body: Cursor<'a>,
    budget: &'b Budget,
) -> Result<Pairs<'a, 'b>> {
    let code = body.skip(4).and_then(|()| body.block())?;
    if code.clone().skip(MAX_CODE_BYTES + 1).is_ok() {
        return Err(ClassError::Unverifiable(code.offset()));
    }
    let handlers: Vec<_> = (0..body.u16()?).map(|_| Handler::read(&mut body, &file.pool)).collect::<Result<_>>()?;
    let mut caught = Pairs::new(budget);
    handlers.iter().try_for_each(|it| caught.assign(it.caught, Type::THROWABLE))?;
    if file.major < JAVA_6 {
        return Ok(caught);
    }
    let (frame, result) = Frame::at_entry(file, method)?;
    let frames = Frames::read(file.attribute(body, b"StackMapTable")?, &frame, &file.pool, budget)?;
    match (Walk { file, code, frames: &frames, handlers: &handlers, result, frame, pairs: caught.clone() }).run() {
        Err(ClassError::Unverifiable(_)) if file.major == JAVA_6 => Ok(caught),
        outcome => outcome,
    }
}
