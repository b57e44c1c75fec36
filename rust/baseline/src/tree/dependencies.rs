//! What a type still inherits through a dependency.
//!
//! As in bnd, a supertype from another jar counts only by its name. A type that moves a member there, or names a
//! subtype in its place, then seems to lose something. It is read again in both releases, with all that it inherits.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use sheaf_dialect::Dialect;

use super::Tree;
use super::api::{Library, Types};
use crate::Outside;
use crate::element::{Element, Kind, Shared};

pub fn look_through([older, newer]: [Tree; 2], outside: Outside<'_>, dialect: Dialect) -> [Tree; 2] {
    let class_path = LazyLock::new(outside.class_path);
    let in_class_path = |name: &str| {
        let entry = format!("{}.class", name.replace('.', "/"));
        class_path.iter().find_map(|library| library.get(&entry))?.read().ok()
    };
    let files = |name: &str| (outside.jdk)(name).or_else(|| in_class_path(name));
    let library = Library::new(&files);
    let [mut older_types, mut newer_types] =
        [&older, &newer].map(|it| Types::new(&it.classes, &it.exports, &library, dialect));
    let present: FxHashMap<_, _> = types(&newer.root).map(|it| (&it.name, it)).collect();
    let (mut before, mut after) = (FxHashMap::default(), FxHashMap::default());
    for old in types(&older.root) {
        let Some(new) = present.get(&old.name) else { continue };
        let of = |owner: &Element, part: &Element| owner.child(part.kind, &part.name).cloned();
        let lost: Vec<_> = old.children.iter().filter(|part| of(new, part).as_ref() != Some(part)).collect();
        if !lost.is_empty()
            && let Some(whole) = newer_types.named(&old.name)
            && lost.iter().any(|part| of(&whole, part).is_some_and(|found| Some(found) != of(new, part)))
        {
            before.extend(older_types.named(&old.name).map(|it| (old.name.clone(), it)));
            after.insert(old.name.clone(), whole);
        }
    }
    [(older, before), (newer, after)].map(|(tree, whole)| Tree { root: replaced(&tree.root, &whole), ..tree })
}

fn types(root: &Element) -> impl Iterator<Item = &Shared> {
    let packages = root.children.iter().filter(|it| it.kind == Kind::Api).flat_map(|api| &api.children);
    packages.flat_map(|package| &package.children).filter(|it| is_type(it))
}

fn is_type(element: &Element) -> bool {
    matches!(element.kind, Kind::Class | Kind::Interface | Kind::Annotation | Kind::Enum)
}

fn replaced(element: &Shared, types: &FxHashMap<String, Shared>) -> Shared {
    if matches!(element.kind, Kind::Bundle | Kind::Api | Kind::Package) {
        let children = element.children.iter().map(|child| replaced(child, types)).collect();
        return Element::branch(element.kind, &element.name, element.weight, children);
    }
    types.get(&element.name).filter(|_| is_type(element)).unwrap_or(element).clone()
}
