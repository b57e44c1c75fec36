//! Downloads. The JVM makes each request, with its trust store and the build's proxy. The limits are set here.

use sheaf_diagnostics::{Code, Diagnostic};
use sheaf_platform::Service;

use crate::jvm::{self, Jvm};
use crate::location::{Location, Unread};

const MAX_SECONDS: u32 = 30;
const MAX_BYTES: usize = 16 << 20;
const MAX_REDIRECTS: usize = 10;

pub fn download(location: &Location, jvm: Jvm<'_>) -> Result<Vec<u8>, Unread> {
    let past = |limit: String| {
        let message = format!("The download of {location} passes the limit of {limit}");
        let remedy = "Download it before the build, and name the file.";
        Unread::Refused(Diagnostic::error(Code::DownloadLimit, message).remedy(remedy))
    };
    let mut url = location.url();
    for _ in 0..=MAX_REDIRECTS {
        let request = Service::Download.request(&[&url, &(MAX_SECONDS * 1000).to_string(), &MAX_BYTES.to_string()]);
        let answer = jvm::ask(jvm, vec![request]).map_err(Unread::Absent)?;
        let target = match answer.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            ["body", body] => return jvm::decode(body).map_err(Unread::Absent),
            ["redirect", target] => target,
            ["offline"] => return Err(Unread::Absent("the build is offline".to_owned())),
            ["slow"] => return Err(past(format!("{MAX_SECONDS} seconds"))),
            ["large"] => return Err(past(format!("{} MiB", MAX_BYTES >> 20))),
            _ => return Err(Unread::Absent(jvm::UNEXPECTED.to_owned())),
        };
        // A server must not lead the build to a local file, or off TLS.
        url = match Location::Web(url.clone()).beside(target) {
            Ok(Location::Web(next)) if next.starts_with("https:") || url.starts_with("http:") => next,
            _ => return Err(Unread::Absent(format!("the redirect to {target} is not followed"))),
        };
    }
    Err(past(format!("{MAX_REDIRECTS} redirects")))
}
