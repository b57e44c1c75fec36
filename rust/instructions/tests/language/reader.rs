use sheaf_diagnostics::{Diagnostics, Place, Severity};
use sheaf_instructions::{Commands, Instructions, Properties, Selector, Setting};
use sheaf_osgi::print_header;

use crate::{codes, expand, instructions, messages};

struct Bundle;

impl Commands for Bundle {
    fn run(&self, name: &str, args: &[&str], _: &mut Diagnostics) -> Option<Result<String, String>> {
        match name {
            "bsn" => Some(Ok("com.acme.shop".to_owned())),
            "maven_version" => Some(args.first().map(|arg| arg.replace('-', ".")).ok_or("No version".to_owned())),
            "packageattribute" => Some(Ok("${secret}".to_owned())),
            _ => None,
        }
    }
}

#[test]
fn values_are_read_with_profiles_and_wildcards() {
    let pairs = [("a.1", "${b}"), ("a.2", ""), ("a.3", "z"), ("b", "y"), ("-profile", "p"), ("[p]c", "off")];
    let (instructions, out) = (instructions(&pairs), &mut Diagnostics::new());
    let reader = instructions.reader();
    let values = ["a.1", "a.2", "a.*", "c", "d", "d.*"].map(|key| reader.get(key, out));
    assert_eq!(values.each_ref().map(Option::as_deref), [Some("y"), Some(""), Some("y,z"), Some("off"), None, None]);
    assert!(reader.has("c") && !reader.has("d"));
    assert!(reader.flag("b", out) && !reader.flag("c", out) && !reader.flag("d", out));
    assert!(out.is_empty());
}

#[test]
fn a_merged_instruction_is_in_key_order() {
    let pairs =
        [("m", "a;x=1"), ("m.z", "z"), ("m.B", "${mm}"), ("m.e", ""), ("m.c.d", "c"), ("mm", "b"), ("m-", "no")];
    let (instructions, out) = (instructions(&pairs), &mut Diagnostics::new());
    assert_eq!(instructions.reader().merged_text("m", out), "a;x=1,b,c,z");
    assert_eq!(print_header(&instructions.reader().merged("m", out)), "a;x=1,b,c,z");
}

#[test]
fn decorators() {
    for (plus, plus_plus, expected) in [
        ("a;x=2;y=3,*;z=4,new", "", "a;x=2;y=3,b;z=4"),
        ("a;~x=2;~y=3", "", "a;x=1;y=3,b"),
        ("a;!x=1,!b", "", "a"),
        ("", "m,n", "m,n,a;x=1,b"),
        ("", "m,z*,n", "m,a;x=1,b,n"),
        ("b;p=1", "b;p=2,n;q=1", "a;x=1,b;p=2,n;q=1"),
        ("", "*;w=1,a;late=1", "a;late=1,b;w=1"),
    ] {
        let instructions = instructions(&[("k", "a;x=1,b"), ("k+", plus), ("k++", plus_plus)]);
        let (reader, out) = (instructions.reader(), &mut Diagnostics::new());
        assert_eq!(print_header(&reader.decorate("k", reader.merged("k", out), true, out)), expected);
    }
}

#[test]
fn commands_come_after_properties() {
    let (instructions, out) = (instructions(&[]), &mut Diagnostics::new());
    let text = "${bsn} ${def;bsn} ${maven-version;1-a}";
    assert_eq!(instructions.reader().with_commands(&Bundle).expand(text, None, out), "com.acme.shop com.acme.shop 1.a");
    let instructions = instructions.with("bsn", "own");
    let reader = instructions.reader().with_commands(&Bundle);
    assert_eq!(reader.expand("${bsn} ${maven_version}", None, out), "own ${maven_version}");
    assert_eq!(messages(out, Severity::Error), ["No version, for cmd: maven_version, arguments; [maven_version]"]);
}

#[test]
fn a_range_waits_for_its_version() {
    let (instructions, out) = (instructions(&[("-policy", "${range;[==,+)}")]), &mut Diagnostics::new());
    assert_eq!(instructions.reader().get("-policy", out).unwrap(), "${range;[==,+)}");
    assert_eq!(instructions.reader().with_local("@", "1.2.3").get("-policy", out).unwrap(), "[1.2,2)");
    assert!(out.is_empty());
}

/// bnd has no such guard.
#[test]
fn text_from_a_dependency_reads_nothing() {
    let setting = Setting { system: [("user.name".to_owned(), "ann".to_owned())].into(), ..Setting::default() };
    let instructions = Instructions::new(crate::properties(&[("secret", "s3")]), setting);
    let reader = instructions.reader().with_commands(&Bundle);
    let sandbox = reader.clone().with_local("#value", "${toupper;${@class}}").with_local("@class", "a.B").sandboxed();
    let out = &mut Diagnostics::new();
    for text in
        ["${secret}", "${^secret}", "${user.name}", "${env.PATH}", "${env;PATH}", "${system;echo}", "${bsn}", "./a"]
    {
        assert_eq!(sandbox.expand(text, None, out), text);
    }
    let indirect = "[${sec*}${def;secret}${list;secret}${decorated;secret}${def;basedir}${if;(secret=s3);a}]";
    assert_eq!(sandbox.expand(indirect, None, out), "[]");
    assert_eq!(sandbox.expand("${#value}", None, out), "A.B");
    assert!(!out.has_errors());

    let reader = reader.with_local("@name", "${secret}");
    let passed_on = "${@name} ${trim;${@name}} ${def;@name} ${map;trim;${packageattribute}}";
    assert_eq!(reader.expand(passed_on, None, out), ["${secret}"; 4].join(" "));
}

#[test]
fn a_resource_is_preprocessed_line_by_line() {
    let (instructions, mut out) = (instructions(&[("town", "Leeds")]), Diagnostics::new());
    let text = "${town}\r\n\\${town} ${nope}\n${town\n}\rz";
    let result = instructions.reader().preprocess(text, Some(&Place::file("a.txt")), &mut out);
    assert_eq!(result, "Leeds\n${town} ${nope}\ntown\n}\nz\n");
    assert_eq!(out.iter().map(|each| each.place.clone()).collect::<Vec<_>>(), [Some(Place::line("a.txt", 2))]);
}

#[test]
fn a_message_points_at_the_value_that_holds_the_fault() {
    let mut out = Diagnostics::new();
    let properties = Properties::parse(b"X-A: ${cut}\ncut: ${substring;tea}\nX-B: a;b=\"c", "shop.bnd", &mut out);
    let instructions = Instructions::load(properties, Setting::default(), &mut out);
    instructions.reader().get("X-A", &mut out);
    let expected = [
        "${substring;tea}, is not understood. too few arguments, for cmd: substring, arguments; [substring, tea]",
        "  shop.bnd:2: in X-A (macro-arguments)",
        "  Correct the arguments of ${substring;<text>;<start>[;<end>]}.",
    ];
    assert_eq!(out.iter().next().unwrap().lines(), expected);
    instructions.reader().clauses("X-B", &mut out);
    let last = out.iter().next_back().unwrap();
    assert_eq!((last.code.name(), last.place.clone()), ("header-syntax", Some(Place::line("shop.bnd", 3))));
}

#[test]
fn a_fault_of_syntax_is_fatal_only_in_some_keys() {
    let message = "Header contains name field after attribute or directive: c from a;x=1;c. Name fields must be \
        consecutive, separated by a ';' like a;b;c;x=3;y=4";
    for (key, severity) in [("-includeresource.web", Severity::Error), ("Import-Package", Severity::Warning)] {
        let mut out = Diagnostics::new();
        instructions(&[(key, "a;x=1;c")]).reader().clauses(key, &mut out);
        assert_eq!(messages(&out, severity), [message]);
    }
}

/// bnd loses these messages.
#[test]
fn an_error_in_a_called_property_is_a_warning() {
    let (text, out) = expand(&instructions(&[("check", "${error;boom}${1}")]), "${check;a}");
    assert_eq!((text.as_str(), codes(&out), out.has_errors()), ("a", vec!["error-macro"], false));
}

#[test]
fn instructions_and_selectors_can_be_shared_between_threads() {
    fn is_shared<T: Clone + Send + Sync>() {}
    is_shared::<(Instructions, Selector)>();
}
