//! What each entry reads. `bundle.json` is what bnd's `exportreport` says of the same jar, without its nulls.

use std::process::Command;

use serde_json::{Value, json};
use sheaf_report::Developer;

use crate::{MANIFEST, Shop};

const HEADERS: &str = r#"Bundle-SymbolicName: a.b;singleton:=true;x=1;mandatory:=x
Bundle-Name: %n
Bundle-Vendor: %missing
Bundle-Icon: a.png;size=32,b.png
Bundle-License: MIT;link="https://example.org/mit";description=Short,Other
Bundle-Developers: me;email=me@example.org;roles="x,y";timezone=1
Bundle-SCM: url=https://example.org/code,connection=c,developerConnection=d
Bundle-ContactAddress: shop@example.org
Bundle-ActivationPolicy: lazy;include:=a;exclude:="b,c"
Fragment-Host: h;bundle-version="[1,2)";y=2
Require-Bundle: r;visibility:=reexport;bundle-version=1.2
Bundle-NativeCode: a.so;b.so;osname=Linux;osname=Mac;processor=x86;osversion=1.0,*
DynamicImport-Package: d.*;version=1
Import-Package: p;version="(1,2]";bundle-symbolic-name=z;k=v
Export-Package: a;version=1.2.3.q;uses:="p,q";include:=A;k=v
Provide-Capability: n;a:Long=1;v:List<Version>="1,2.1";d:Double=1;x:=y
Require-Capability: n;filter:="(a=1)";cardinality:=multiple;t=1
Service-Component: OSGI-INF/c.xml
"#;
const COMPONENT: &str = r#"<scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="c" factory="f" enabled="false">
<implementation class="a.Cmd"/><property name="osgi.command.scope" value="shop"/>
<property name="osgi.command.function">greet
inherited
absent</property><service><provide interface="a.Cmd"/></service>
<reference name="b" interface="a.B" bind="b" target="(|(a=1)(a=2))"/></scr:component>"#;
const METATYPE: &str = r#"<m:MetaData xmlns:m="http://www.osgi.org/xmlns/metatype/v1.2.0"><OCD id="o" name="%n">
<Icon resource="i.png" size="16"/><AD id="a" type="Integer" cardinality="-3" default="1,2" required="false" max="9"/>
<AD id="b" name="%missing" description="Bee" type="String"><Option label="%n" value="x"/></AD></OCD>
<Designate factoryPid="c"><Object ocdref="o"/></Designate></m:MetaData>"#;
const COMMAND: &str = r#"package a; import org.apache.felix.service.command.*;
public class Cmd extends Base {
  @Descriptor("Greets") public void greet(
    @Descriptor("Loudly") @Parameter(names = {"-l", "--loud"}, presentValue = "true", absentValue = "") boolean loud,
    @Parameter(names = "-n", absentValue = "1") int times, @Descriptor("Whom") String[] whom) {}
  public void greet(String x, int y) {}
}
class Base { public void inherited() {} }"#;

/// A bundle with something for each default entry.
pub fn bundle() -> Shop {
    let kept = "package org.apache.felix.service.command; import java.lang.annotation.*;
        @Retention(RetentionPolicy.RUNTIME) public @interface";
    let parameter = r#"Parameter { String[] names(); String presentValue() default ""; String absentValue(); }"#;
    let (descriptor, parameter) = (format!("{kept} Descriptor {{ String value(); }}"), format!("{kept} {parameter}"));
    let sources = [("Cmd.java", COMMAND), ("Descriptor.java", &descriptor), ("Parameter.java", &parameter)];
    let (shop, mut javac) = (Shop::new(&sources), Command::new("javac"));
    assert!(
        javac.current_dir(shop.file("")).args(["-d", "."]).args(sources.map(|it| it.0)).status().unwrap().success()
    );
    let classes = ["a/Cmd.class", "a/Base.class"].map(|name| (name, std::fs::read(shop.file(name)).unwrap()));
    let texts = [
        (MANIFEST, HEADERS),
        ("OSGI-INF/c.xml", COMPONENT),
        ("OSGI-INF/metatype/m.xml", METATYPE),
        ("OSGI-INF/l10n/bundle.properties", "n=Shop"),
        ("OSGI-INF/l10n/bundle_fr.properties", "n=Magasin\nmissing=Acme"),
        ("OSGI-INF/l10n/bundle_fr_CA.properties", "n=D\\u00e9panneur"),
        ("META-INF/maven/a/b/pom.properties", "groupId=a\nartifactId=b\nversion=1"),
    ];
    shop.with_jar("b-1.jar", &[&texts.map(|(name, text)| (name, text.into()))[..], &classes].concat())
}

#[test]
fn the_default_entries_say_what_bnd_says() {
    let expected: Value = serde_json::from_str(include_str!("bundle.json")).unwrap();
    assert_eq!(bundle().of_jar("manifest, components, metatypes, gogoCommands, mavenCoordinate", ""), expected);
}

#[test]
fn a_locale_takes_each_text_from_the_closest_translation() {
    let shop = bundle();
    for (locale, name, vendor) in
        [("fr-CA", "Dépanneur", json!("Acme")), ("fr_FR", "Magasin", json!("Acme")), ("de", "Shop", Value::Null)]
    {
        let report = shop.of_jar("manifest, metatypes", &format!(";locale={locale}"));
        assert_eq!([&report["manifest"]["bundleName"], &report["metatypes"][0]["name"]], [name, name]);
        assert_eq!(report["manifest"]["bundleVendor"], vendor);
    }
}

#[test]
fn components_are_found_by_wildcards_and_inside_another_root() {
    let xml = r#"<all><component immediate="true"><implementation class="a.A"/><properties entry="a.properties"/>
        <service servicefactory="true"/></component></all>"#;
    let entries = [(MANIFEST, "Service-Component: /c/*.xml,c/a.xml\n"), ("c/a.xml", xml), ("a.properties", "k=v")];
    assert_eq!(
        Shop::new(&[]).with_jar("a.jar", &entries).of_jar("components", "")["components"],
        json!([{"name": "a.A", "implementationClass": "a.A", "scope": "bundle", "immediate": true, "defaultEnabled": true,
            "properties": {"k": {"type": "String", "multiValue": false, "values": ["v"]}}, "serviceInterfaces": [],
            "references": [], "configurationPolicy": "optional", "configurationPid": ["a.A"]}])
    );
}

#[test]
fn the_coordinates_are_the_jars_own_among_those_it_inlines() {
    let entries = [
        ("META-INF/maven/a/codec/pom.properties", "artifactId=codec\nversion=1"),
        ("META-INF/maven/z/shop/pom.properties", "artifactId=shop\nversion=2"),
    ];
    let report = Shop::new(&[]).with_jar("shop-2.jar", &entries).of_jar("mavenCoordinate, manifest", "");
    assert_eq!(report, json!({"mavenCoordinate": {"artifactId": "shop", "version": "2"}}));
}

#[test]
fn checksums_are_those_of_the_file() {
    let shop = Shop::new(&[]).with_jar::<&str>("empty.jar", &[]);
    let sums = &shop.of_jar("checksum", "")["checksum"];
    assert_eq!(sums["md5"], "76CDB2BAD9582D23C1F6F4D868218D6C");
    assert_eq!(sums["sha1"], "B04F3EE8F5E43FA3B162981B50BB72FE1ACABB33");
    assert_eq!(sums["sha256"], "8739C76E681F900923B900C9DF0EF75CF421D39CABB54650C4B9AD19B6A76D85");
    assert!(sums["sha512"].as_str().unwrap().starts_with("5E2F959F36B66DF0580A94F384C5FC1C"));
}

#[test]
fn files_of_each_type_are_imported() {
    let entries = [
        ("a.json", "\u{FEFF}{\"n\": [1, 2.5]}"),
        ("b.xml", "<r xmlns:p='u' p:k='1'>text<i>x</i><i>y</i><none/></r>"),
        ("c.txt", "k = v"),
        ("d.MF", "Shelf: fruit;row=2;cold:=true\n"),
    ];
    let imports = "importJarFile;path=/a.json, importJarFile;path=b.xml;entryName=x, importJarFile;path=absent.json, \
        importJarFile;path=c.txt;type=properties, importJarFile;path=d.MF, importJarFile;path=d.MF;type=manifest;entryName=e";
    let shelf = json!({"Shelf": {"clauses": [{"value": "fruit", "attributes": [{"key": "row", "value": "2"}],
        "directives": [{"key": "cold", "value": "true"}]}]}});
    assert_eq!(
        Shop::new(&[]).with_jar("a.jar", &entries).of_jar(imports, ""),
        json!({"a": {"n": [1, 2.5]}, "x": {"p": "u", "k": "1", "_text": "text", "i": ["x", "y"]}, "c": {"k": "v"}, "d": shelf, "e": shelf})
    );
}

#[test]
fn imported_xml_loads_no_external_entity() {
    let shop =
        Shop::new(&[("own.txt", "hidden"), ("a.xml", "<!DOCTYPE r [<!ENTITY e SYSTEM 'own.txt'>]>\n<r>&e;</r>")]);
    let messages = shop.export("-reportconfig.c: importFile;url=a.xml\n-exportreport: r.json");
    assert!(messages[0].starts_with("a.xml:2 malformed-report-input"), "{messages:?}");
    assert!(!shop.file("r.json").exists());
}

#[test]
fn common_info_takes_its_values_apart() {
    let shop = Shop::new(&[]).described("Bundle-Name: Own\nBundle-Version: 1.2\nBundle-ContactAddress: 1 Main St");
    assert_eq!(shop.export("-exportreport: r.json"), [""; 0]);
    assert_eq!(
        shop.json("r.json")["commonInfo"],
        json!({"name": "Own", "version": {"major": 1, "minor": 2, "micro": 0}, "contactAddress": {"type": "postal", "address": "1 Main St"}})
    );
}

#[test]
fn a_named_time_zone_counts_with_the_hours_of_its_standard_time() {
    let zones = [
        ("Asia/Tokyo", "9"),
        ("Europe/Berlin", "1"),
        ("Australia/Sydney", "10"),
        ("America/St_Johns", "-3"),
        ("PST", "-8"),
        ("UTC", "0"),
        ("GMT+2", "2"),
        ("UTC-05:00", "-5"),
        ("+1", "1"),
        ("8", "8"),
        ("Nowhere", ""),
    ];
    for (zone, hours) in zones {
        let mut shop = Shop::new(&[("zone.twig", "{{ report.commonInfo.developers[0].timezone }}")]);
        shop.project.info.developers = vec![Developer { timezone: Some(zone.to_owned()), ..Developer::default() }];
        assert_eq!(shop.export("-exportreport: zone.txt;template=zone.twig"), [""; 0]);
        assert_eq!(shop.text("zone.txt"), hours, "{zone}");
    }
}
