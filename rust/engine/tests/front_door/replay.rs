//! `REPLAY=felix-5.1.9`: builds the cases with that plugin too, and reports where its bundle or its messages differ
//! from the engine's.

mod wording;

use std::collections::BTreeMap;
use std::fmt::Write;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::{Map, Value, json};

use crate::case::{indented, sections};
use crate::fixture::{Fixture, copy_tree, files, local_repository, write};
use crate::run::{Outcome, Project, entries};

const FAILURE: &str = "Failed to execute goal";
/// The headers whose value tells who built the bundle, and when.
const STAMPS: [&str; 6] = ["Bnd-LastModified", "Build-Jdk", "Build-Jdk-Spec", "Built-By", "Created-By", "Tool"];
/// The headers whose clauses stand in the order of a hash table: the first two always, the others in an old plugin.
const UNORDERED: [&str; 4] = ["Export-Service", "Import-Service", "Export-Package", "Private-Package"];
/// Members of the request that no parameter of a plugin stands for.
const NO_PARAMETERS: [&str; 3] = ["hasExtensions", "pomToReduce", "skipGoal"];

/// One `build` section as a Maven project.
struct Module<'a> {
    fixture: &'a Fixture,
    /// Its artifact id and folder. It changes with whatever the plugin's result depends on.
    id: String,
    /// The section as the engine gets it, with the module's coordinates.
    lines: String,
    pom: String,
    /// Whether the plugin may fail on Java 17, and lists packages in the order of a hash table.
    is_old: bool,
}

/// Returns whether every build that the plugin passes gives the engine's bundle, and the engine gives each of its messages.
pub fn run(plugin: &str, cases: &[PathBuf]) -> bool {
    let texts: Vec<_> = cases.iter().map(|file| fs::read_to_string(file).unwrap()).collect();
    let fixtures: Vec<_> = texts.iter().map(|text| Fixture::new(&sections(text))).collect();
    let (mut modules, mut verdicts) = (Vec::new(), BTreeMap::<&str, Vec<String>>::new());
    for ((file, text), fixture) in cases.iter().zip(&texts).zip(&fixtures) {
        let starts = (1..).zip(text.lines()).filter(|(_, line)| *line == "-- build --");
        for ((number, _), (_, build)) in starts.zip(sections(text).iter().filter(|(name, _)| *name == "build")) {
            let place = format!("{}:{number}", file.file_name().unwrap().display());
            match Module::new(fixture, build, plugin) {
                Ok(module) => modules.push((place, module)),
                Err(reason) => verdicts.entry(reason).or_default().push(place),
            }
        }
    }
    let java_11 = std::env::var_os("JAVA11_HOME").map(PathBuf::from);
    let pending = modules.iter().map(|(_, module)| module).filter(|module| !module.folder().join("log").exists());
    let (old, new): (Vec<_>, Vec<_>) = pending.partition(|module| module.is_old && java_11.is_some());
    build_reactor(plugin, &old, java_11.as_deref());
    build_reactor(plugin, &new, None);
    for (place, module) in modules {
        let log = fs::read_to_string(module.folder().join("log")).unwrap();
        let (project, outcome) = module.build();
        let messages: Vec<_> = outcome.messages.iter().map(|line| project.without_paths(line)).collect();
        let lacked = wording::difference(&log, &module.folder(), &messages);
        if !lacked.is_empty() {
            println!("{place}, in {}\n{lacked}", module.folder().display());
            verdicts.entry("worded otherwise").or_default().push(place.clone());
        }
        // Sheaf need not fail with the plugin.
        let verdict = match (!log.contains(FAILURE)).then(|| module.difference(&project, &outcome)) {
            None => "the plugin fails",
            Some(difference) if difference.is_empty() => "the same",
            Some(difference) => {
                println!("{place}, in {}\n{difference}", module.folder().display());
                "different"
            }
        };
        verdicts.entry(verdict).or_default().push(place);
    }
    for (verdict, places) in &verdicts {
        println!("{} {verdict}: {}", places.len(), places.join(" "));
    }
    !verdicts.contains_key("different") && !verdicts.contains_key("worded otherwise")
}

/// Runs one Maven for all, and leaves each module its part of the log.
fn build_reactor(name: &str, modules: &[&Module<'_>], java: Option<&Path>) {
    let modules: BTreeMap<_, _> = modules.iter().map(|module| (module.id.as_str(), *module)).collect();
    if modules.is_empty() {
        return;
    }
    let listed: String = modules.keys().map(|id| element("module", id)).collect();
    let pom = home().join(format!("{name}.xml"));
    write(&pom, project("replay", "pom", &element("modules", &listed)));
    for module in modules.values() {
        module.lay_out();
    }
    let mut maven = Command::new(if cfg!(windows) { "mvn.cmd" } else { "mvn" });
    maven.env("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC").envs(java.map(|it| ("JAVA_HOME", it)));
    maven.arg(format!("-Dmaven.repo.local={}", local_repository().display()));
    let output = maven.args(["-B", "-fn", "validate", "-f"]).arg(pom).output().expect("cannot run Maven");
    let log = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    for module in modules.values() {
        _ = fs::remove_dir_all(module.libraries());
    }
    assert!(!log.contains("ResolutionException"), "Maven cannot get a plugin or a dependency:\n{log}");
    let Some((parts, summary)) = log.split_once("Reactor Summary").filter(|_| output.status.success()) else {
        // An `Error` in the plugin, such as a stack overflow, ends Maven. The other modules are built again.
        let (_, last) = log.rsplit_once("< com.acme:").unwrap_or_else(|| panic!("Maven does not start:\n{log}"));
        let (fatal, others): (Vec<_>, Vec<_>) = modules.into_values().partition(|it| last.starts_with(&it.id));
        write(&fatal[0].folder().join("log"), format!("{last}\n{FAILURE}\n"));
        return build_reactor(name, &others, java);
    };
    for (id, module) in modules {
        let own = parts.split("< com.acme:").find(|part| part.starts_with(id)).unwrap();
        let failure = summary.lines().find(|line| line.contains(&format!("on project {id}"))).unwrap_or_default();
        write(&module.folder().join("log"), format!("{own}\n{failure}\n"));
    }
}

impl<'a> Module<'a> {
    /// Fails with the reason why no POM stands for the build.
    fn new(fixture: &'a Fixture, build: &str, plugin: &str) -> Result<Self, &'static str> {
        let (mut goal, mut parameters, mut instructions) = (None, Map::new(), Vec::new());
        for line in build.lines().filter(|line| !line.starts_with('#')) {
            match line.split_once(" = ") {
                Some(("show" | "explain" | "check" | "mends", _)) => {}
                Some(("goal", name)) => goal = Some(name),
                Some(("parameters", members)) => parameters.extend(serde_json::from_str::<Map<_, _>>(members).unwrap()),
                Some(("project" | "session" | "pom", _)) => return Err("left out for setting Maven's model"),
                _ if ["again", "then"].contains(&line) => return Err("left out for following another build"),
                _ => instructions.push(line),
            }
        }
        let is_for_bnd = goal.is_some_and(|goal| goal.starts_with("bnd-") || goal.ends_with("jar"));
        let own = parameters.remove("compatibility");
        let own = own.as_ref().and_then(Value::as_str).unwrap_or(if is_for_bnd { "bnd-7.4.0" } else { "felix-6.2.0" });
        let name = if plugin == "own" { own } else { plugin };
        let (is_bnd, version) = match name.split_once('-') {
            Some((family @ ("felix" | "bnd"), version)) => (family == "bnd", version),
            _ => return Err("left out for naming no version"),
        };
        let goal = match goal {
            None if is_bnd && parameters.is_empty() => "bnd-process",
            None if !is_bnd => "bundle",
            Some(goal) if is_for_bnd == is_bnd && goal != "verify" && !goal.contains("test") => goal,
            _ => return Err("left out for its goal"),
        };
        if parameters.iter().any(|(name, it)| it.is_object() || it.is_array() || NO_PARAMETERS.contains(&&**name)) {
            return Err("left out for a parameter");
        } else if fixture.dependencies.iter().any(|it| it["trail"] != json!(["shop", it["artifactId"]])) {
            return Err("left out for a transitive or renamed dependency");
        }
        let plugin = plugin_element(is_bnd, version, goal, &configuration(is_bnd, &instructions, &parameters)?);
        let mut hasher = DefaultHasher::new();
        (&fixture.home, &plugin).hash(&mut hasher);
        let id = format!("shop{:016x}", hasher.finish());
        // The libraries of two cases may have one name, so each module has a group of its own for them.
        let mut dependencies = fixture.dependencies.clone();
        dependencies.iter_mut().filter(|it| it["groupId"] == "libs").for_each(|it| it["groupId"] = json!(id));
        let build = format!("<finalName>shop-1.2.3</finalName><plugins>{plugin}</plugins>");
        let body = element("dependencies", &dependencies.iter().map(dependency_element).collect::<String>());
        let pom = project(&id, if is_bnd { "jar" } else { "bundle" }, &(body + &element("build", &build)));
        parameters.insert("compatibility".to_owned(), json!(name));
        let model = json!({"artifactId": id, "dependencies": dependencies});
        let settings = format!("goal = {goal}\nparameters = {}\nproject = {model}", json!(parameters));
        let lines = instructions.into_iter().chain([settings.as_str()]).collect::<Vec<_>>().join("\n");
        let is_old = version.rsplit('-').next().unwrap() < if is_bnd || name.contains('+') { "6" } else { "5.1.7" };
        Ok(Self { fixture, id, lines, pom, is_old })
    }

    fn folder(&self) -> PathBuf {
        home().join(&self.id)
    }

    /// Where Maven finds the case's libraries, for as long as it runs.
    fn libraries(&self) -> PathBuf {
        local_repository().join(&self.id)
    }

    fn lay_out(&self) {
        _ = fs::remove_dir_all(self.folder());
        copy_tree(&self.fixture.home.join("project"), &self.folder());
        write(&self.folder().join("pom.xml"), &self.pom);
        for library in self.fixture.dependencies.iter().filter(|it| it["groupId"] == "libs") {
            let [name, version, file] = ["artifactId", "version", "file"].map(|key| library[key].as_str().unwrap());
            let path = |ending| self.libraries().join(format!("{name}/{version}/{name}-{version}.{ending}"));
            write(&path("jar"), fs::read(file).unwrap());
            write(&path("pom"), project(name, "jar", "").replace("com.acme", &self.id).replace("1.2.3", version));
        }
    }

    /// Builds it with the engine.
    fn build(&self) -> (Project<'a>, Outcome) {
        let mut project = self.fixture.project();
        write(&project.path("pom.xml"), &self.pom);
        let outcome = project.build(&self.lines);
        (project, outcome)
    }

    fn difference(&self, project: &Project<'_>, outcome: &Outcome) -> String {
        if outcome.failed {
            return format!("only the engine fails:\n{}\n", outcome.messages.join("\n"));
        }
        let unordered = &UNORDERED[..if self.is_old { 4 } else { 2 }];
        let (theirs, ours) = (result(&self.folder(), unordered), result(&project.path(""), unordered));
        let lines = similar::TextDiff::from_lines(&theirs, &ours);
        lines.unified_diff().context_radius(0).header("plugin", "engine").to_string()
    }
}

fn home() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("replay")
}

/// The entries of a project's jar, or else the files of its class folder, as lines that each name their entry.
fn result(project: &Path, unordered: &[&str]) -> String {
    let (jar, classes) = (project.join("target/shop-1.2.3.jar"), project.join("target/classes"));
    let name = |file: &Path| file.strip_prefix(&classes).unwrap().display().to_string().replace('\\', "/");
    let in_folder = || files(&classes).iter().map(|file| (name(file), fs::read(file).unwrap())).collect();
    let mut text = String::new();
    for (name, bytes) in if jar.exists() { entries(&jar) } else { in_folder() } {
        let is_copied = [".class", ".jar"].iter().any(|it| name.ends_with(it)) && !name.ends_with("module-info.class");
        let shown = if is_copied { format!("{} bytes", bytes.len()).into_bytes() } else { bytes };
        let mut lines = indented(&name, &shown).split_off(1);
        // Older plugins write the time into it, and its keys in the order of a hash table.
        if name.ends_with("/pom.properties") {
            lines.retain(|line| !line.trim().starts_with('#'));
            lines.sort();
        }
        for line in lines.iter().map(|line| line.trim()) {
            let line = match line.split_once(':') {
                Some((header, _)) if STAMPS.contains(&header) => header.to_owned(),
                Some((header, value)) if unordered.contains(&header) => {
                    let mut items = sheaf_osgi::split_list(value);
                    items.sort_unstable();
                    format!("{header}: {}", items.join(","))
                }
                _ => line.to_owned(),
            };
            writeln!(text, "{name}: {line}").unwrap();
        }
        writeln!(text, "{name}").unwrap();
    }
    text
}

fn configuration(is_bnd: bool, instructions: &[&str], parameters: &Map<String, Value>) -> Result<String, &'static str> {
    let escaped = |text: &str| text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    let parameter = |(name, value): (&String, &Value)| {
        element(name, &value.as_str().map_or_else(|| value.to_string(), |it| escaped(it.trim_start_matches("./"))))
    };
    let parameters: String = parameters.iter().map(parameter).collect();
    if is_bnd {
        return Ok(parameters + &element("bnd", &escaped(&instructions.join("\n"))));
    }
    let instruction = |line: &&str| {
        let (name, value) = line.split_once(':').map(|(name, value)| (name, value.trim())).unwrap();
        let name = name.strip_prefix('-').map_or_else(|| name.to_owned(), |rest| format!("_{rest}"));
        let is_name = name.chars().all(|c| c.is_ascii_alphanumeric() || "._-".contains(c));
        // Maven drops a value that is one expression which it does not know.
        let escape = if value.starts_with("${") && value.find('}') == Some(value.len() - 1) { "$" } else { "" };
        is_name.then(|| element(&name, &escaped(&format!("{escape}{value}")))).ok_or("left out for an instruction")
    };
    Ok(parameters + &element("instructions", &instructions.iter().map(instruction).collect::<Result<String, _>>()?))
}

/// The goal runs in the first phase, so that no other plugin does.
fn plugin_element(is_bnd: bool, version: &str, goal: &str, configuration: &str) -> String {
    let (group, artifact) =
        if is_bnd { ("biz.aQute.bnd", "bnd-maven-plugin") } else { ("org.apache.felix", "maven-bundle-plugin") };
    let (version, bndlib) = version.split_once("+bnd-").map_or((version, None), |(own, bndlib)| (own, Some(bndlib)));
    let bndlib = bndlib.map(|it| element("dependency", &coordinates("biz.aQute.bnd", "biz.aQute.bndlib", it)));
    format!(
        "<plugin>{}<extensions>{}</extensions><dependencies>{}</dependencies><executions><execution><phase>validate</phase>\
         <goals><goal>{goal}</goal></goals><configuration>{configuration}</configuration></execution></executions></plugin>",
        coordinates(group, artifact, version),
        goal != "bnd-process",
        bndlib.unwrap_or_default()
    )
}

fn dependency_element(dependency: &Value) -> String {
    let [group, artifact, version, scope] =
        ["groupId", "artifactId", "version", "scope"].map(|key| dependency[key].as_str().unwrap());
    format!(
        "<dependency>{}<scope>{scope}</scope><optional>{}</optional>\
         <exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>",
        coordinates(group, artifact, version),
        dependency["optional"] == true
    )
}

fn project(artifact: &str, packaging: &str, body: &str) -> String {
    let coordinates = coordinates("com.acme", artifact, "1.2.3");
    format!(
        "<project><modelVersion>4.0.0</modelVersion>{coordinates}<packaging>{packaging}</packaging>{body}</project>"
    )
}

fn coordinates(group: &str, artifact: &str, version: &str) -> String {
    element("groupId", group) + &element("artifactId", artifact) + &element("version", version)
}

fn element(name: &str, content: &str) -> String {
    format!("<{name}>{content}</{name}>")
}
