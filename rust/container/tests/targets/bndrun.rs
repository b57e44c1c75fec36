//! What a bndrun installs, and what it says of the system.

use crate::site::{Site, as_saved, bundle, names, offers};

fn site() -> Site {
    let mut site = Site::with("");
    for (name, version, headers) in [
        ("shop", "1", "Import-Package: money"),
        ("money", "1", "Export-Package: money"),
        ("money", "2", "Export-Package: money"),
        ("felix", "7", "Export-Package: org.osgi.framework"),
        ("agent", "1", "Export-Package: agent"),
    ] {
        let jar = site.write(&format!("lib/{name}-{version}.jar"), bundle(name, version, headers));
        site.project.bundles.push(jar);
    }
    site
}

#[test]
fn the_bundles_are_the_listed_ones_or_else_the_resolved_ones_or_else_all() {
    let site = site();
    for (text, members) in [
        ("-runfw: felix\n-runrequires: bnd.identity;id=shop\n-runbundles: money;version='[1,2)'", "felix:7 money:1"),
        ("-runfw: felix\n-runrequires: bnd.identity;id=shop", "felix:7 money:2 shop:1"),
        ("-resolve: auto\n-runrequires: bnd.identity;id=shop\n-runbundles: agent", "money:2 shop:1"),
        ("-runee: JavaSE-11", "shop:1 money:1 money:2 felix:7 agent:1"),
    ] {
        for content in as_saved(text) {
            site.write("app.bnd", content);
            assert_eq!(site.members("app.bnd"), members);
        }
    }
}

#[test]
fn its_instructions_and_properties_shape_the_system() {
    let mut site = site();
    site.project.properties.insert("release".into(), "11".into());
    let text = "-runbundles: shop\n-runee: JavaSE-${release}\n-runpath: agent\n-runsystempackages: sun.misc\n\
        -runsystemcapabilities: a;a=1\n-runprovidedcapabilities: b;b=2\n\
        -runproperties: org.osgi.framework.bootdelegation='sun.*, jdk.x', org.osgi.framework.system.packages.extra=more";
    site.write("app.bndrun", text);
    let target = site.target("app.bndrun");
    assert_eq!(
        offers(&target.system),
        ["agent;version=0.0.0", "b=2", "sun.misc;version=0.0.0", "a=1", "more;version=0.0.0"]
    );
    assert_eq!((target.java, target.is_whole_system, target.system[0].file.is_some()), (Some(11), false, true));
    assert_eq!(target.boot_delegation, ["sun.*", "jdk.x"]);
}

#[test]
fn a_list_of_all_system_packages_leaves_the_environments_of_the_release() {
    let mut site = site();
    site.project.release = Some(8);
    site.write("app.bndrun", "-runproperties: org.osgi.framework.system.packages=only");
    let target = site.target("app.bndrun");
    let offers = offers(&target.system);
    assert!(offers[0].starts_with("osgi.ee=JavaSE;") && offers[0].ends_with("1.8.0\""), "{offers:?}");
    assert_eq!((target.is_whole_system, &**offers.last().unwrap()), (true, "only;version=0.0.0"));
}

#[test]
fn a_distro_takes_the_place_of_the_framework_and_the_system() {
    let site = site();
    site.write("distro.jar", bundle("distro", "1", "Provide-Capability: osgi.ee;osgi.ee=JavaSE"));
    site.write(
        "app.bndrun",
        "-distro: distro.jar;version=file\n-runfw: felix\n-runsystempackages: x\n-runbundles: shop",
    );
    let target = site.target("app.bndrun");
    assert_eq!((names(&target.members), offers(&target.system)), ("shop:1".into(), vec!["osgi.ee=JavaSE".into()]));
    assert_eq!((target.is_whole_system, target.java), (true, None));
}

#[test]
fn a_fault_names_its_line_and_a_missing_framework_is_none() {
    let site = site();
    site.write("app.bndrun", "-runfw: equinox\n-runbundles: ledger\n-runee: Java17");
    site.says("app.bndrun", &["Info: equinox Not found", "Error: ledger Not found", "app.bndrun:2", "app.bndrun:3"]);
}

#[test]
fn one_from_a_repository_runs_no_macro() {
    let site = site();
    site.install("g:app:bndrun:1", "-runbundles: shop");
    assert_eq!(site.members("g:app:bndrun:1"), "shop:1");
    for text in ["-runbundles: ${system;echo shop}", "-include: other.bndrun"] {
        site.install("g:app:bndrun:1", text);
        assert!(site.says("g:app:bndrun:1", &["neither macros nor -include", "app-1.bndrun:1"]).members.is_empty());
    }
}
