//! `manifest`: OSGi's headers, taken apart and with their defaults.

use sheaf_diagnostics::Diagnostics;
use sheaf_osgi::{Clause, parse_header, split_list};

use super::{Jar, Request, wiring};
use crate::Info;
use crate::data::Data;
use crate::info::items;

pub fn read(jar: &Jar, request: &Request<'_>, out: &mut Diagnostics) -> Data {
    if jar.headers.is_none() {
        return Data::Null;
    }
    let translations = jar.translations(jar.localization(), request.locale, out);
    let text = |header: &str| translations.of(jar.header(header));
    let clauses = |header| parse_header(text(header).unwrap_or_default()).0;
    let each = |header, read: fn(&Clause) -> Data| Data::some(clauses(header).iter().map(read));
    let first = |header, read: &dyn Fn(&Clause) -> Data| clauses(header).first().map(read);
    let name = |clause: &Clause| clause.name.as_str().into();
    let or = |data: Data, default: Data| if data == Data::Null { default } else { data };
    let info = Info::of_headers(text);
    record! {
        bundleName: info.name.clone(),
        bundleDescription: info.description.clone(),
        bundleVersion: info.version.clone().unwrap_or_default(),
        bundleCategories: each("Bundle-Category", name),
        bundleIcons: info.icon_list(),
        bundleDocURL: info.doc_url.clone(),
        bundleUpdateLocation: info.update_location.clone(),
        bundleLicenses: Data::some(info.licenses.clone()),
        bundleDevelopers: Data::some(info.developers.clone()),
        bundleSCM: info.scm.clone(),
        bundleCopyright: info.copyright.clone(),
        bundleVendor: info.vendor.clone(),
        bundleContactAddress: info.contact(),
        bundleSymbolicName: first("Bundle-SymbolicName", &wiring::symbolic_name),
        importPackages: each("Import-Package", wiring::import),
        dynamicImportPackages: each("DynamicImport-Package", wiring::dynamic_import),
        exportPackages: each("Export-Package", wiring::export),
        provideCapabilities: each("Provide-Capability", wiring::capability),
        requireCapabilities: each("Require-Capability", wiring::requirement),
        requireBundles: each("Require-Bundle", wiring::required_bundle),
        bundleRequiredExecutionEnvironments: each("Bundle-RequiredExecutionEnvironment", name),
        bundleActivationPolicy: first("Bundle-ActivationPolicy", &|clause| activation_policy(clause, jar)),
        fragmentHost: first("Fragment-Host", &wiring::host),
        bundleActivator: first("Bundle-Activator", &name),
        bundleClassPaths: or(each("Bundle-ClassPath", name), Data::list(["."])),
        bundleNativeCode: text("Bundle-NativeCode").map(native_code),
        bundleLocalization: jar.localization(),
        bundleManifestVersion: or(Data::integer(text("Bundle-ManifestVersion")), Data::Integer(1)),
    }
}

/// Without `include:`, bnd lists every folder that holds a file.
fn activation_policy(Clause { params, .. }: &Clause, jar: &Jar) -> Data {
    let folders = || Data::list(jar.archive.folders().map(|folder| folder.replace('/', ".")));
    record! {
        policy: "lazy",
        includes: params.get("include:").map_or_else(folders, |list| Data::list(items(Some(list)))),
        excludes: Data::list(items(params.get("exclude:"))),
    }
}

/// Unlike in other headers, the paths of a clause belong together, and a parameter may be repeated.
fn native_code(header: &str) -> Data {
    let clauses = split_list(header);
    let entries = clauses.iter().filter(|clause| **clause != "*").map(|clause| {
        let mut is_quoted = false;
        let parts = clause.split(|c| {
            is_quoted ^= c == '"';
            c == ';' && !is_quoted
        });
        let parts: Vec<_> = parts.map(|part| part.split_once('=').unwrap_or(("", part))).collect();
        let values = |key: &'static str| {
            let values = parts.iter().filter(move |(own, _)| own.trim() == key);
            values.map(|(_, value)| value.trim().trim_matches('"')).filter(|value| !value.is_empty())
        };
        record! {
            paths: Data::list(values("")),
            osnames: Data::list(values("osname")),
            osversions: Data::list(values("osversion").map(|text| wiring::range(Some(text)))),
            processors: Data::list(values("processor")),
            languages: Data::list(values("language")),
            selectionFilters: Data::list(values("selection-filter")),
        }
    });
    record! { entries: Data::list(entries), optional: clauses.contains(&"*") }
}
