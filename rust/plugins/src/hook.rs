//! The methods of the plugin interfaces.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Hook {
    PreBuild,
    Generate,
    Build,
    Analyze,
    ImportVersion,
    MainSet,
    NameSet,
    VerifyBuilt,
    Verify,
    PostBuild,
    PostProcess,
}

impl Hook {
    /// The name by which the Java side knows the hook.
    pub fn wire_name(self) -> &'static str {
        match self {
            Self::PreBuild => "PreBuild",
            Self::Generate => "Generate",
            Self::Build => "Build",
            Self::Analyze => "Analyze",
            Self::ImportVersion => "ImportVersion",
            Self::MainSet => "MainSet",
            Self::NameSet => "NameSet",
            Self::VerifyBuilt => "VerifyBuilt",
            Self::Verify => "Verify",
            Self::PostBuild => "PostBuild",
            Self::PostProcess => "PostProcess",
        }
    }
}
