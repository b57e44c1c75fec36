//! Maven's transport, which knows the credentials, mirrors and proxies of the settings.

use std::path::Path;

use sheaf_obr::{Remote, Transfer, Transport};
use sheaf_platform::{Platform, Service};

pub struct MavenTransport<'a>(pub &'a dyn Platform);

impl Transport for MavenTransport<'_> {
    fn transfer(&self, transfer: Transfer, remote: &Remote<'_>, path: &str, file: &Path) -> Result<bool, String> {
        let request =
            Service::Transfer.request(&[transfer.verb(), remote.id, remote.url, path, &file.to_string_lossy()]);
        Ok(self.0.call(vec![request])?.concat() == ["done"])
    }
}
