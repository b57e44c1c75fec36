//! A Karaf distribution, unpacked and as a zip.

use crate::features::{feature, file};
use crate::site::{Site, bundle, names, offers, zip};

const ETC: [(&str, &str); 5] = [
    (
        "config.properties",
        "${includes} = jre.properties custom.properties\n${optionals} = absent.properties\n\
         karaf.framework=equinox\nkaraf.framework.felix=mvn\\:g/felix/7\n\
         org.osgi.framework.system.packages= \\\n boot;version=\"4\",\\\n ${jre-${java.specification.version}}\n\
         org.osgi.framework.system.capabilities= ${eecap-${java.specification.version}}, ${unset}\n\
         eecap-11= osgi.ee; osgi.ee=JavaSE\norg.osgi.framework.bootdelegation = sun.*, boot",
    ),
    ("jre.properties", "jre-1.8= old\njre-11= javax.xml\n${includes} = config.properties"),
    ("custom.properties", "karaf.framework=felix\norg.osgi.framework.system.packages.extra = sun.misc"),
    ("startup.properties", "mvn\\:g/admin/1 = 10\nmvn\\:g/logging/1 = 8"),
    (
        "org.apache.karaf.features.cfg",
        "featuresRepositories = mvn:g/standard/1/xml/features\nfeaturesBoot = (wrap, shell/[1,2)), ssh/1",
    ),
];

fn site() -> Site {
    let site = Site::with("felix:7 admin:1 logging:1 shell:1 ssh:1 scr:1 state:1 app:1");
    let conditional = "<conditional><condition>shell</condition><bundle>mvn:g/state/1</bundle></conditional>";
    let library = "<library export='true'>mvn:g/absent/1</library>";
    let features = [feature("shell", "1", library), feature("ssh", "1", ""), feature("scr", "1", conditional)];
    site.install("g:standard:xml:features:1", file(&features.concat()));
    for (name, content) in ETC {
        site.write(&format!("karaf/etc/{name}"), content);
    }
    site
}

#[test]
fn it_has_its_framework_its_startup_bundles_its_boot_features_and_the_named_ones() {
    let site = site();
    let names = ETC.map(|(name, _)| format!("karaf-4/etc/{name}"));
    site.install(
        "g:karaf:zip:4",
        zip(&names.iter().zip(ETC).map(|(name, it)| (&**name, it.1.as_bytes())).collect::<Vec<_>>()),
    );
    site.write("f.xml", file(&feature("app", "1", "<feature>scr</feature>")));
    let boot = "felix:7 logging:1 admin:1 shell:1 ssh:1";
    for karaf in ["karaf", "g:karaf:zip:4"] {
        assert_eq!(site.members(karaf), boot);
        assert_eq!(site.members(&format!("{karaf}#scr")), format!("{boot} scr:1 state:1"));
        assert_eq!(site.members(&format!("{karaf},f.xml")), format!("{boot} app:1 scr:1 state:1"));
    }
}

#[test]
fn its_system_is_what_etc_says_for_the_last_java_that_it_knows() {
    let site = site();
    let jar = site.write("karaf/lib/boot/boot.jar", zip(&[("boot/Principal.class", b"")]));
    site.write("karaf/lib/endorsed/xml.jar", zip(&[("javax/xml/Factory.class", b"")]));
    let target = site.target("karaf");
    assert_eq!(
        offers(&target.system),
        ["boot;version=4.0.0", "javax.xml;version=0.0.0", "sun.misc;version=0.0.0", "osgi.ee=JavaSE"]
    );
    assert_eq!((target.is_whole_system, &target.system[0].file, &target.system[1].file), (true, &Some(jar), &None));
    assert_eq!(target.boot_delegation, ["sun.*", "boot"]);
}

#[test]
fn its_own_repository_comes_before_maven_and_deployed_jars_count() {
    let site = site();
    site.write("karaf/system/g/ssh/1/ssh-1.jar", bundle("patched", "1", ""));
    site.write("karaf/deploy/hot.jar", bundle("hot", "1", ""));
    assert_eq!(site.members("karaf"), "felix:7 logging:1 admin:1 hot:1 shell:1 patched:1");
}

#[test]
fn overrides_are_reported_and_a_missing_include_is_an_error() {
    let site = site();
    let processing = "<featuresProcessing><blacklistedFeatures/><bundleReplacements><bundle/></bundleReplacements></featuresProcessing>";
    site.write("karaf/etc/org.apache.karaf.features.xml", processing);
    let (target, said) = site.read("karaf");
    assert!(said.starts_with("Warning: The check goes on without <bundleReplacements>\n  karaf/etc/org."), "{said}");
    assert!(names(&target.members).ends_with("ssh:1"));
    std::fs::remove_file(site.path().join("karaf/etc/jre.properties")).unwrap();
    site.says(
        "karaf",
        &["Error: Cannot read the target: config.properties includes jre.properties, which is not in etc"],
    );
}
