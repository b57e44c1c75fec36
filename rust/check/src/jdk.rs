//! The classes of the JDK that runs the check.

use std::cell::RefCell;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use sheaf_archive::folder_of;
use sheaf_classfile::Shape;
use sheaf_platform::Platform;

use crate::fault::dotted;

const OBJECT: &str = "java/lang/Object";

pub struct Jdk<'a> {
    /// Whether it is of the target's release. Of another one, only `Object` is taken.
    pub is_at_hand: bool,
    platform: &'a dyn Platform,
    release: u32,
    shapes: RefCell<FxHashMap<String, Option<Arc<Shape>>>>,
}

impl<'a> Jdk<'a> {
    pub fn new(platform: &'a dyn Platform, release: u32) -> Self {
        let jdk = Self { is_at_hand: false, platform, release, shapes: RefCell::default() };
        Self { is_at_hand: jdk.shape(OBJECT).is_some_and(|object| object.release() == release), ..jdk }
    }

    pub fn shape(&self, name: &str) -> Option<Arc<Shape>> {
        let read = || {
            let bytes = (self.is_at_hand || name == OBJECT).then(|| self.platform.class_file(&dotted(name)))??;
            Shape::read(&bytes).ok().map(Arc::new)
        };
        self.shapes.borrow_mut().entry(name.to_owned()).or_insert_with(read).clone()
    }

    /// Whether a class that it does not show is not there. A JVM keeps its tools' modules in a loader of their own.
    pub fn would_show(&self, name: &str) -> bool {
        let module = sheaf_jdk::module_of(&dotted(folder_of(name)), self.release.max(9));
        self.is_at_hand && module.is_some_and(|it| it.starts_with("java.") || it == "jdk.unsupported")
    }
}
