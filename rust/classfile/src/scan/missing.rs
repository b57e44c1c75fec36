//! What is left to find once the declarations are read. Instructions are decoded only until all of that is found, so
//! damage in the others goes unnoticed.

use super::code::is_reflective;
use super::{Scanner, package};
use crate::pool::Constant;
use crate::signature::each_class;

impl<'a> Scanner<'a, '_> {
    /// Whether instructions can still tell something.
    pub fn is_searching(&self) -> bool {
        self.missing.as_ref().is_none_or(|missing| !missing.is_empty())
    }

    /// Code can name only what the pool does, unless it uses reflection. A constant that names nothing new counts as
    /// followed from here on.
    pub fn missing_packages(&mut self) -> Option<Vec<&'a [u8]>> {
        let (pool, mut missing) = (&self.file.pool, Vec::new());
        for (index, constant) in pool.naming_types() {
            let (index, text, is_class) = match constant {
                Constant::Class(name) => (index, name, true),
                Constant::NameAndType { name, .. } if is_reflective(pool.get(name)) => return None,
                Constant::NameAndType { descriptor, .. } | Constant::MethodType(descriptor) => {
                    (descriptor, descriptor, false)
                }
                _ => continue,
            };
            if self.followed.get(usize::from(index))?.is_some() {
                continue;
            }
            let (text, mut is_known) = (pool.utf8(text).ok()?, true);
            let mut note = |name: &'a [u8]| {
                let package = package(name);
                let work = self.packages.len() + missing.len();
                if package != self.own_package && pool.spend(work).is_ok() && !self.packages.contains(&package) {
                    is_known = false;
                    if !missing.contains(&package) {
                        missing.push(package);
                    }
                }
            };
            if is_class && !text.starts_with(b"[") {
                note(text);
            } else {
                each_class(text, note);
            }
            self.followed[usize::from(index)] = is_known.then_some(false);
        }
        Some(missing)
    }
}
