//! From findings to messages: what the user has accepted, and what fails the build.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Severity, counted};
use sheaf_osgi::matches_wildcard;

use crate::{Finding, Report, Site};

/// A message shows this many sites. The JSON has them all.
const MAX_SITES: usize = 5;
const FINDINGS: [Code; 11] = [
    Code::NotABundle,
    Code::UnmetRequirement,
    Code::UsesConflict,
    Code::UnreachablePackage,
    Code::AbsentClass,
    Code::AbsentMember,
    Code::IncompatibleClass,
    Code::LoaderConstraint,
    Code::BrokenActivator,
    Code::BrokenComponent,
    Code::RangeTooWide,
];

pub struct Policy {
    /// Each a code, and a pattern for the name.
    accepted: Vec<(Code, String)>,
    warn_only: bool,
}

impl Policy {
    /// An entry of `accept` is `CODE:NAME`, where `*` stands for any text.
    pub fn new(accept: &[String], warn_only: bool) -> Result<Self, Diagnostic> {
        let read = |entry: &str| {
            let (code, name) = entry.split_once(':').unwrap_or((entry, ""));
            let code = FINDINGS.into_iter().find(|it| it.name() == code.trim()).filter(|_| !name.trim().is_empty());
            code.map(|code| (code, name.trim().to_owned())).ok_or_else(|| {
                let codes = FINDINGS.map(Code::name).join(", ");
                Diagnostic::error(Code::InvalidAcceptance, format!("Cannot accept {entry}: it is not CODE:NAME"))
                    .remedy(format!("Write it as in absent-class:org.example.*. The codes are {codes}."))
            })
        };
        let entries = accept.iter().flat_map(|it| it.split(',')).map(str::trim).filter(|it| !it.is_empty());
        Ok(Self { accepted: entries.map(read).collect::<Result<_, _>>()?, warn_only })
    }

    /// Marks the findings that are accepted, and gives a message for each of the others.
    pub fn apply(&self, report: &mut Report, out: &mut Diagnostics) {
        for (code, pattern) in &self.accepted {
            let fitting =
                report.findings.iter_mut().filter(|it| it.code == *code && matches_wildcard(pattern, &it.name));
            if fitting.map(|finding| finding.accepted = true).count() == 0 {
                out.push(Diagnostic::info(Code::InvalidAcceptance, format!("No finding is {code}:{pattern}")));
            }
        }
        let severity = if self.warn_only { Severity::Warning } else { Severity::Error };
        out.extend(report.open().map(|finding| Diagnostic { severity, ..finding.diagnostic() }));
    }
}

impl Report {
    /// The findings that are not accepted.
    pub fn open(&self) -> impl Iterator<Item = &Finding> {
        self.findings.iter().filter(|it| !it.accepted)
    }

    /// The findings that are not accepted, and the summary. Every line ends.
    pub fn to_text(&self) -> String {
        self.open().flat_map(|it| it.diagnostic().lines()).chain([self.summary()]).map(|line| line + "\n").collect()
    }

    /// One line.
    pub fn summary(&self) -> String {
        let (open, accepted) = (self.open().count(), self.findings.len() - self.open().count());
        let verdict = if open == 0 { "no findings".to_owned() } else { counted(open, "finding") };
        let accepted = if accepted == 0 { String::new() } else { format!(", and {accepted} accepted") };
        let (name, references) = (format!("{} {}", self.bundle, self.version), counted(self.references, "reference"));
        let target = format!("Java {} and {}", self.java, counted(self.target_bundles, "bundle"));
        format!("{}: {verdict}{accepted}, in {references} against {target}", name.trim_end())
    }
}

impl Finding {
    /// The name stands where a message has its culprit, so that the log shows all that `accept` needs.
    pub fn diagnostic(&self) -> Diagnostic {
        let more = self.sites.len().saturating_sub(MAX_SITES);
        let sites = self.sites.iter().take(MAX_SITES).map(line).chain((more > 0).then(|| format!("and {more} more")));
        let lines: Vec<_> = [self.message.clone()].into_iter().chain(self.reasons.clone()).chain(sites).collect();
        Diagnostic::error(self.code, lines.join("\n")).culprit(&self.name).remedy(&self.remedy)
    }
}

fn line(Site { class, method, line, action, .. }: &Site) -> String {
    let method = method.as_ref().map(|name| format!(".{name}()")).unwrap_or_default();
    format!("{class}{method} {action}{}", line.map(|it| format!(", in line {it}")).unwrap_or_default())
}
