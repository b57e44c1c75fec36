//! Running a translated pattern at a known cost. `fancy-regex` can stop at a number of steps but does not say how many
//! it took, so a search starts with a small allowance and is repeated with larger ones, each paid for in advance.

use std::sync::OnceLock;

use fancy_regex::{Regex, RegexBuilder};

use crate::limits::{Limit, REGEX_STEPS};

const ALLOWANCES: [usize; 5] = [REGEX_STEPS >> 12, REGEX_STEPS >> 9, REGEX_STEPS >> 6, REGEX_STEPS >> 3, REGEX_STEPS];
const WORK_PER_STEP: usize = 16;

/// Takes units of work from a budget.
pub type Pay<'a> = &'a mut dyn FnMut(usize) -> Result<(), Limit>;

#[derive(Debug)]
pub struct Engine {
    pattern: String,
    /// A regex for each allowance, compiled on demand.
    compiled: [OnceLock<Result<Regex, String>>; ALLOWANCES.len()],
}

impl Engine {
    pub fn new(pattern: String) -> Self {
        Self { pattern, compiled: Default::default() }
    }

    pub fn check(&self) -> Result<(), &String> {
        self.regex(0).as_ref().map(drop)
    }

    pub fn run<T>(&self, pay: Pay<'_>, search: impl Fn(&Regex) -> fancy_regex::Result<T>) -> Result<T, Limit> {
        for (tier, steps) in ALLOWANCES.into_iter().enumerate() {
            // Nearly every search ends long before the first allowance does.
            pay(if tier == 0 { steps } else { steps * WORK_PER_STEP })?;
            if let Ok(Ok(result)) = self.regex(tier).as_ref().map(&search) {
                return Ok(result);
            }
        }
        Err(Limit::RegexSteps)
    }

    fn regex(&self, tier: usize) -> &Result<Regex, String> {
        let build = || RegexBuilder::new(&self.pattern).backtrack_limit(ALLOWANCES[tier]).build();
        self.compiled[tier].get_or_init(|| build().map_err(|error| error.to_string()))
    }
}
