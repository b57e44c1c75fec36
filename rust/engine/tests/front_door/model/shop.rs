//! What the user decides about the project: its sources, and its goals with their options.

use std::collections::BTreeMap;
use std::fs;

use fastrand::Rng;
use serde_json::{Value, json};

use super::maven::Maven;
use crate::fixture::write;

/// A step's output outside the build folder, where the user has files too.
pub const SHARED_OUTPUT: &str = "src/made";
/// If this file is there, it names one that appears in the output while the step runs.
pub const SAVED_MEANWHILE: &str = "meanwhile";
pub const RESOURCE_FOLDERS: [&str; 4] = ["src/main/resources", "target/made", "target/moved", SHARED_OUTPUT];
const COMPONENTS: [Option<&str>; 3] = [None, Some("HttpTill"), Some("HTTPTill")];
/// The goals of each way to build, with their phases.
const WAYS: [&[(&str, &str)]; 6] = [
    &[("bundle", "package")],
    &[("manifest", "process-classes")],
    &[("manifest", "process-classes"), ("bundle", "package")],
    &[("bnd-process", "process-classes")],
    &[("bnd-process", "process-classes"), ("jar", "package")],
    &[("jar", "package")],
];
/// Writes a file for each word of a list.
const SCRIPT: &str = r#"for name in $(cat "$1"); do mkdir -p "$2/$1/$name"; cat "$1" > "$2/$1/$name/made.txt"; done
if [ "$2" = src/made ] && [ -e meanwhile ]; then cp meanwhile "$(cat meanwhile)"; rm meanwhile; fi
"#;

#[derive(Clone, Debug, Default)]
pub struct Shop {
    pub version: u32,
    pub component: usize,
    way: usize,
    /// The edition of the dependency, whose classes differ.
    pub money: usize,
    /// Whether the bundle holds the dependency: not, as classes, or as a jar.
    embedding: usize,
    /// One bit for each file that is there.
    resources: u8,
    included: u8,
    has_own_manifest: bool,
    unpacks: bool,
    exports_descriptions: bool,
    writes_manifest_aside: bool,
    /// For each step: absent, or which of two outputs it has.
    steps: [usize; 3],
    /// For each step, the bits of what it makes.
    made: [u8; 3],
    /// Changes the ids of the executions.
    naming: u32,
}

impl Shop {
    pub fn random(random: &mut Rng) -> Self {
        let mut shop = Self { made: [1; 3], ..Self::default() };
        (0..20).for_each(|_| drop(shop.edit(random)));
        shop
    }

    /// Changes one thing, and says which.
    pub fn edit(&mut self, random: &mut Rng) -> String {
        let before = format!("{self:?}");
        match random.u8(..15) {
            0 => self.version += 1,
            1 => self.component = random.usize(..COMPONENTS.len()),
            2 | 3 => self.way = random.usize(..WAYS.len()),
            4 => self.money = 1 - self.money,
            5 => self.embedding = random.usize(..3),
            6 => self.resources = random.u8(..8),
            7 => self.included = random.u8(..8),
            8 => self.has_own_manifest ^= true,
            9 => self.unpacks ^= true,
            10 => self.exports_descriptions ^= true,
            11 => self.writes_manifest_aside ^= true,
            12 => self.steps[random.usize(..3)] = random.usize(..3),
            13 => self.made[random.usize(..3)] = random.u8(1..8),
            _ => self.naming += 1,
        }
        let after = format!("{self:?}");
        let changed = fields(&after).into_iter().zip(fields(&before)).filter(|(new, old)| new != old);
        format!("edit {}", changed.map(|(new, _)| new).collect::<String>())
    }

    /// The files that the user has written, with their texts.
    pub fn files(&self) -> BTreeMap<String, String> {
        let mut files = BTreeMap::from([("make.sh".to_owned(), SCRIPT.to_owned())]);
        let mut add = |name: String, text: String| files.insert(name, text);
        for class in self.classes() {
            add(format!("src/main/java/{class}.java"), String::new());
        }
        for name in chosen(self.resources, ["about.txt", "shop/text.txt", "deep/er/note.txt"]) {
            add(format!("src/main/resources/{name}"), format!("the resource {name}"));
        }
        for name in chosen(self.included, ["about.txt", "extra/one.txt", "OSGI-INF/two.txt"]) {
            add(format!("included/{name}"), format!("included in version {}", self.version));
        }
        for (list, made) in ["first", "second"].into_iter().zip(self.made) {
            add(list.to_owned(), chosen(made, ["a", "b", "c"]).collect::<Vec<_>>().join(" "));
        }
        for name in chosen(self.made[2], ["A", "B", "C"]) {
            add(format!("templates/{name}.txt"), "package made.deep; ${edition}".to_owned());
        }
        if self.has_own_manifest {
            // It was once generated, and the user has kept it.
            let text = "Manifest-Version: 1.0\nTool: Bnd-5.1.1\nX-Own: kept\n";
            add("src/main/resources/META-INF/MANIFEST.MF".to_owned(), text.to_owned());
        }
        files
    }

    /// Writes the user's files, and deletes those that only `before` has.
    pub fn save(&self, maven: &Maven, before: Option<&Self>) {
        let (files, old) = (self.files(), before.map(Self::files).unwrap_or_default());
        for (name, text) in old.iter().filter(|(name, _)| !files.contains_key(*name)) {
            fs::remove_file(maven.path(name)).unwrap();
            if let Some(resource) = name.strip_prefix("src/main/resources/") {
                maven.remove_copy(resource, text);
            }
        }
        files
            .iter()
            .filter(|(name, text)| old.get(*name) != Some(text))
            .for_each(|(name, it)| write(&maven.path(name), it));
    }

    /// The project's classes, as paths without an extension.
    pub fn classes(&self) -> Vec<String> {
        ["Shop"].into_iter().chain(COMPONENTS[self.component]).map(|name| format!("shop/{name}")).collect()
    }

    pub fn jar(&self) -> Option<String> {
        let packs = WAYS[self.way].iter().any(|(_, phase)| *phase == "package");
        packs.then(|| format!("target/shop-{}.0.jar", self.version))
    }

    /// Each with its phase and id.
    pub fn executions(&self) -> Vec<(&'static str, &'static str, String)> {
        let generate = self.steps.iter().any(|it| *it > 0).then_some(("generate", "generate-sources"));
        let goals = generate.into_iter().chain(WAYS[self.way].iter().copied());
        goals.map(|(goal, phase)| (goal, phase, format!("{goal}-{}", self.naming))).collect()
    }

    /// The lines of a `build` section for a goal.
    pub fn lines(&self, goal: &str) -> String {
        let included = chosen(self.included, ["about.txt", "extra/one.txt", "OSGI-INF/two.txt"]);
        let included: Vec<_> = included.map(|name| format!("{name}=included/{name}")).collect();
        let manifest = if self.writes_manifest_aside { "./target/aside" } else { "./target/classes/META-INF" };
        let is_bnd = goal.starts_with("bnd") || goal == "jar";
        let mut parameters = if is_bnd {
            json!({"manifestPath": format!("{manifest}/MANIFEST.MF")})
        } else {
            json!({"unpackBundle": self.unpacks, "exportScr": self.exports_descriptions, "manifestLocation": manifest})
        };
        parameters["finalName"] = json!(format!("shop-{}.0", self.version));
        parameters["outputTimestamp"] = json!("2024-01-01T00:00:00Z");
        let embedding = match (self.embedding, is_bnd) {
            (0, _) => String::new(),
            (1, true) => "Private-Package: money;-split-package:=merge-first\n".to_owned(),
            (_, true) => "-includeresource.lib: lib/money.jar=money-*.jar;lib:=true\n".to_owned(),
            (embedding, false) => format!("Embed-Dependency: money;inline={}\n", embedding == 1),
        };
        let exports = format!("-exportcontents: shop\nX-{}: {goal}", self.version);
        format!(
            "goal = {goal}\nparameters = {parameters}\n{embedding}{exports}\n-includeresource: {}",
            included.join(",")
        )
    }

    /// The parameter `bnd` of the goal `generate`.
    pub fn steps(&self) -> Value {
        let script = |list: &str, output: &str| format!("{list};output={output};system='sh make.sh {list} {output}'");
        let clauses = self.steps.iter().enumerate().filter(|(_, it)| **it > 0).map(|(index, output)| match index {
            0 => script("first", ["target/made", "target/moved"][output - 1]),
            1 => script("second", ["target/made", SHARED_OUTPUT][output - 1]),
            _ => {
                format!("templates;output={};generate='javagen templates'", ["target/moved", SHARED_OUTPUT][output - 1])
            }
        });
        json!(format!("edition: {}\n-generate: {}", self.money, clauses.collect::<Vec<_>>().join(",")))
    }
}

/// The parts of a value's debug text, each from the name of a field to the next.
fn fields(text: &str) -> Vec<&str> {
    let starts: Vec<_> =
        text.match_indices(':').filter_map(|(colon, _)| text[..colon].rfind(' ')).chain([text.len()]).collect();
    starts.windows(2).map(|pair| text[pair[0]..pair[1]].trim()).collect()
}

fn chosen(bits: u8, names: [&str; 3]) -> impl Iterator<Item = &str> {
    names.into_iter().enumerate().filter(move |(index, _)| bits & (1 << index) != 0).map(|(_, name)| name)
}
