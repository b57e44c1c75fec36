//! Checks the values of Fragment-Host, DynamicImport-Package and Bundle-RequiredExecutionEnvironment, and empty
//! attributes of packages.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::JavaRegex;
use sheaf_osgi::VersionRange;

use super::Subject;
use crate::package;

const DYNAMIC: &str = "DynamicImport-Package";
const ENVIRONMENT: &str = "Bundle-RequiredExecutionEnvironment";
const ENVIRONMENTS: &str = r"CDC-1\.0/Foundation-1\.0|CDC-1\.1/Foundation-1\.1|OSGi/Minimum-1\.[0-2]|JRE-1\.1|J2SE-1\.[2-5]|JavaSE-1\.[6-8]|JavaSE-9|JavaSE-[1-9][0-9]+|PersonalJava-1\.[12]|CDC-1\.[01]/Personal(Basis|Java)-1\.[01]";

pub(super) fn check(subject: &Subject<'_>, out: &mut Diagnostics) {
    for host in subject.clauses("Fragment-Host").iter() {
        if let Some(range) = host.params.get("bundle-version").filter(|range| VersionRange::parse(range).is_none()) {
            let message = format!("Fragment-Host {} specifies invalid version range {range}", host.name);
            out.push(
                subject
                    .at("Fragment-Host", Diagnostic::error(Code::InvalidRange, message))
                    .remedy("Write a range such as [1.2,2)."),
            );
        }
    }
    for clause in subject.clauses(DYNAMIC).iter() {
        let name = &clause.name;
        if name != "*" && !package::is_qualified_name(name.strip_suffix(".*").unwrap_or(name)) {
            let value = subject.headers.get(DYNAMIC).unwrap_or_default();
            let error = |message: String| subject.at(DYNAMIC, Diagnostic::error(Code::InvalidDynamicImport, message));
            out.push(error(format!(
                r"Invalid value for {DYNAMIC}, {value} does not match ((\w)+(\.(\w)+)*(\.\*)?)|\*"
            )));
            let remedy = "A wildcard may stand only alone, or at the end after a dot.";
            out.push(error(format!("{DYNAMIC} header contains an invalid package name: {name}")).remedy(remedy));
        }
    }
    if let Some(value) = subject.headers.get(ENVIRONMENT)
        && let Some(known) = out.ok(JavaRegex::new(ENVIRONMENTS))
        && !subject.clauses(ENVIRONMENT).iter().all(|clause| known.matches(&clause.name))
    {
        let message = format!("Invalid value for {ENVIRONMENT}, {value} does not match {ENVIRONMENTS}");
        let remedy = "Write a name such as JavaSE-17, or remove the header: the osgi.ee requirement replaces it.";
        out.push(subject.at(ENVIRONMENT, Diagnostic::warning(Code::UnknownEnvironment, message)).remedy(remedy));
    }
    for header in ["Export-Package", "Import-Package"] {
        for clause in subject.clauses(header).iter() {
            for param in clause.params.iter().filter(|param| param.value.is_empty() && !param.is_directive()) {
                let message = format!(
                    "package info for {} attribute [{}=''], value is empty which is not allowed in ARGUMENT_S",
                    clause.name, param.key
                );
                out.push(
                    subject
                        .at(header, Diagnostic::warning(Code::EmptyAttribute, message))
                        .remedy("Give it a value, or remove it."),
                );
            }
        }
    }
}
