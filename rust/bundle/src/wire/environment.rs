//! The `osgi.ee` requirement: the Java release that the newest class needs.

use sheaf_diagnostics::Diagnostics;
use sheaf_osgi::{Clause, Params, Version, parse_header, split_list};

use crate::contributors::Context;
use crate::execution_environment::{JAVA_8, release};
use crate::usage::Usage;
use crate::{Fact, Origin, package};

/// Java 8's compact profiles, by the `java.*` packages that each adds.
const COMPACT: &str = "profiles;\
    compact1='java.io,java.lang,java.lang.annotation,java.lang.invoke,java.lang.ref,java.lang.reflect,java.math,java.net,\
    java.nio,java.nio.channels,java.nio.channels.spi,java.nio.charset,java.nio.charset.spi,java.nio.file,\
    java.nio.file.attribute,java.nio.file.spi,java.security,java.security.cert,java.security.interfaces,\
    java.security.spec,java.text,java.text.spi,java.time,java.time.chrono,java.time.format,java.time.temporal,\
    java.time.zone,java.util,java.util.concurrent,java.util.concurrent.atomic,java.util.concurrent.locks,\
    java.util.function,java.util.jar,java.util.logging,java.util.regex,java.util.spi,java.util.stream,java.util.zip';\
    compact2='java.rmi,java.rmi.activation,java.rmi.dgc,java.rmi.registry,java.rmi.server,java.sql';\
    compact3='java.lang.instrument,java.lang.management,java.security.acl,java.util.prefs'";

pub fn requirement(context: &Context<'_>, usage: &Usage<'_>, out: &mut Diagnostics) -> Option<Fact<Clause>> {
    let reader = &context.reader;
    // bnd began to write the requirement in 2.3.
    let is_old =
        reader.get("-upto", out).and_then(|it| Version::parse(&it)).is_some_and(|it| it < Version::new(2, 3, 0));
    if is_old || reader.flag("-noee", out) {
        return None;
    }
    let space = context.types.space;
    let newest = space.classes.values().chain(&space.descriptors).rev().max_by_key(|class| class.major)?;
    let profile = reader.get("-eeprofile", out).and_then(|profiles| profile(profiles.trim(), newest.major, usage));
    let dialect = context.inputs.dialect;
    let name = if newest.major <= 45 && dialect.requires_jre_for_java_1 { "JRE" } else { "JavaSE" };
    let name = profile.map_or_else(|| name.to_owned(), |profile| format!("{name}/{profile}"));
    let minor = if newest.major > JAVA_8 && !dialect.writes_release_as_number { ".0" } else { "" };
    let filter = format!("(&(osgi.ee={name})(version={}{minor}))", release(newest.major));
    Some(Fact::new(
        Clause::new("osgi.ee", Params::default().with("filter:", filter)),
        Origin::ClassVersion(newest.clone()),
    ))
}

/// The highest profile that a used `java.*` package lies in, unless one lies in none.
fn profile(profiles: &str, major: u16, usage: &Usage<'_>) -> Option<String> {
    let text = match profiles {
        "auto" if major == JAVA_8 => COMPACT.to_owned(),
        "auto" => return None,
        _ => format!("profiles;{}", split_list(profiles).join(";")),
    };
    let profiles = parse_header(&text).0.into_iter().next()?.params;
    let holder =
        |name: &&str| profiles.iter().find(|profile| split_list(&profile.value).contains(name)).map(|it| &it.key);
    let needed: Option<Vec<_>> = usage.referred.keys().filter(|name| package::is_java(name)).map(holder).collect();
    needed?.into_iter().max().cloned()
}
