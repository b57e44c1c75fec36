//! From the URLs of bundles and libraries to members.

use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_workers::spread;

use super::features::Content;
use super::url::Url;
use super::wrap::Wrap;
use crate::faults::ignored;
use crate::sources::{Found, Reference, Sources};
use crate::target::{Member, Target};

/// Karaf makes a bundle of such an XML file, and that bundle exports nothing.
const DESCRIPTORS: [&str; 2] = ["blueprint", "spring"];

struct Bundle {
    jar: Reference,
    wrap: Option<Wrap>,
}

pub fn install(contents: &[&Content], sources: &Sources<'_>, target: &mut Target, out: &mut Diagnostics) {
    let mut urls: Vec<&Url> = Vec::new();
    for url in contents.iter().flat_map(|it| &it.bundles).filter(|it| !DESCRIPTORS.contains(&it.scheme())) {
        urls.extend((!urls.iter().any(|it| it.text == url.text && it.folder == url.folder)).then_some(url));
    }
    let bundles: Vec<_> = urls.into_iter().filter_map(|url| out.ok(Bundle::parse(url, sources))).collect();
    let files = sources.require(bundles.iter().map(|it| &it.jar), out);
    let found: Vec<_> = bundles.iter().zip(files).filter_map(|(bundle, file)| Some((bundle, file?))).collect();
    let plain = spread(&found, 4, |(_, Found { file, coordinates })| Member::read(file, coordinates.clone()));
    for ((bundle, Found { file, coordinates }), plain) in found.into_iter().zip(plain) {
        let wrapped = bundle.wrap.as_ref().and_then(|wrap| wrap.bundle(&file, sources, out));
        let member = wrapped.map_or(plain, |it| Ok(Member { resource: Some(it), file: Some(file), coordinates }));
        target.members.extend(out.ok(member.map_err(|fault| fault.at(bundle.jar.place.clone()))));
    }
}

/// The system exports a library's packages, or delegates to them, as its flags say.
pub fn add_libraries(contents: &[&Content], sources: &Sources<'_>, target: &mut Target, out: &mut Diagnostics) {
    let visible = contents.iter().flat_map(|it| &it.libraries).filter(|it| it.is_exported || it.is_delegated);
    let libraries: Vec<_> = visible.filter_map(|it| Some((it, out.ok(it.url.reference(sources.base))?))).collect();
    for ((library, _), found) in libraries.iter().zip(sources.require(libraries.iter().map(|(_, it)| it), out)) {
        let Some(member) = found.and_then(|it| out.ok(Member::read(&it.file, it.coordinates))) else { continue };
        target.boot_delegation.extend(member.exports().filter(|_| library.is_delegated).map(str::to_owned));
        target.system.push(Member { resource: member.resource.filter(|_| library.is_exported), ..member });
    }
}

impl Bundle {
    fn parse(url: &Url, sources: &Sources<'_>) -> Result<Self, Diagnostic> {
        let (jar, wrap) = match url.text.strip_prefix("wrap:") {
            Some(rest) => Wrap::parse(&url.with_text(rest)).map(|(jar, wrap)| (jar, Some(wrap)))?,
            None => (url.clone(), None),
        };
        if !jar.is_local_or_maven() {
            let what = format!("{}, since Sheaf has no handler for {}:", url.text, jar.scheme());
            let remedy = "If the bundle needs its exports, name a copy of it as a further target.";
            return Err(ignored(&url.place, &what).remedy(remedy));
        }
        Ok(Self { jar: jar.reference(sources.base)?, wrap })
    }
}
