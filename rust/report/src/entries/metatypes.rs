//! `metatypes`: the definitions in `OSGI-INF/metatype`, each with the PIDs that are designated to it.

use sheaf_diagnostics::Diagnostics;
use sheaf_osgi::escaped_items;
use sheaf_xml::{Document, Element};

use super::components::{children, flag};
use super::jar::{MISSING, Translations, document};
use super::{Jar, Request};
use crate::data::Data;

pub fn read(jar: &Jar, request: &Request<'_>, out: &mut Diagnostics) -> Data {
    let files = jar.archive.files_in("OSGI-INF/metatype").filter(|(name, _)| !name.ends_with(".properties"));
    let documents: Vec<_> = files.filter_map(|(_, file)| document(&file, out)).collect();
    let named = |document, name| Document::elements(document).filter(move |element| element.name() == name);
    let designates: Vec<_> = documents.iter().flat_map(|document| named(document, "Designate")).collect();
    let mut definitions = Vec::new();
    for document in &documents {
        let base = document.root().get("localization").unwrap_or(jar.localization());
        let texts = jar.translations(base, request.locale, out);
        definitions.extend(named(document, "OCD").map(|element| definition(element, &designates, &texts)));
    }
    Data::some(definitions)
}

fn definition(element: Element<'_>, designates: &[Element<'_>], texts: &Translations) -> Data {
    let id = element.get("id").unwrap_or(MISSING);
    let own = designates.iter().filter(|it| children(**it, "Object").any(|object| object.get("ocdref") == Some(id)));
    let pids = |kind| Data::list(own.clone().filter_map(|designate| designate.get(kind)));
    let icon = |it: Element<'_>| record! { resource: it.get("resource"), size: Data::integer(it.get("size")) };
    record! {
        name: texts.of(element.get("name")).unwrap_or(MISSING),
        description: texts.of(element.get("description")),
        id: id,
        pids: pids("pid"),
        factoryPids: pids("factoryPid"),
        icons: Data::list(children(element, "Icon").map(icon)),
        attributes: Data::list(children(element, "AD").map(|it| attribute(it, texts))),
    }
}

fn attribute(element: Element<'_>, texts: &Translations) -> Data {
    let option = |it: Element<'_>| record! { label: texts.of(it.get("label")), value: it.get("value") };
    Data::map([
        ("id", element.get("id").unwrap_or(MISSING).into()),
        ("name", texts.of(element.get("name")).unwrap_or(MISSING).into()),
        ("description", texts.of(element.get("description")).into()),
        ("type", element.get("type").unwrap_or("String").into()),
        ("values", Data::list(element.get("default").map(escaped_items).unwrap_or_default())),
        ("cardinality", Data::integer(element.get("cardinality").or(Some("0")))),
        ("min", element.get("min").into()),
        ("max", element.get("max").into()),
        ("required", flag(element, "required", true).into()),
        ("options", Data::list(children(element, "Option").map(option))),
    ])
}
