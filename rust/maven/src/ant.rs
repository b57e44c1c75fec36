//! The `includes` and `excludes` of a resource folder.

use sheaf_instructions::JavaRegex;

const NEVER: [&str; 20] = [
    "CVS",
    ".cvsignore",
    "RCS",
    "SCCS",
    "vssver.scc",
    "project.pj",
    ".svn",
    ".arch-ids",
    ".bzr",
    ".MySCMServerInfo",
    ".DS_Store",
    ".metadata",
    ".hg",
    ".git",
    ".gitignore",
    "BitKeeper",
    "ChangeSet",
    "_darcs",
    ".darcsrepo",
    ".darcs-temp-mail",
];

pub fn is_selected(path: &str, includes: &[String], excludes: &[String]) -> bool {
    let any = |patterns: &[String]| patterns.iter().any(|pattern| matches(pattern, path));
    (includes.is_empty() || any(includes)) && !any(excludes) && !is_excluded_by_default(path)
}

/// Whether a file below `folder` may be selected. Maven's scanner enters no other folder.
pub fn may_hold_selected(folder: &str, includes: &[String], excludes: &[String]) -> bool {
    let parts = parts(folder);
    let reaches_below = |pattern: &String| {
        regex(pattern).is_some() || {
            let steps = steps(pattern);
            let fixed = steps.iter().take_while(|step| **step != "**").count();
            (fixed < steps.len() || fixed > parts.len())
                && steps[..fixed].iter().zip(&parts).all(|(step, part)| matches_name(step, part))
        }
    };
    let covers = |pattern: &String| {
        let steps = steps(pattern);
        let steps = steps.strip_suffix(&["*"]).unwrap_or(&steps);
        regex(pattern).is_none() && steps.ends_with(&["**"]) && matches_steps(steps, &parts)
    };
    (includes.is_empty() || includes.iter().any(reaches_below))
        && !excludes.iter().any(covers)
        && !parts.iter().any(|part| NEVER.contains(part))
}

/// Files and folders of version control systems and editors, which Maven never counts as resources.
pub fn is_excluded_by_default(path: &str) -> bool {
    let file = path.rsplit('/').next().unwrap_or(path);
    let is_draft =
        matches!(file.as_bytes(), [.., b'~'] | [b'#', .., b'#'] | [b'%', .., b'%'] | [b'.', b'#' | b'_', ..]);
    is_draft || file.starts_with("-darcs-backup") || path.split('/').any(|part| NEVER.contains(&part))
}

fn matches(pattern: &str, path: &str) -> bool {
    match regex(pattern) {
        Some(regex) => JavaRegex::new(regex).is_ok_and(|regex| regex.matches(path)),
        None => matches_steps(&steps(pattern), &parts(path)),
    }
}

fn regex(pattern: &str) -> Option<&str> {
    pattern.trim().strip_prefix("%regex[")?.strip_suffix(']')
}

fn steps(pattern: &str) -> Vec<&str> {
    let pattern = pattern.trim();
    let mut steps: Vec<&str> = pattern.split(['/', '\\']).collect();
    if let Some(last) = steps.last_mut().filter(|last| last.is_empty() && !pattern.is_empty()) {
        *last = "**";
    }
    // A slash at the start, or a doubled one, means nothing.
    steps.retain(|step| !step.is_empty());
    steps
}

fn parts(path: &str) -> Vec<&str> {
    path.split('/').filter(|part| !part.is_empty()).collect()
}

fn matches_steps(steps: &[&str], parts: &[&str]) -> bool {
    wildcard(steps, parts, |step| *step == "**", |step, part| matches_name(step, part))
}

fn matches_name(pattern: &str, name: &str) -> bool {
    let first = pattern.chars().next().filter(|c| !matches!(c, '*' | '?'));
    if first.is_some_and(|first| !name.starts_with(first)) {
        return false;
    }
    let (pattern, name): (Vec<char>, Vec<char>) = (pattern.chars().collect(), name.chars().collect());
    wildcard(&pattern, &name, |c| *c == '*', |wanted, c| wanted == c || *wanted == '?')
}

/// Matches a sequence against a pattern in which a star stands for any run of items.
fn wildcard<T>(pattern: &[T], items: &[T], is_star: impl Fn(&T) -> bool, fits: impl Fn(&T, &T) -> bool) -> bool {
    let (mut at, mut item, mut retry) = (0, 0, None);
    while item < items.len() {
        match (pattern.get(at), retry) {
            (Some(star), _) if is_star(star) => (at, retry) = (at + 1, Some((at + 1, item))),
            (Some(step), _) if fits(step, &items[item]) => (at, item) = (at + 1, item + 1),
            (_, Some((after_star, taken))) => {
                (at, item, retry) = (after_star, taken + 1, Some((after_star, taken + 1)));
            }
            _ => return false,
        }
    }
    pattern[at..].iter().all(is_star)
}

#[cfg(test)]
mod tests {
    #[test]
    fn patterns_follow_ant() {
        for (pattern, path, expected) in [
            ("**/*.sql", "a.sql", true),
            ("**/*.sql", "a/b/c.sql", true),
            ("*.sql", "a/c.sql", false),
            ("a/", "a/b/c", true),
            ("/a.txt", "a.txt", true),
            ("/*", "a/b", false),
            ("a//b", "a/b", true),
            ("/", "a/b", true),
            ("", "a", false),
            ("a\\?.txt", "a/é.txt", true),
            ("a/**/z", "a/z/y", false),
            ("%regex[a/.*[0-9]]", "a/b/1", true),
        ] {
            assert_eq!(super::matches(pattern, path), expected, "{pattern} on {path}");
        }
    }

    #[test]
    fn only_a_folder_that_can_hold_a_selected_file_is_entered() {
        let list = |text: &str| text.split_whitespace().map(str::to_owned).collect::<Vec<_>>();
        for (includes, excludes, expected) in [
            ("", "", "a a/b a/b/c docs"),
            ("LICENSE a *.txt", "", ""),
            ("a/b/*.txt", "", "a a/b"),
            ("*/x", "", "a docs"),
            ("a/", "", "a a/b a/b/c"),
            ("a/**/x", "**/c/**", "a a/b"),
            ("**/x", "docs/ a/b/**/*", "a"),
            ("", "a a/* docs/**/*.txt %regex[docs/**]", "a a/b a/b/c docs"),
            ("%regex[x]", "a/**", "docs"),
        ] {
            let folders = ["a", "a/b", "a/b/c", "a/.git", "docs"].into_iter();
            let entered = folders.filter(|it| super::may_hold_selected(it, &list(includes), &list(excludes)));
            assert_eq!(entered.collect::<Vec<_>>().join(" "), expected, "{includes} without {excludes}");
        }
    }

    #[test]
    fn editor_and_version_control_files_are_never_resources() {
        let kept: Vec<_> = ["a/.svn/x", "a/x~", "#x#", "%x%", ".#x", "a/._x", "-darcs-backup1", "#", "a~/x", "CVS.txt"]
            .into_iter()
            .filter(|it| super::is_selected(it, &[], &[]))
            .collect();
        assert_eq!(kept, ["#", "a~/x", "CVS.txt"]);
    }
}
