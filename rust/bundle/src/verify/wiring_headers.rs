//! Checks the values of Fragment-Host, Require-Bundle, DynamicImport-Package and Bundle-RequiredExecutionEnvironment.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::JavaRegex;
use sheaf_osgi::VersionRange;

use super::Subject;

const DYNAMIC: &str = "DynamicImport-Package";
const ENVIRONMENT: &str = "Bundle-RequiredExecutionEnvironment";
const ENVIRONMENTS: &str = r"CDC-1\.0/Foundation-1\.0|CDC-1\.1/Foundation-1\.1|OSGi/Minimum-1\.[0-2]|JRE-1\.1|J2SE-1\.[2-5]|JavaSE-1\.[6-8]|JavaSE-9|JavaSE-[1-9][0-9]+|PersonalJava-1\.[12]|CDC-1\.0/PersonalBasis-1\.0|CDC-1\.0/PersonalJava-1\.0|CDC-1\.1/PersonalBasis-1\.1|CDC-1\.1/PersonalJava-1\.1";

pub(super) fn check(subject: &Subject<'_>, out: &mut Diagnostics) {
    // bnd checks a required bundle only if it looks for it, and words the error as for a host.
    let required = subject.inputs.dialect.skips_required_packages.then_some("Require-Bundle");
    for header in ["Fragment-Host"].into_iter().chain(required) {
        for bundle in subject.clauses(header).iter() {
            if let Some(range) =
                bundle.params.get("bundle-version").filter(|range| VersionRange::parse(range).is_none())
            {
                let message = format!("Fragment-Host {} specifies invalid version range {range}", bundle.name);
                let remedy = "Write a range such as [1.2,2).";
                out.push(subject.at(header, Diagnostic::error(Code::InvalidRange, message)).remedy(remedy));
            }
        }
    }
    for clause in subject.clauses(DYNAMIC).iter() {
        let name = &clause.name;
        if name != "*" && !name.strip_suffix(".*").unwrap_or(name).split('.').all(is_word) {
            let value = subject.headers.get(DYNAMIC).unwrap_or_default();
            let error = |message: String| subject.at(DYNAMIC, Diagnostic::error(Code::InvalidDynamicImport, message));
            out.push(error(format!(
                r"Invalid value for {DYNAMIC}, {value} does not match ((\w)+(\.(\w)+)*(\.\*)?)|\*"
            )));
            let remedy = "Use letters, digits and _ between the dots. A wildcard may stand only alone, or at the end after a dot.";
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
}

fn is_word(part: &str) -> bool {
    !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}
