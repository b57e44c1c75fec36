//! References from annotations.

use super::Scanner;
use crate::annotation::{deeper, skip_type_target, type_name};
use crate::cursor::{Cursor, Result};
use crate::reference::ReferenceKind as Kind;

impl<'a> Scanner<'a, '_> {
    pub fn annotations(&mut self, body: &mut Cursor<'a>, is_visible: bool, on_types: bool) -> Result<()> {
        for _ in 0..body.u16()? {
            if on_types {
                skip_type_target(body)?;
            }
            *(if is_visible {
                &mut self.class.has_runtime_annotations
            } else {
                &mut self.class.has_class_annotations
            }) = true;
            self.annotation(body, is_visible, 0)?;
        }
        Ok(())
    }

    /// Only an annotation that is visible at run time makes the JVM load anything.
    fn annotation(&mut self, body: &mut Cursor<'a>, is_visible: bool, depth: usize) -> Result<()> {
        let descriptor = body.u16()?;
        if !self.annotation_types.contains(&descriptor) {
            self.annotation_types.push(descriptor);
            self.class.annotation_types.push(type_name(self.file.pool.utf8(descriptor)?));
        }
        if is_visible {
            self.types(descriptor, Kind::Annotation)?;
        }
        (0..body.u16()?).try_for_each(|_| body.skip(2).and_then(|()| self.value(body, is_visible, depth)))
    }

    pub fn value(&mut self, body: &mut Cursor<'a>, is_visible: bool, depth: usize) -> Result<()> {
        let depth = deeper(depth)?;
        match body.u8()? {
            b'@' => self.annotation(body, is_visible, depth),
            b'[' => (0..body.u16()?).try_for_each(|_| self.value(body, is_visible, depth)),
            tag @ (b'e' | b'c') => {
                let descriptor = body.u16()?;
                body.skip(if tag == b'e' { 2 } else { 0 })?;
                if is_visible { self.types(descriptor, Kind::AnnotationValue) } else { Ok(()) }
            }
            b'B' | b'C' | b'D' | b'F' | b'I' | b'J' | b'S' | b'Z' | b's' => body.skip(2),
            tag => Err(body.unknown("annotation value tag", tag)),
        }
    }
}
