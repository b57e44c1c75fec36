//! The value of each stage. A stage consumes the value before it, so a build has one at a time, and with it one set of
//! instructions.

use sheaf_instructions::Instructions;
use sheaf_osgi::Manifest;

use crate::class_space::ClassSpace;
use crate::contribution::Contribution;
use crate::edits::Edits;
use crate::files::Content;
use crate::inputs::{Inputs, Sources};
use crate::wiring::Wiring;

/// Files that are ready to be scanned.
pub struct Collected<'a> {
    pub sources: Sources<'a>,
    /// The instructions, with the Bundle-ClassPath that `lib:` and `-wab` ask for.
    pub instructions: Instructions,
    pub content: Content,
    pub edits: Edits,
}

/// Files, and the classes and packages in them.
pub struct Scanned<'a> {
    pub sources: Sources<'a>,
    pub instructions: Instructions,
    pub content: Content,
    pub edits: Edits,
    pub space: ClassSpace,
}

/// Scanned files, and what they import, export, require and provide.
pub struct Wired<'a> {
    pub sources: Sources<'a>,
    /// The instructions, with the defaults that annotations give.
    pub instructions: Instructions,
    /// The content, with the files that contributors write.
    pub content: Content,
    pub edits: Edits,
    pub space: ClassSpace,
    pub contribution: Contribution,
    pub wiring: Wiring,
}

/// Wired files, and their manifest.
pub struct Composed<'a> {
    pub sources: Sources<'a>,
    pub instructions: Instructions,
    pub content: Content,
    pub edits: Edits,
    pub space: ClassSpace,
    pub contribution: Contribution,
    pub wiring: Wiring,
    pub manifest: Manifest,
}

/// A composed bundle on which the checks have reported. Only this becomes a [`Bundle`](crate::Bundle).
pub struct Verified<'a>(pub Composed<'a>);

impl<'a> Collected<'a> {
    pub(crate) fn new(sources: Sources<'a>, instructions: Instructions, content: Content) -> Self {
        Self { sources, instructions, content, edits: Edits::default() }
    }

    pub fn inputs(&self) -> Inputs<'_> {
        self.sources.inputs(&self.instructions)
    }
}

impl Scanned<'_> {
    pub fn inputs(&self) -> Inputs<'_> {
        self.sources.inputs(&self.instructions)
    }
}

impl Wired<'_> {
    pub fn inputs(&self) -> Inputs<'_> {
        self.sources.inputs(&self.instructions)
    }
}

impl Composed<'_> {
    pub fn inputs(&self) -> Inputs<'_> {
        self.sources.inputs(&self.instructions)
    }
}
