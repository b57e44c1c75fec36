//! A class that `javac` compiled, whole and damaged.

use std::process::Command;
use std::sync::LazyLock;

use sheaf_classfile::{Class, ClassError, Declarations, Options, assignments};

static SAMPLE: LazyLock<Vec<u8>> = LazyLock::new(|| compiled("Sample", "Sample"));

fn compiled(source: &str, class: &str) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let source = format!("{}/tests/{source}.java", env!("CARGO_MANIFEST_DIR"));
    assert!(
        Command::new("javac").args(["--release", "11", &source, "-d"]).arg(folder.path()).status().unwrap().success()
    );
    std::fs::read(folder.path().join(format!("sample/{class}.class"))).unwrap()
}

#[test]
fn each_package_has_the_place_that_needs_it() {
    let class = Class::read(&SAMPLE, Options::default()).unwrap();
    let uses = class.uses.packages().enumerate().filter(|(_, it)| !it.package.starts_with("java.lang"));
    let face = |is_api| if is_api { "api" } else { "own" };
    let uses: Vec<_> = uses.map(|(index, it)| format!("{}{}", face(it.is_api), class.uses.reference(index))).collect();
    assert_eq!(
        uses,
        [
            "api implements java.nio.channels.Channel",
            "own.day has the type java.sql.Date",
            "api.addresses() returns java.util.List",
            "api.addresses() has a generic signature with java.net.URI",
            "api.close() throws java.io.IOException",
            "own.addresses() has a lambda or method reference with java.util.function.Supplier",
            "own.addresses() casts to or tests for java.math.BigInteger",
            "own.lambda$addresses$0() uses a member of java.time.Duration",
        ]
    );
    assert_eq!(class.annotation("java.lang.Deprecated").and_then(|it| it.text("since")), Some("1"));
}

#[test]
fn code_counts_though_the_constants_name_nothing_new() {
    let read = |class| Class::read(&compiled("Quiet", class), Options::default()).unwrap();
    assert_eq!(
        read("Quiet$Looking").uses.packages().map(|it| it.package).collect::<Vec<_>>(),
        ["java.lang", "org.example"]
    );
    assert_eq!(read("Quiet$Marking").annotation_types, ["sample.Quiet$Mark"]);
}

#[test]
fn every_member_has_its_own_references() {
    let references = Class::references(&SAMPLE, Options::default()).unwrap();
    let dates = references.iter().filter(|it| it.target == "java.sql.Date").map(ToString::to_string);
    assert_eq!(
        dates.collect::<Vec<_>>(),
        [".day has the type java.sql.Date", ".isOpen() uses a member whose signature has java.sql.Date"]
    );
}

#[test]
fn a_class_cut_anywhere_is_an_error() {
    for length in 4..SAMPLE.len() {
        assert_eq!(Class::read(&SAMPLE[..length], Options::default()).err(), Some(ClassError::Truncated(length)));
    }
    assert_eq!(Class::read(b"text", Options::default()).err(), Some(ClassError::NotAClass));
}

#[test]
fn any_changed_byte_is_read_or_refused() {
    let mut refused = 0;
    for at in 0..SAMPLE.len() {
        for value in [0x00, 0x01, 0x5B, 0xAA, 0xFF] {
            let mut bytes = SAMPLE.clone();
            bytes[at] = value;
            refused +=
                usize::from(Class::read(&bytes, Options::default()).is_err() | Declarations::read(&bytes).is_err());
        }
    }
    assert!(refused > SAMPLE.len() && refused < SAMPLE.len() * 5, "{refused}");
}

#[test]
fn annotations_nested_without_end_are_refused() {
    let pool = b"\x00\x04\x01\x00\x01A\x07\x00\x01\x01\x00\x19RuntimeVisibleAnnotations";
    let value = [b"\x00\x01\x00\x01\x00\x01\x00\x01".to_vec(), b"[\x00\x01".repeat(100_000)].concat();
    let length = u32::try_from(value.len()).unwrap().to_be_bytes();
    let parts: [&[u8]; 5] =
        [b"\xCA\xFE\xBA\xBE\0\0\0\x34", pool, b"\0\x01\0\x02\0\0\0\0\0\0\0\0\0\x01\0\x03", &length, &value];
    assert_eq!(Class::read(&parts.concat(), Options::default()).err(), Some(ClassError::TooDeep(64)));
}

#[test]
fn the_verifier_compares_classes_wherever_a_value_changes_its_name() {
    let found = assignments(&compiled("Passing", "Passing")).unwrap();
    let simple = |name: &str| name.rsplit(['/', '$']).next().unwrap().to_owned();
    let found: Vec<_> =
        found.iter().map(|it| format!("{} {}>{}", it.method, simple(&it.from), simple(&it.to))).collect();
    assert_eq!(
        found,
        [
            "<init> Passing>Cloneable",
            "argument Left>Passing",
            "receiver Left>Passing",
            "field Right>Passing",
            "result Left>Passing",
            "element Left>Passing",
            "arrays Right>Passing",
            "branches Left>Passing",
            "branches Right>Passing",
            "cases Right>Passing",
            "handler IllegalStateException>Throwable",
            "handler Left>Passing",
            "alternatives ArithmeticException>RuntimeException",
            "alternatives ArithmeticException>Throwable",
            "alternatives ClassCastException>RuntimeException",
            "alternatives ClassCastException>Throwable",
            "thrown Error>Throwable",
            "constant String>CharSequence",
            "captured Left>Passing",
        ]
    );
}

#[test]
fn a_class_without_frames_gives_only_its_catch_types() {
    let mut bytes = compiled("Passing", "Passing");
    let table = bytes.windows(13).position(|it| it == b"StackMapTable").unwrap();
    bytes[table] = b'_';
    let mut in_version = |major| {
        bytes[7] = major;
        let found = assignments(&bytes)?.into_iter().filter(|it| ["result", "handler"].contains(&&*it.method));
        Ok(found.map(|it| it.from).collect::<Vec<_>>())
    };
    assert_eq!(in_version(49).unwrap(), ["java/lang/IllegalStateException"]);
    assert_eq!(in_version(50).unwrap(), ["sample/Passing$Left", "java/lang/IllegalStateException"]);
    assert!(matches!(in_version(51), Err(ClassError::Unverifiable(_))));
}

#[test]
fn any_changed_byte_is_verified_or_refused() {
    let whole = compiled("Passing", "Passing");
    let changes = (0..whole.len()).flat_map(|at| [0x00, 0x32, 0x5E, 0xAA, 0xC4, 0xFF].map(|value| (at, value)));
    let refused =
        changes.filter(|&(at, value)| assignments(&[&whole[..at], &[value], &whole[at + 1..]].concat()).is_err());
    assert!((whole.len()..whole.len() * 6).contains(&refused.count()));
}
