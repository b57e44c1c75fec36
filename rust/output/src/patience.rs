//! On Windows a file cannot be replaced, moved or removed while another program has it open. Virus scanners, indexers and
//! IDEs open each new file for a moment.

use std::io::{self, ErrorKind};
use std::thread;
use std::time::Duration;

/// The pauses between the tries, in milliseconds. They add up to about two and a half seconds.
const PAUSES: [u64; 8] = [10, 20, 40, 80, 160, 320, 640, 1280];
/// `ERROR_ACCESS_DENIED`, `ERROR_SHARING_VIOLATION`, `ERROR_LOCK_VIOLATION` and `ERROR_USER_MAPPED_FILE`.
const WINDOWS_ERRORS: [i32; 4] = [5, 32, 33, 1224];

/// Tries again for a short time while the file is held.
pub fn patiently(mut change: impl FnMut() -> io::Result<()>) -> io::Result<()> {
    let mut pauses = PAUSES.into_iter();
    loop {
        match change() {
            Err(cause) if is_held(&cause) => match pauses.next() {
                Some(millis) => thread::sleep(Duration::from_millis(millis)),
                None => return Err(io::Error::new(ErrorKind::ResourceBusy, cause)),
            },
            result => return result,
        }
    }
}

fn is_held(cause: &io::Error) -> bool {
    cause.kind() == ErrorKind::ResourceBusy
        || (cfg!(windows) && cause.raw_os_error().is_some_and(|it| WINDOWS_ERRORS.contains(&it)))
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use sheaf_archive::ArchiveError;
    use sheaf_diagnostics::Diagnostic;

    use super::*;

    /// The result, and the number of tries, for a change that fails so many times.
    fn tried(kind: ErrorKind, failures: usize) -> (io::Result<()>, usize) {
        let mut tries = 0;
        let result = patiently(|| {
            tries += 1;
            if tries > failures { Ok(()) } else { Err(kind.into()) }
        });
        (result, tries)
    }

    #[test]
    fn only_a_held_file_is_tried_again_and_then_named() {
        assert!(matches!(tried(ErrorKind::ResourceBusy, 2), (Ok(()), 3)));
        assert!(matches!(tried(ErrorKind::NotFound, 2), (Err(_), 1)));
        let cause = tried(ErrorKind::ResourceBusy, usize::MAX).0.unwrap_err();
        let lines = Diagnostic::from(ArchiveError::unwritable(Path::new("shop.jar"))(cause)).lines().join("\n");
        assert!(lines.starts_with("Cannot write shop.jar") && lines.contains("virus scanner"), "{lines}");
    }
}
