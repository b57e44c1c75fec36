//! A step as one goal runs it, and what its result depends on.

use std::cell::LazyCell;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use sheaf_archive::normalize;
use sheaf_diagnostics::{Diagnostic, Diagnostics};

use crate::command::Call;
use crate::generators::{Generator, Generators};
use crate::state::{self, Basis, Checksum, checksum, checksum_of};
use crate::{Execution, Step, fileset, javagen};

/// A step with its generators, and its name in the state.
pub struct Task<'a> {
    pub step: &'a Step,
    pub generators: Vec<Generator>,
    pub key: String,
    /// The checksum of the project's properties, if a generator can read them.
    properties: Option<Checksum>,
}

pub fn tasks<'a>(execution: &Execution<'_>, steps: &'a [Step], out: &mut Diagnostics) -> Vec<Task<'a>> {
    let known = Generators::new(execution);
    let all = execution.instructions.properties();
    let properties = LazyCell::new(|| checksum(&serde_json::json!(all.iter().collect::<Vec<_>>()).to_string()));
    let mut numbers = BTreeMap::new();
    let task = |step: &'a Step| {
        let find = |call: &Call| {
            let found = known.find(call, step, out);
            out.ok(found.map_err(|error| step.blame(error)))
        };
        let number = *numbers.entry(&step.output).and_modify(|last| *last += 1).or_insert(0);
        let key = state::key(&execution.folder.relative(&step.output), number);
        let generators: Vec<_> = step.generators.iter().filter_map(find).collect();
        let reads_properties = generators.iter().any(|generator| !matches!(generator, Generator::Main(_)));
        Task { step, generators, key, properties: reads_properties.then(|| *properties) }
    };
    steps.iter().map(task).collect()
}

impl Task<'_> {
    pub fn basis(&self, execution: &Execution<'_>) -> Result<Basis, Diagnostic> {
        let Self { step, generators, .. } = self;
        let inputs = self.inputs(execution)?.into_iter();
        let inputs = inputs.map(|file| checksum_of(&file).map(|sum| (execution.folder.relative(&file), sum)));
        let calls: Vec<_> = step.calls().map(|call| (&call.words, &call.stdin, &call.stdout, &call.stderr)).collect();
        Ok(Basis {
            inputs: inputs.collect::<Result<_, _>>()?,
            command: checksum(&serde_json::json!((calls, &step.properties)).to_string()),
            generators: generators
                .iter()
                .flat_map(Generator::files)
                .map(|it| checksum_of(it))
                .collect::<Result<_, _>>()?,
            properties: self.properties,
        })
    }

    /// The inputs as the step found them, so that an edit during its run counts. Those that it writes itself do not.
    pub fn basis_after(&self, execution: &Execution<'_>, mut basis: Basis) -> Result<Basis, Diagnostic> {
        let is_output = |path: &Path| normalize(&execution.base().join(path)).starts_with(&self.step.output);
        basis.inputs.retain(|path, _| !is_output(path));
        basis.inputs.extend(self.basis(execution)?.inputs.into_iter().filter(|(path, _)| is_output(path)));
        Ok(basis)
    }

    /// Every file that the step is known to read: its inputs, its instructions, and those of its commands.
    pub fn needs(&self, execution: &Execution<'_>) -> Result<Vec<PathBuf>, Diagnostic> {
        let mut needed = self.inputs(execution)?;
        needed.extend(execution.instructions.files());
        needed.extend(self.generators.iter().flat_map(Generator::files).cloned());
        needed.extend(
            self.step.system.iter().map(|call| execution.base().join(&call.words[0])).filter(|it| it.is_file()),
        );
        needed.extend(self.step.calls().filter_map(|call| Some(execution.base().join(call.stdin.as_ref()?))));
        for (generator, call) in self.generators.iter().zip(&self.step.generators) {
            if matches!(generator, Generator::JavaGen) {
                // A faulty call is reported when its turn comes, and an earlier command may yet write its templates.
                needed
                    .extend(javagen::Request::read(call, self.step, execution).into_iter().flat_map(|it| it.templates));
            }
        }
        Ok(needed.into_iter().map(|path| normalize(&path)).collect())
    }

    fn inputs(&self, execution: &Execution<'_>) -> Result<BTreeSet<PathBuf>, Diagnostic> {
        let mut inputs = fileset::files(execution.base(), &self.step.inputs)?;
        inputs.retain(|file| !file.starts_with(execution.folder.state()));
        Ok(inputs)
    }
}
