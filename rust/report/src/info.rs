//! `commonInfo`, and the descriptive headers of a manifest, which have the same parts.

use serde::Deserialize;
use sheaf_instructions::standard_offset;
use sheaf_osgi::{Clause, Version, parse_header};

use crate::data::Data;

#[derive(Clone, Debug, Default)]
pub struct Info {
    pub name: Option<String>,
    pub description: Option<String>,
    pub version: Option<Version>,
    /// The URL of each, with its size.
    pub icons: Vec<(String, Option<String>)>,
    pub doc_url: Option<String>,
    pub update_location: Option<String>,
    pub licenses: Vec<License>,
    pub developers: Vec<Developer>,
    pub scm: Option<Scm>,
    pub copyright: Option<String>,
    pub vendor: Option<String>,
    pub contact_address: Option<String>,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct License {
    pub name: Option<String>,
    pub description: Option<String>,
    pub link: Option<String>,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Developer {
    pub identifier: Option<String>,
    pub name: Option<String>,
    pub email: Option<String>,
    pub roles: Vec<String>,
    pub organization: Option<String>,
    pub organization_url: Option<String>,
    /// Hours, or a name such as `Asia/Tokyo` or `UTC+2`.
    pub timezone: Option<String>,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Scm {
    pub connection: Option<String>,
    pub developer_connection: Option<String>,
    pub tag: Option<String>,
    pub url: Option<String>,
}

impl Info {
    /// `header` gives the value of one such as `Bundle-Name`.
    pub fn of_headers<'a>(header: impl Fn(&str) -> Option<&'a str>) -> Self {
        let text = |name| header(name).map(|it| it.trim().to_owned()).filter(|it| !it.is_empty());
        let clauses = |text: Option<String>| parse_header(&text.unwrap_or_default()).0.into_iter();
        Self {
            name: text("Bundle-Name"),
            description: text("Bundle-Description"),
            version: text("Bundle-Version").and_then(|it| Version::parse(&it)),
            icons: clauses(text("Bundle-Icon")).map(|it| (it.name.clone(), param(&it, "size"))).collect(),
            doc_url: text("Bundle-DocURL"),
            update_location: text("Bundle-UpdateLocation"),
            licenses: clauses(text("Bundle-License")).map(license).collect(),
            developers: clauses(text("Bundle-Developers")).map(developer).collect(),
            scm: text("Bundle-SCM").map(|it| scm(&it)),
            copyright: text("Bundle-Copyright"),
            vendor: text("Bundle-Vendor"),
            contact_address: text("Bundle-ContactAddress"),
        }
    }

    pub(crate) fn common(&self) -> Data {
        record! {
            name: self.name.clone(),
            description: self.description.clone(),
            version: self.version.clone(),
            icons: self.icon_list(),
            docURL: self.doc_url.clone(),
            updateLocation: self.update_location.clone(),
            licenses: Data::some(self.licenses.clone()),
            developers: Data::some(self.developers.clone()),
            scm: self.scm.clone(),
            copyright: self.copyright.clone(),
            vendor: self.vendor.clone(),
            contactAddress: self.contact(),
        }
    }

    pub(crate) fn icon_list(&self) -> Data {
        let icons = self.icons.iter();
        Data::some(icons.map(|(url, size)| record! { url: url.as_str(), size: Data::integer(size.as_deref()) }))
    }

    pub(crate) fn contact(&self) -> Data {
        let Some(address) = self.contact_address.as_deref() else { return Data::Null };
        let is_word = !address.contains(char::is_whitespace);
        let kind = match (address.contains("://") || address.starts_with("mailto:"), address.contains('@')) {
            (true, _) if is_word => "url",
            (_, true) if is_word => "email",
            _ => "postal",
        };
        Data::map([("type", kind), ("address", address)])
    }
}

/// A number, or else the whole hours of the zone's standard time.
fn hours(zone: &str) -> Data {
    let named = || standard_offset(zone).map(|seconds| (seconds / 3600).to_string());
    Data::integer(if zone.parse::<i32>().is_ok() { Some(zone.to_owned()) } else { named() }.as_deref())
}

fn param(clause: &Clause, key: &str) -> Option<String> {
    clause.params.get(key).map(str::to_owned)
}

fn license(clause: Clause) -> License {
    License { description: param(&clause, "description"), link: param(&clause, "link"), name: Some(clause.name) }
}

fn developer(clause: Clause) -> Developer {
    Developer {
        name: param(&clause, "name"),
        email: param(&clause, "email"),
        roles: items(clause.params.get("roles")).map(str::to_owned).collect(),
        organization: param(&clause, "organization"),
        organization_url: param(&clause, "organizationUrl"),
        timezone: param(&clause, "timezone"),
        identifier: Some(clause.name),
    }
}

/// `url=…, tag=…`, which unlike other headers has no names.
fn scm(text: &str) -> Scm {
    let parts: Vec<_> = sheaf_osgi::split_list(text).iter().flat_map(|it| parse_header(&format!("_;{it}")).0).collect();
    let part = |key| parts.iter().find_map(|clause| param(clause, key));
    Scm {
        connection: part("connection"),
        developer_connection: part("developerConnection").or_else(|| part("developer-connection")),
        tag: part("tag").or_else(|| Some("HEAD".to_owned())),
        url: part("url"),
    }
}

/// The items between the commas of a parameter.
pub fn items(text: Option<&str>) -> impl Iterator<Item = &str> {
    text.unwrap_or_default().split(',').map(str::trim).filter(|item| !item.is_empty())
}

impl From<Version> for Data {
    fn from(Version { major, minor, micro, qualifier }: Version) -> Self {
        record! { major: major, minor: minor, micro: micro, qualifier: Some(qualifier).filter(|it| !it.is_empty()) }
    }
}

impl From<License> for Data {
    fn from(it: License) -> Self {
        record! { name: it.name, description: it.description, link: it.link }
    }
}

impl From<Developer> for Data {
    fn from(it: Developer) -> Self {
        record! {
            identifier: it.identifier,
            name: it.name,
            email: it.email,
            roles: Self::list(it.roles),
            organization: it.organization,
            organizationUrl: it.organization_url,
            timezone: hours(it.timezone.unwrap_or_default().trim()),
        }
    }
}

impl From<Scm> for Data {
    fn from(it: Scm) -> Self {
        record! { connection: it.connection, developerConnection: it.developer_connection, tag: it.tag, url: it.url }
    }
}
