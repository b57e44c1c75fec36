//! Paths into Maven's model, such as `project.licenses[0].name`. Maven is asked for each when a macro names it.

use std::sync::Arc;

use sheaf_instructions::{FrontEnd, Setting};
use sheaf_platform::{Caller, Platform, Service};

struct Model(Caller);

/// The setting, with `${project.*}` and `${settings.*}`.
pub fn with_model(setting: Setting, platform: &dyn Platform) -> Setting {
    Setting { front_end: platform.caller().map(|caller| Arc::new(Model(caller)) as _), ..setting }
}

impl FrontEnd for Model {
    fn property(&self, key: &str) -> Option<String> {
        self.0(vec![Service::Model.request(&steps(key)?)]).ok()?.pop()?.pop()
    }
}

/// The root, and then each name of a bean's property and each index.
fn steps(path: &str) -> Option<Vec<&str>> {
    let mut parts = path.split('.');
    let mut steps = vec![parts.next().filter(|root| ["project", "settings"].contains(root))?];
    for part in parts.filter(|part| !part.is_empty()) {
        let indexed = part.strip_suffix(']').and_then(|it| it.split_once('['));
        let (name, index) = indexed.map_or((part, None), |(name, index)| (name, Some(index)));
        let is_index = |text: &str| !text.is_empty() && text.len() < 10 && text.bytes().all(|it| it.is_ascii_digit());
        if !(name.starts_with(char::is_alphabetic) && index.is_none_or(is_index)) {
            return None;
        }
        steps.extend([name].into_iter().chain(index));
    }
    Some(steps)
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_path_is_names_and_indexes() {
        for (path, expected) in [
            ("project.developers[0].roles[12]", Some("project developers 0 roles 12")),
            ("settings..offline.", Some("settings offline")),
            ("project.licenses.0.name", None),
            ("project.licenses[-1]", None),
            ("projects.name", None),
        ] {
            assert_eq!(super::steps(path).map(|steps| steps.join(" ")).as_deref(), expected, "{path}");
        }
    }
}
