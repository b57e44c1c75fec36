//! What all commands share: help, exit codes, JSON and colour.

use crate::shop::{Run, Shop};

#[test]
fn every_command_has_help_with_an_example_and_is_completed() {
    let shop = Shop::new();
    let (help, script) = (shop.ok("--help"), shop.ok("completions bash"));
    let listed = help.split("Commands:\n").nth(1).unwrap().lines().map_while(|line| line.split_whitespace().next());
    let names: Vec<_> = listed.filter(|name| *name != "help").collect();
    assert!(names.contains(&"wrap"));
    for name in names {
        let help = shop.ok(&format!("{name} --help"));
        assert!(help.split("Examples:").nth(1).unwrap().contains(&format!("sheaf {name}")));
        assert!(script.contains(&format!("sheaf,{name})")));
    }
}

#[test]
fn misuse_is_2() {
    let shop = Shop::new();
    shop.write("bad.jar", "no zip");
    for (line, part) in [
        ("", "Usage"),
        ("biuld", "build"),
        ("build", "no bnd.bnd"),
        ("build lib/money-2.1.jar", "it is a jar"),
        ("build shop.bnd -c absent.jar", "absent.jar"),
        ("build shop.bnd -D word", "KEY=VALUE"),
        ("print bad.jar", "bad.jar"),
        ("diff bad.jar lib/money-2.1.jar", "bad.jar"),
        ("plugin", "-plugin"),
    ] {
        shop.run(line).assert_says(2, part);
    }
}

#[cfg(unix)]
#[test]
fn a_pipe_or_a_device_is_refused_by_name() {
    let shop = Shop::new();
    assert!(std::process::Command::new("mkfifo").arg(shop.path("bnd.bnd")).status().unwrap().success());
    let lines = "build @, build shop.bnd -c @, wrap @, verify @, print @, explain @, diff @ @, baseline @ @, report @, \
                 report shop.bnd -t @, resolve @, resolve shop.bnd -b @, index @, export @, \
                 generate @, macro -f @ a, plugin -f @";
    for line in lines.split(", ") {
        shop.run(&line.replace('@', "bnd.bnd")).assert_says(2, "it is a pipe");
        shop.run(&line.replace('@', "/dev/null")).assert_says(2, "it is a device");
    }
    shop.run("build").assert_says(2, "bnd.bnd: it is a pipe");
}

#[test]
fn json_is_one_object_with_the_messages_in_it() {
    let shop = Shop::new();
    let line = "build shop.bnd -c classes -D -includeresource=absent.txt";
    assert_eq!(shop.run(&format!("{line} --json")).err, "");
    let answer = shop.json(line);
    assert!(answer["format"] == 1 && answer["file"].is_null());
    assert!(answer["messages"][0]["severity"] == "error" && answer["messages"][0]["code"] == "missing-resource");
}

#[test]
fn a_pipe_gets_no_colour_and_a_jar_cannot_steer_the_terminal() {
    let shop = Shop::new();
    shop.foreign_jar("a.jar", "Bundle-Name: a\x1b[2J");
    let (piped, failed) = (shop.run("print a.jar"), shop.run("verify a.jar"));
    assert!(![piped.out, failed.out, failed.err].concat().contains('\x1b'));
    let forced = Run::of(shop.command("print a.jar").env("CLICOLOR_FORCE", "1")).out;
    assert!(forced.starts_with("\x1b[1mBundle-Name:\x1b[0m a\u{fffd}[2J"), "{forced}");
}
