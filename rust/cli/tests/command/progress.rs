//! The progress line. The step waits for the test, so no test depends on how fast the machine is.

use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::process::Stdio;

use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};

use crate::shop::Shop;

const CLEAR_LINE: &str = "\r\x1b[2K";

/// The side that a test reads, and the side that a program writes to.
fn terminal() -> (File, File) {
    let screen = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    grantpt(&screen).and_then(|()| unlockpt(&screen)).unwrap();
    let name = ptsname(&screen, Vec::new()).unwrap();
    (screen.into(), File::options().read(true).write(true).open(name.to_str().unwrap()).unwrap())
}

#[test]
fn a_terminal_shows_long_work_and_loses_that_line_before_the_messages() {
    let shop = Shop::with_java();
    // It gives up in the end, so that a failing test ends too.
    shop.write("wait.sh", "for _ in $(seq 120); do [ -e seen ] && exec touch made/done; sleep 1; done; exit 1");
    // The work gets its name only after the line is due.
    shop.write("bnd.bnd", "-init: ${system;sleep 1}\n-generate: wait.sh; output=made; system='sh wait.sh'");
    let (screen, device) = terminal();
    let mut sheaf = shop.command("generate").env("TERM", "xterm").stdout(Stdio::null()).stderr(device).spawn().unwrap();

    let (mut screen, mut shown) = (BufReader::new(screen), Vec::new());
    while !String::from_utf8_lossy(&shown).contains("Running the steps") {
        assert!(screen.read_until(b' ', &mut shown).is_ok_and(|count| count > 0), "{}", shown.escape_ascii());
    }
    shop.write("seen", "");
    // Linux ends a terminal's output with an error.
    _ = screen.read_to_end(&mut shown);

    assert!(sheaf.wait().unwrap().success());
    let shown = String::from_utf8(shown).unwrap();
    assert_eq!(shown.rsplit(CLEAR_LINE).next(), Some("Running the step for wait.sh: it has not run yet\r\n"));
}
