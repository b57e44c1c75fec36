use sheaf_diagnostics::Severity;
use sheaf_instructions::{Instructions, Properties, Setting};

use crate::{codes, expand, instructions, messages, project, setting};

#[test]
fn variables_and_system_properties() {
    let system = [("shop.region".to_owned(), "north".to_owned())].into();
    let setting = Setting { system, now_millis: 1_709_211_909_007, ..Setting::default() };
    let instructions = Instructions::new(Properties::default(), setting);
    for (text, expected) in [
        ("${env;PATH}", std::env::var("PATH").unwrap().as_str()),
        ("${is;${env;PATH};${env.PATH}}", "true"),
        ("[${env;SHOP_UNSET}] ${env;SHOP_UNSET;none} [${env;}${env;a=b}]", "[] none []"),
        ("${shop.region} ${def;shop.region}", "north north"),
        ("${tstamp} ${currenttime}", "202402291305 1709211909007"),
        (r"${matches;${random};[A-Za-z]\w{7}} ${length;${random;20}}", "true 20"),
        ("${matches;${rand;9;5};[5-9]} ${rand;0}", "true 0"),
    ] {
        assert_eq!(expand(&instructions, text).0, expected);
    }
}

#[test]
#[cfg(unix)]
fn commands_run_without_a_shell() {
    let folder = project(&[("fail.sh", "echo out; echo err >&2; exit 3"), ("data/a.txt", "")]);
    let instructions = Instructions::new(Properties::default(), setting(folder.path()));
    let cases: [(&str, &str, &[&str]); 7] = [
        ("${system;echo open  daily > b}", "open daily > b", &[]),
        ("${system;echo \"a  b\"}", "\"a  b\"", &[]),
        ("${system;cat;from input}", "from input", &[]),
        ("${system;ls data}", "a.txt", &[]),
        ("${system-allow-fail;sh fail.sh}", "", &["command-failed"]),
        ("${system_allow_fail;./absent}", "", &[]),
        ("${system;yes}", "", &["macro-size-limit"]),
    ];
    for (text, expected, expected_codes) in cases {
        let (result, out) = expand(&instructions, text);
        assert_eq!((result.as_str(), codes(&out).as_slice()), (expected, expected_codes), "{text}");
    }
    let (_, out) = expand(&Instructions::new(Properties::default(), setting(folder.path())), "${system;sh fail.sh}");
    assert_eq!(
        messages(&out, Severity::Error),
        ["System command sh fail.sh failed with exit code 3: out\n\n---\nerr\n"]
    );
}

#[test]
fn modification_times() {
    let folder = project(&[("a.txt", "")]);
    let file = std::fs::File::options().write(true).open(folder.path().join("a.txt")).unwrap();
    file.set_modified(std::time::UNIX_EPOCH + std::time::Duration::from_secs(1_709_211_910)).unwrap();
    let instructions = Instructions::new(Properties::default(), setting(folder.path()));
    assert_eq!(expand(&instructions, "${fmodified;./a.txt, ./absent} ${fmodified;./absent}").0, "1709211910000 0");
}

#[test]
fn the_git_commit() {
    let head = (".git/HEAD", "ref: refs/heads/main\n");
    let packed = (".git/packed-refs", "# pack-refs\n11ff refs/heads/old-main\n0a1b refs/heads/main\n");
    let work_tree = [
        ("shop/.git", "gitdir: ../.git/worktrees/shop\n"),
        (".git/worktrees/shop/HEAD", head.1),
        (".git/worktrees/shop/commondir", "../..\n"),
        packed,
    ];
    let layouts: [&[_]; 4] =
        [&[head, (".git/refs/heads/main", "0a1b\n")], &[head, packed], &[(".git/HEAD", "0a1b\n")], &work_tree];
    for files in layouts {
        let folder = project(files);
        let instructions = Instructions::new(Properties::default(), setting(&folder.path().join("shop")));
        assert_eq!(expand(&instructions, "${githead}").0, "0A1B", "{files:?}");
    }
}

#[test]
fn native_capabilities() {
    for (args, name, version, processor) in [
        ("osname=linux;osversion=5;processor=arm64", "Linux", "5.0.0", "\"aarch64,arm64\""),
        ("osname=Mac OS X;osversion=10.15;processor=ppc", "\"MacOSX,Mac OS X\"", "10.15.0", "\"PowerPC,power,ppc\""),
        ("osname=Windows 11;osversion=10.0;processor=s390x", "\"Windows10,Windows 10,Win32\"", "10.0.0", "s390x"),
    ] {
        let expected = format!(
            "osgi.native;osgi.native.osname:List<String>={name};osgi.native.osversion:Version=\"{version}\";\
             osgi.native.processor:List<String>={processor};osgi.native.language=en"
        );
        assert_eq!(expand(&instructions(&[]), &format!("${{native_capability;{args}}}")).0, expected);
    }
}

#[test]
fn what_sheaf_lacks_is_named() {
    for (text, code, remark) in [
        ("${js;1+1}", "unsupported-macro", "${js}"),
        ("${cat;https://example.invalid/a}", "unsupported-macro", "URL"),
        ("${repo;a}", "unknown-macro", "${repo} needs a bnd workspace"),
        ("${p_output}", "unknown-macro", "${p_output} needs a bnd workspace"),
    ] {
        let (result, out) = expand(&instructions(&[]), text);
        let first = out.iter().next().unwrap();
        assert!(result == text && first.code.name() == code && first.lines().concat().contains(remark), "{first:?}");
    }
}
