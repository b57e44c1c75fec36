//! `-make`: recipes for resources that do not exist as files.

use std::path::Path;

use sheaf_archive::Resource;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::{Instructions, Properties, Setting};

use super::resources::{Includer, Request};
use crate::Inputs;
use crate::origin::Blame;
use crate::rules::{Rule, Rules};

/// How deep bundles made by recipes may nest.
const MAX_DEPTH: usize = 8;
/// The instructions that describe one bundle, and that a recipe therefore does not inherit.
const NOT_INHERITED: [&str; 16] = [
    "Include-Resource",
    "-includeresource",
    "Bundle-Activator",
    "Bundle-ClassPath",
    "Bundle-Name",
    "Bundle-NativeCode",
    "Bundle-SymbolicName",
    "Import-Package",
    "Export-Package",
    "DynamicImport-Package",
    "Fragment-Host",
    "Require-Bundle",
    "Private-Package",
    "-privatepackage",
    "-includepackage",
    "-exportcontents",
];

/// How a recipe of `type=bnd` gets its bundle.
#[derive(Clone, Copy)]
pub struct Nesting<'a> {
    /// How many recipes led to the bundle that is being collected.
    pub depth: usize,
    pub build: &'a BuildJar<'a>,
}

/// Builds a bundle one level deeper, and returns the bytes of its jar.
type BuildJar<'a> = dyn Fn(Inputs<'_>, &mut Diagnostics) -> Result<Vec<u8>, Diagnostic> + 'a;

/// What the first matching recipe makes for the clause's source.
pub fn resource(includer: &Includer<'_>, request: &Request<'_>, out: &mut Diagnostics) -> Option<Resource> {
    let recipes = Rules::loose(&includer.reader, "-make", out);
    let recipe = recipes.select(request.source)?;
    let argument = |key: &str| recipe.selector.replace(request.source, recipe.params.get(key)?);
    match (recipe.params.get("type"), argument("recipe"), argument("from"), argument("content")) {
        (Some("bnd"), Some(file), ..) => bundle(includer, recipe, &file, out),
        (Some("copy"), _, Some(file), _) => includer.inputs.disk.file(&includer.path(&file)),
        (Some("copy"), _, None, Some(text)) => {
            Some(Resource::from_bytes(text.into_bytes(), &recipe.origin.to_string()))
        }
        _ => {
            let remedy = "Write type=bnd;recipe=FILE, type=copy;from=FILE or type=copy;content=TEXT.";
            let message = if recipe.params.get("type") == Some("bnd") {
                let arguments: Vec<_> = recipe.params.iter().map(|it| format!("{}={}", it.key, it.value)).collect();
                format!(
                    "No recipe specified on a make instruction for {}, args={{{}}}",
                    request.source,
                    arguments.join(", ")
                )
            } else {
                format!("The recipe for {} is incomplete", request.source)
            };
            out.push(Diagnostic::error(Code::InvalidRecipe, message).blame(&recipe.origin).remedy(remedy));
            None
        }
    }
}

fn bundle(includer: &Includer<'_>, recipe: &Rule, file: &str, out: &mut Diagnostics) -> Option<Resource> {
    let path = includer.path(file);
    let source = includer.inputs.disk.file(&path)?;
    if includer.nesting.depth >= MAX_DEPTH {
        let message = format!("{file} nests bundles deeper than the limit of {MAX_DEPTH}");
        let remedy = "Check whether the recipe includes the jar that it makes.";
        out.push(Diagnostic::error(Code::RecipeDepthLimit, message).blame(&recipe.origin).remedy(remedy));
        return None;
    }
    let outer = includer.inputs.instructions;
    let mut properties = outer.properties().clone();
    for key in NOT_INHERITED {
        properties.remove(key);
    }
    properties.set("Bundle-SymbolicName", symbolic_name(&outer.setting().base, &path), None);
    properties.overlay(&Properties::parse(&out.ok(source.read())?, &source.origin(), out));
    let instructions = Instructions::load(properties, Setting { file: Some(path), ..outer.setting().clone() }, out);
    let jar = (includer.nesting.build)(includer.inputs.sources().inputs(&instructions), out);
    let jar = source.rewritten(out.ok(jar)?);
    out.ok(jar.kept())
}

/// The name of the project's folder, and that of the recipe unless it is `bnd.bnd`. What a symbolic name cannot hold is
/// replaced, so that the place of a checkout fails no build.
fn symbolic_name(base: &Path, recipe: &Path) -> String {
    let names = [base.file_name(), recipe.file_stem().filter(|_| !recipe.ends_with("bnd.bnd"))];
    let names: Vec<_> = names.into_iter().flatten().map(|name| name.to_string_lossy()).collect();
    let parts: Vec<_> = names.iter().flat_map(|name| name.split('.')).filter(|part| !part.is_empty()).collect();
    parts.join(".").replace(|c: char| !(c.is_ascii_alphanumeric() || matches!(c, '.' | '-')), "_")
}
