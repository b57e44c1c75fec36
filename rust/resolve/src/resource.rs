//! OSGi's generic model: resources that have capabilities and requirements.

use std::fmt;

use sheaf_osgi::{Clause, Filter, Operator, Params, Version, VersionRange, clean_version};

use crate::value::{Value, satisfy};

pub const SYSTEM_NAME: &str = "the system";
pub const IDENTITY: &str = "osgi.identity";
pub const PACKAGE: &str = "osgi.wiring.package";
pub const BUNDLE: &str = "osgi.wiring.bundle";
pub const HOST: &str = "osgi.wiring.host";
pub const CONTENT: &str = "osgi.content";
/// The namespaces in which a capability has a name, in the attribute that is called like the namespace.
pub const NAMED: [&str; 4] = [IDENTITY, PACKAGE, BUNDLE, HOST];

#[derive(Clone, Debug, Default)]
pub struct Resource {
    pub name: String,
    pub version: Version,
    /// A path, or the URL that an index gives.
    pub location: String,
    /// The SHA-256 that an index gives, in hexadecimal digits.
    pub checksum: Option<String>,
    /// The attributes of its identity that only describe it, such as `license`.
    pub about: Vec<(&'static str, String)>,
    pub is_singleton: bool,
    /// A bundle or fragment. An index may describe other things too, which bring bundles in and are not installed.
    pub is_bundle: bool,
    pub capabilities: Vec<Capability>,
    pub requirements: Vec<Requirement>,
    /// The requirements that a multi-release jar has instead, from that Java release on. The oldest comes first.
    pub releases: Vec<(u32, Vec<Requirement>)>,
}

#[derive(Clone, Debug)]
pub struct Capability {
    pub namespace: String,
    pub attributes: Vec<(String, Value)>,
    pub uses: Vec<String>,
    pub mandatory: Vec<String>,
    /// Patterns for the classes of a package that importers see, if not all, and for those that they do not.
    pub include: Vec<String>,
    pub exclude: Vec<String>,
    /// `None` stands for `resolve`.
    pub effective: Option<String>,
    /// The further directives. No rule reads them, and an index repeats them.
    pub others: Params,
}

#[derive(Clone, Debug)]
pub struct Requirement {
    pub namespace: String,
    /// As it is written, and parsed. Without one, any capability of the namespace will do.
    pub filter: Option<(String, Filter)>,
    pub is_optional: bool,
    pub reexports: bool,
    /// No header has it: a host may bring in a fragment, whose imports can replace packages of the host.
    pub is_invitation: bool,
    /// `None` stands for `resolve`.
    pub effective: Option<String>,
    /// The further directives, and the attributes that are no part of the filter. Only an index repeats them.
    pub others: Params,
}

impl Resource {
    pub fn provides(&self, requirement: &Requirement) -> bool {
        self.capabilities.iter().any(|capability| requirement.selects(capability))
    }

    /// A requirement that only this resource meets.
    pub fn exactly(&self) -> Option<Requirement> {
        let range = Params::default().with("version", format!("[{0},{0}]", self.version));
        Requirement::named(IDENTITY, &self.name, &range).ok()
    }

    /// Gives a multi-release jar the requirements that it has on that Java release.
    pub fn for_release(mut self, java: u32) -> Self {
        if let Some((_, own)) = std::mem::take(&mut self.releases).into_iter().rfind(|(since, _)| *since <= java) {
            self.requirements = own;
        }
        self
    }

    /// The versions in which it exports a package.
    pub fn exports<'a>(&'a self, package: &'a str) -> impl Iterator<Item = &'a Version> {
        let named = self.capabilities.iter().filter(move |it| it.namespace == PACKAGE && it.name() == Some(package));
        named.filter_map(Capability::version)
    }

    /// A framework, or the jar of its API. Neither can be installed.
    pub fn is_framework(&self) -> bool {
        self.capabilities.iter().any(|it| it.namespace == PACKAGE && it.name() == Some("org.osgi.framework"))
    }
}

impl Capability {
    pub fn new(namespace: &str, params: &Params) -> Self {
        let attributes = params.iter().filter(|param| !param.is_directive());
        let list = |key| params.get(key).map(|text| words(text).map(str::to_owned).collect()).unwrap_or_default();
        Self {
            namespace: namespace.to_owned(),
            attributes: attributes.map(|it| (it.key.clone(), Value::typed(it.kind.as_deref(), &it.value))).collect(),
            uses: list("uses:"),
            mandatory: list("mandatory:"),
            include: list("include:"),
            exclude: list("exclude:"),
            effective: effective(params),
            others: directives_but(&["uses:", "mandatory:", "include:", "exclude:", "effective:"], params),
        }
    }

    pub fn with(mut self, key: &str, value: Value) -> Self {
        self.attributes.retain(|(old, _)| old != key);
        self.attributes.push((key.to_owned(), value));
        self
    }

    pub fn get(&self, key: &str) -> Option<&Value> {
        self.attributes.iter().find(|(name, _)| name == key).map(|(_, value)| value)
    }

    pub fn name(&self) -> Option<&str> {
        self.names().next()
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        let items = self.get(&self.namespace).map_or(&[][..], Value::items);
        items.iter().filter_map(|item| if let Value::Text(text) = item { Some(text.as_str()) } else { None })
    }

    pub fn version(&self) -> Option<&Version> {
        let items = self.get(version_key(&self.namespace))?.items().iter();
        items.filter_map(|item| if let Value::Version(version) = item { Some(version) } else { None }).max()
    }

    /// Like [`version`](Self::version), and also reads an attribute that lacks the type `Version`, as bnd does.
    pub fn written_version(&self) -> Option<Version> {
        match self.get(version_key(&self.namespace))? {
            Value::Text(text) => Version::parse(text),
            _ => self.version().cloned(),
        }
    }
}

impl Requirement {
    /// A clause as in `Require-Capability`. An error says what is wrong with the filter.
    pub fn new(clause: &Clause) -> Result<Self, String> {
        let bare = Self::filtered(&clause.name, clause.params.get("filter:").map(str::to_owned), &clause.params)?;
        let attributes = clause.params.iter().filter(|it| !it.is_directive());
        Ok(Self { others: bare.others.iter().chain(attributes).cloned().collect(), ..bare })
    }

    /// A requirement for a name, whose attributes stand for a filter, as in `Import-Package`.
    pub fn named(namespace: &str, name: &str, params: &Params) -> Result<Self, String> {
        let mut parts = vec![format!("({namespace}={})", escaped(name))];
        for param in params.iter().filter(|param| !param.is_directive()) {
            let key = if param.key == "specification-version" { "version" } else { &param.key };
            if key == "version" || key == "bundle-version" {
                let range = VersionRange::parse(&clean_version(&param.value));
                let filter = range.ok_or_else(|| format!("{} is no version range", param.value))?.to_filter(key);
                let inner = filter.strip_prefix("(&").and_then(|rest| rest.strip_suffix(')'));
                parts.push(inner.unwrap_or(&filter).to_owned());
            } else {
                parts.push(format!("({key}={})", escaped(&param.value)));
            }
        }
        let filter = if parts.len() == 1 { parts.concat() } else { format!("(&{})", parts.concat()) };
        Self::filtered(namespace, Some(filter), params)
    }

    pub fn filtered(namespace: &str, filter: Option<String>, params: &Params) -> Result<Self, String> {
        let parse = |text: String| match Filter::parse(&text) {
            Ok(filter) => Ok((text, filter)),
            Err(fault) => Err(format!("the filter {text} is invalid: {fault}")),
        };
        Ok(Self {
            namespace: namespace.to_owned(),
            filter: filter.map(parse).transpose()?,
            is_optional: params.get("resolution:") == Some("optional"),
            reexports: params.get("visibility:") == Some("reexport"),
            is_invitation: false,
            effective: effective(params),
            others: directives_but(&["filter:", "resolution:", "visibility:", "effective:"], params),
        })
    }

    /// Whether namespace and filter fit.
    pub fn selects(&self, capability: &Capability) -> bool {
        capability.namespace == self.namespace
            && self.filter.as_ref().is_none_or(|(_, filter)| satisfy(&capability.attributes, filter))
    }

    /// A mandatory attribute of the capability that the filter leaves out.
    pub fn omits<'a>(&self, capability: &'a Capability) -> Option<&'a str> {
        let is_named = |key: &str| self.filter.as_ref().is_some_and(|(_, filter)| mentions(filter, key));
        let keys = capability.mandatory.iter().filter(|_| self.namespace.starts_with("osgi.wiring."));
        keys.map(String::as_str).find(|key| !is_named(key))
    }

    /// The one value that the filter allows for the attribute that is called like the namespace.
    pub fn name(&self) -> Option<&str> {
        demanded(&self.filter.as_ref()?.1, &self.namespace)
    }
}

/// Lets each host bring in those of its fragments that are `wanted`.
pub fn with_invitations(mut resources: Vec<Resource>, wanted: impl Fn(&Resource) -> bool) -> Vec<Resource> {
    let invitation = |fragment: &Resource| {
        let host = fragment.requirements.iter().find(|it| it.namespace == HOST).filter(|_| wanted(fragment))?;
        Some((host.clone(), Requirement { is_optional: true, is_invitation: true, ..fragment.exactly()? }))
    };
    for (host, invitation) in resources.iter().filter_map(invitation).collect::<Vec<_>>() {
        for resource in resources.iter_mut().filter(|it| host.name() == Some(&it.name) && it.provides(&host)) {
            resource.requirements.push(invitation.clone());
        }
    }
    resources
}

pub fn words(list: &str) -> impl Iterator<Item = &str> {
    list.split(',').map(str::trim).filter(|word| !word.is_empty())
}

pub fn escaped(value: &str) -> String {
    value.chars().flat_map(|c| "\\()*".contains(c).then_some('\\').into_iter().chain([c])).collect()
}

fn version_key(namespace: &str) -> &'static str {
    if namespace == BUNDLE || namespace == HOST { "bundle-version" } else { "version" }
}

fn directives_but(known: &[&str], params: &Params) -> Params {
    params.iter().filter(|it| it.is_directive() && !known.contains(&it.key.as_str())).cloned().collect()
}

fn effective(params: &Params) -> Option<String> {
    params.get("effective:").filter(|time| *time != "resolve").map(str::to_owned)
}

fn demanded<'a>(filter: &'a Filter, key: &str) -> Option<&'a str> {
    match filter {
        Filter::And(all) => all.iter().find_map(|part| demanded(part, key)),
        Filter::Compare { attribute, operator: Operator::Equal, pieces } if attribute == key && pieces.len() == 1 => {
            Some(&pieces[0])
        }
        _ => None,
    }
}

fn mentions(filter: &Filter, key: &str) -> bool {
    match filter {
        Filter::And(parts) | Filter::Or(parts) => parts.iter().any(|part| mentions(part, key)),
        Filter::Not(part) => mentions(part, key),
        Filter::Compare { attribute, .. } => attribute == key,
    }
}

impl fmt::Display for Resource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)?;
        if self.capabilities.is_empty() || self.name == SYSTEM_NAME {
            Ok(())
        } else {
            write!(f, " version={}", self.version)
        }
    }
}

/// The attributes, without those that only repeat which bundle it is.
impl fmt::Display for Capability {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let own = self.attributes.iter().filter(|(key, _)| self.namespace != PACKAGE || !key.starts_with("bundle-"));
        f.write_str(&own.map(|(key, value)| format!("{key}={value}")).collect::<Vec<_>>().join(";"))
    }
}

impl fmt::Display for Requirement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.namespace)?;
        self.filter.as_ref().map_or(Ok(()), |(text, _)| write!(f, ": {text}"))
    }
}
