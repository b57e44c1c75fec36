//! What bnd-maven-plugin adds to the written instructions, and what it refuses in them.

use std::path::Path;

use sheaf_bundle::Bundle;
use sheaf_diagnostics::{Code, Diagnostic};
use sheaf_dialect::Dialect;
use sheaf_instructions::{Instructions, without_macros};

use super::class_path::{self, Resolved};
use super::model::Tests;
use super::{Processing, headers};
use crate::derive::{literal_clause, output_time, slashed};

const TEST_CASES: &str = "Test-Cases";
const JUNIT_3: &str = "${classes;EXTENDS;junit.framework.TestCase;CONCRETE}";
const JUNIT_4: &str = "${classes;HIERARCHY_ANNOTATED;org.junit.Test;CONCRETE}";
const JUNIT_5: &str =
    "${classes;HIERARCHY_INDIRECTLY_ANNOTATED;org.junit.platform.commons.annotation.Testable;CONCRETE}";
const TESTNG: &str = "${classes;HIERARCHY_ANNOTATED;org.testng.annotations.Test;CONCRETE}";

pub fn add(
    written: Instructions,
    goal: &Processing,
    dialect: &Dialect,
    dependencies: &[Resolved<'_>],
) -> Result<Instructions, Diagnostic> {
    if written.properties().get("-sub").is_some_and(|value| !value.trim().is_empty()) {
        return Err(Diagnostic::error(Code::SubBundles, "Sub-bundles not permitted in a maven build")
            .at(written.reader().place("-sub"))
            .remedy("Give each bundle a module, or an execution of the goal jar with a classifier."));
    }
    let mut instructions = with_layout(with_paths(written, goal, dialect, dependencies), goal, dependencies)?;
    let written = goal.parameters.output_timestamp.as_deref();
    let time = if dialect.reads_timestamp { output_time(written) } else { written.filter(|it| !it.is_empty()) };
    if !dialect.reads_timestamp {
        instructions.unset("-reproducible");
    } else if let Some(time) = time {
        instructions.set_at("-reproducible", time, goal.project.place());
    }
    if time.is_some() && dialect.process_is_reproducible {
        default(&mut instructions, goal, "-noextraheaders", "true");
        default(&mut instructions, goal, "-snapshot", "SNAPSHOT");
    }
    if !instructions.reader().has("Bundle-Version") {
        default(&mut instructions, goal, "-snapshot", "${tstamp}");
    }
    if !dialect.keeps_fragment_name && goal.parameters.tests.as_ref().is_some_and(|it| it.artifact_fragment) {
        instructions.unset("Bundle-SymbolicName");
    }
    for (header, value) in headers::of(goal) {
        default(&mut instructions, goal, header, &value);
    }
    match &goal.parameters.tests {
        Some(tests) => with_tests(instructions, goal, tests),
        None => Ok(instructions),
    }
}

/// The warnings about what the defaults came to.
pub fn check(
    goal: &Processing,
    bundle: &Bundle,
    instructions: &Instructions,
    derives_developers: bool,
) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    if goal.parameters.tests.is_some() && bundle.manifest.main.get(TEST_CASES).is_none() {
        let message = "The Test-Cases header is empty. No test case classes were found.";
        let remedy = "Set the parameter testCases to the framework that the tests use.";
        let place = instructions.reader().place(TEST_CASES);
        warnings.push(Diagnostic::warning(Code::NoTestCases, message).at(place).remedy(remedy));
    }
    for developer in goal.pom.developers.iter().filter(|it| derives_developers && !it.contains_key("id")) {
        let message =
            "Cannot consider developer for bundle header 'Bundle-Developers' as it does not contain the mandatory id.";
        let name = developer.get("name").map_or("a developer without a name", String::as_str);
        let warning = Diagnostic::warning(Code::DeveloperWithoutId, message).culprit(name).at(goal.project.place());
        warnings.push(warning.remedy("Give the developer an <id>, or write the header yourself."));
    }
    warnings
}

/// Even an empty value keeps the default away.
fn default(instructions: &mut Instructions, goal: &Processing, key: &str, value: &str) {
    if !instructions.reader().has(key) {
        instructions.set_at(key, value, goal.project.place());
    }
}

fn with_paths(
    instructions: Instructions,
    goal: &Processing,
    dialect: &Dialect,
    dependencies: &[Resolved<'_>],
) -> Instructions {
    let Processing { project, parameters, .. } = goal;
    let resources = if parameters.tests.is_some() { &project.test_resources } else { &project.resources };
    let sources = [&parameters.source_dir].into_iter().chain(resources.iter().map(|it| &it.directory));
    let sources: Vec<&Path> = sources.map(AsRef::as_ref).filter(|folder: &&Path| folder.is_dir()).collect();
    let main = parameters.tests.iter().map(|tests| tests.main_classes_dir.as_path()).filter(|folder| folder.is_dir());
    let libraries: Vec<_> = main.chain(dependencies.iter().map(|it| it.1)).collect();
    let joined = |paths: &[&Path]| {
        let paths: Vec<_> = paths.iter().map(|path| without_macros(&path.to_string_lossy())).collect();
        paths.join(if cfg!(windows) { ";" } else { ":" })
    };
    let clauses: Vec<_> = sources.iter().map(|folder| literal_clause(&slashed(folder))).collect();
    let output = if dialect.output_is_classes { &parameters.classes_dir } else { &parameters.build_directory };
    instructions
        .with("project.output", joined(&[output]))
        .with("project.buildpath", joined(&libraries))
        .with("project.sourcepath", joined(&sources))
        .with("-sourcepath.maven", clauses.join(","))
}

fn with_layout(
    mut instructions: Instructions,
    goal: &Processing,
    dependencies: &[Resolved<'_>],
) -> Result<Instructions, Diagnostic> {
    let packaging = &goal.project.packaging;
    if goal.is_web() {
        default(&mut instructions, goal, "-wab", "");
        default(&mut instructions, goal, "-wablib", &class_path::web_libraries(dependencies));
    } else if packaging == "war" {
        instructions = instructions.without("-wab").without("-wablib");
    } else if let Some(key) = ["-wab", "-wablib"].into_iter().find(|key| instructions.reader().has(key)) {
        let message = format!("-wab & -wablib are not supported with packaging '{packaging}'");
        let remedy = format!("Use the packaging war, or remove {key}.");
        return Err(Diagnostic::error(Code::WabWithoutWar, message)
            .at(instructions.reader().place(key))
            .remedy(remedy));
    }
    Ok(instructions)
}

fn with_tests(mut instructions: Instructions, goal: &Processing, tests: &Tests) -> Result<Instructions, Diagnostic> {
    if tests.artifact_fragment {
        default(&mut instructions, goal, "Fragment-Host", &goal.project.artifact_id);
    }
    let place = goal.parameters.configuration.child("testCases").and_then(crate::Xml::place).or(goal.project.place());
    let fault =
        |message: String, remedy| Diagnostic::error(Code::InvalidTestCases, message).at(place.clone()).remedy(remedy);
    let classes = match tests.test_cases.as_str() {
        "junit3" => JUNIT_3,
        "junit4" => JUNIT_4,
        "junit5" => JUNIT_5,
        "all" => &format!("${{sort;${{uniq;{JUNIT_3};{JUNIT_4};{JUNIT_5}}}}}"),
        "testng" => TESTNG,
        "useTestCasesHeader" if instructions.reader().has(TEST_CASES) => return Ok(instructions),
        "useTestCasesHeader" => {
            let message = "<testCases> specified useTestCasesHeader but no Test-Cases header was found";
            return Err(fault(message.to_owned(), "List the test classes in Test-Cases, or name their framework."));
        }
        other => {
            let remedy = "Write junit3, junit4, junit5, all, testng or useTestCasesHeader.";
            return Err(fault(format!("The parameter testCases cannot be {other}"), remedy));
        }
    };
    instructions.set_at(TEST_CASES, classes, place.clone());
    Ok(instructions)
}
