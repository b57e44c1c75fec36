//! bnd's `CentralCheck`: checks that the instructions hold what Maven Central asks of the POM that `-pom` writes.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::split_list;

use super::Subject;
use crate::plugins::{self, Plugins};

const NEEDED: [&str; 6] =
    ["-groupid", "Bundle-Version", "Bundle-DocURL", "Bundle-License", "Bundle-Developers", "Bundle-SCM"];

pub(super) fn check(subject: &Subject<'_>, out: &mut Diagnostics) {
    let reader = &subject.reader;
    if reader.flag("-pom", out) && Plugins::read(reader, out).get(plugins::CENTRAL_CHECK).is_some() {
        let options = reader.get("-pom", out).unwrap_or_default();
        let is_option =
            |name: &str| split_list(&options).iter().any(|it| it.split('=').next().map(str::trim) == Some(name));
        let is_set = |key: &str| match key {
            "-groupid" if is_option("groupid") => true,
            "Bundle-Version" if is_option("version") => true,
            _ => reader.has(key),
        };
        for key in NEEDED.into_iter().filter(|key| !is_set(key)) {
            let message = Diagnostic::warning(Code::CentralMetadata, format!("Maven Central Check: {key} not set"));
            out.push(subject.at("-pom", message).remedy(format!("Set {key} in the instructions.")));
        }
    }
}
