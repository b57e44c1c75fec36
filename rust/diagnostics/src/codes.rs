//! Every message code, with its class and its entry in the manual. A test writes `docs/messages.md` from this table.

use std::fmt;

/// What instructions may do to a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// `-fixupmessages` and `-failok` may drop it, or change its severity.
    Ordinary,
    /// A warning that bnd lacks. It never becomes an error, so it fails no build that passes with bnd.
    Advice,
    /// No bundle worth having comes out after it, so no instruction changes it.
    Fatal,
}

/// A row of the manual.
pub struct Entry {
    pub section: &'static str,
    pub codes: &'static [Code],
    pub meaning: &'static str,
}

macro_rules! codes {
    ($($section:literal { $($class:ident: $($code:ident $name:literal),+ => $meaning:literal;)* })*) => {
        /// The stable name of a kind of message.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Code {
            $($($($code,)+)*)*
        }

        pub const MANUAL: &[Entry] = &[$($(Entry { section: $section, codes: &[$(Code::$code),+], meaning: $meaning },)*)*];

        impl Code {
            /// The code as users see it, such as `private-reference`.
            pub fn name(self) -> &'static str {
                match self {
                    $($($(Self::$code => $name,)+)*)*
                }
            }

            pub fn class(self) -> Class {
                match self {
                    $($($(Self::$code => Class::$class,)+)*)*
                }
            }
        }
    };
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

codes! {
    "Warnings that bnd lacks" {
        Advice: ConflictingExports "conflicting-exports"
            => "Two dependencies export an imported package, one of them outside the import's range.";
        Advice: CopiedByWildcard "copied-by-wildcard"
            => "A pattern for the project's packages also copies in another bundle's.";
        Advice: DirectiveAsAttribute "directive-as-attribute"
            => "A directive lacks its colon, as in `resolution=optional`.";
        Advice: DroppedSignature "dropped-signature"
            => "`wrap` or `rebundle` changes the manifest of a signed jar, and so leaves its signature out.";
        Advice: EmptyIdentity "empty-identity"
            => "`Bundle-SymbolicName` or `Bundle-Version` is set and comes out empty.";
        Advice: HeaderSyntax "header-syntax" => "A header's clauses are malformed. It is an error where bnd fails too.";
        Advice: IgnoredArchive "ignored-archive"
            => "maven-jar-plugin's `archive` has an unknown element. As in maven-bundle-plugin, the part that holds \
                it and all later parts have no effect. Or the pinned version is 5.1.1, which ignores `manifestEntries`.";
        Advice: IgnoredPackageAnnotation "ignored-package-annotation"
            => "A package has an `@Export` with elements and no `@Version`. As in bnd, the elements have no \
                effect.";
        Advice: IgnoredResources "ignored-resources"
            => "In the pinned [version](migrating.md#versions), `-includeresource` takes the place of `Include-Resource`.";
        Advice: IneffectiveComponent "ineffective-component"
            => "The runtime will pass over one of a component's members, or cannot use a target that bnd accepts.";
        Advice: MalformedBeansXml "malformed-beans-xml"
            => "`META-INF/beans.xml` is not well-formed, so every class counts as a bean.";
        Advice: MisspelledInstruction "misspelled-instruction"
            => "A name is one or two slips from an instruction or an OSGi header.";
        Advice: NoSigner "no-signer" => "`-sign` is set without the signer plugin.";
        Advice: RangeWithoutVersion "range-without-version"
            => "An import's range is a macro, and no exporter has a version for it.";
        Advice: RejectedComponent "rejected-component" => "The runtime never starts a component that bnd accepts.";
        Advice: RepeatedKey "repeated-key"
            => "A key stands twice in one bnd file, or a header for content or wiring twice in `<instructions>`. Only the \
                last value counts.";
        Advice: UnknownVersion "unknown-version"
            => "The POM pins a plugin or a bndlib [that Sheaf does not know](migrating.md#switch).";
        Advice: UnversionedImport "unversioned-import"
            => "Under `-pedantic`, a dependency's package is imported without a range.";
    }
    "Bundles that will fail in a framework" {
        Advice: ExcludedExporter "excluded-exporter"
            => "A mandatory import has a written range that no export on the class path lies in.";
        Advice: LostExport "lost-export"
            => "`rebundle` drops an export that the instructions name, because the jar no longer holds the package.";
        Advice: ManifestNotPacked "manifest-not-packed"
            => "`manifest` or `bnd-process` writes a manifest, and maven-jar-plugin or maven-war-plugin has no \
                `manifestFile` for it.";
        Advice: OwnPackageLeftOut "own-package-left-out"
            => "A package of the project is not in the bundle. It is imported, and no dependency exports it.";
        Advice: PrivateService "private-service"
            => "A service's interface is a private copy of a dependency's class, which no other bundle shares.";
        Advice: ConsumerPom "consumer-pom"
            => "From 4.0.0-rc-5 on, Maven derives the POM that it deploys from the one that it read, and not from the \
                reduced one.";
        Advice: RelocatedImport "relocated-import"
            => "maven-shade-plugin relocates an imported package, and no [`rebundle`](rebundle.md) follows.";
        Advice: StaleDescription "stale-description"
            => "`rebundle` finds a listed component description whose class the jar no longer holds.";
        Advice: UnimportedPackage "unimported-package"
            => "The project's code links against a package that the bundle does not hold, and that no clause of \
                `Import-Package` matches.";
        Advice: UnofferedEnvironment "unoffered-environment"
            => "All classes are for Java 1.1, so the bundle requires `osgi.ee=JRE`, which Felix does not offer.";
    }
    "Files" {
        Ordinary: DamagedClass "damaged-class" => "A class file cannot be read.";
        Ordinary: DamagedJar "damaged-jar" => "A jar, or an entry in it, cannot be read.";
        Ordinary: FileMoved "file-moved"
            => "A file outside the build folder was [moved into it](rebuilds.md), where it would else be deleted or \
                replaced. It is a warning if the file may be yours.";
        Ordinary: InvalidManifest "invalid-manifest" => "A manifest breaks the JAR format.";
        Ordinary: OutputIsInput "output-is-input" => "An output would [replace an input](rebuilds.md).";
        Ordinary: UnencodablePath "unencodable-path"
            => "An output's name does not exist in [the locale's encoding](platforms.md#locales), or no link to a \
                path that is not UTF-8 can be made.";
        Fatal: UnreadableFile "unreadable-file", UnwritableFile "unwritable-file"
            => "The system refused to read or write a file, or an input is [no plain \
                file](limits.md#inputs-that-are-no-plain-files).";
        Ordinary: UnreadableState "unreadable-state"
            => "A record under `target/sheaf` is damaged, or of a later format.";
        Ordinary: UnsafeEntryName "unsafe-entry-name" => "An entry would be unpacked outside its folder.";
        Fatal: AnnotationDepthLimit "annotation-depth-limit", EntryTooLarge "entry-too-large",
            IncludeDepthLimit "include-depth-limit", LinkLimit "link-limit", MacroDepthLimit "macro-depth-limit",
            MacroSizeLimit "macro-size-limit", MacroWorkLimit "macro-work-limit", MemoryLimit "memory-limit",
            RecipeDepthLimit "recipe-depth-limit", RegexStepLimit "regex-step-limit"
            => "A [limit](limits.md) is passed.";
    }
    "Maven" {
        Ordinary: BundleDiffers "bundle-differs"
            => "A [comparison](migrating.md#compare) finds that Sheaf builds another bundle than the old plugin, or \
                none, or it cannot be made.";
        Ordinary: DependencyWithoutFile "dependency-without-file" => "A module of the same build has no output yet.";
        Ordinary: DeveloperWithoutId "developer-without-id" => "A developer is left out of `Bundle-Developers`.";
        Ordinary: EmbeddedPom "embedded-pom" => "`Embed-Dependency` matches a POM.";
        Ordinary: InvalidArchive "invalid-archive", InvalidHeaderName "invalid-header-name"
            => "The `archive` configuration has an unknown layout, or an entry with an invalid name.";
        Ordinary: InvalidQuestion "invalid-question"
            => "`explain` has an unknown `format`, or `-Dpackage` without a value.";
        Ordinary: InvalidTestCases "invalid-test-cases"
            => "`testCases` has an unknown value, or asks for a `Test-Cases` header that is not there.";
        Ordinary: ManifestKept "manifest-kept"
            => "Two executions write one manifest, and [the first one's \
                stays](bnd-maven-plugin.md#several-executions).";
        Ordinary: MavenDefaultOverridden "maven-default-overridden"
            => "An instruction replaces Maven's resources or sources, and lacks their placeholder.";
        Ordinary: NoArtifact "no-artifact" => "`verify` or `rebundle` finds no jar.";
        Ordinary: NoExecution "no-execution"
            => "`explain` finds no execution that makes a bundle, and explains what `sheaf:bundle` would build.";
        Ordinary: NotCompiled "not-compiled" => "`explain` or `rebundle` finds Java sources and no classes.";
        Ordinary: NoExtensions "no-extensions" => "`jar` or `test-jar` runs without `<extensions>true</extensions>`.";
        Ordinary: NoTestCases "no-test-cases" => "A bundle of tests has no class for `Test-Cases`.";
        Ordinary: NothingToCompare "nothing-to-compare" => "`compare` finds no bundle that the old plugin built.";
        Ordinary: Progress "progress" => "No fault: what the goal writes or skips.";
        Fatal: UnknownCompatibility "unknown-compatibility"
            => "[`compatibility`](migrating.md#versions) names no version that Sheaf knows.";
        Ordinary: SubBundles "sub-bundles" => "`-sub` is set for one of bnd-maven-plugin's goals.";
        Ordinary: UnknownDependencyFilter "unknown-dependency-filter"
            => "A dependency clause has an unknown attribute.";
        Fatal: Unsupported "unsupported" => "A feature that [Sheaf lacks](compatibility.md#not-there).";
        Ordinary: UnsupportedProjectType "unsupported-project-type"
            => "The project's type is not in `supportedProjectTypes`.";
        Ordinary: WabWithoutWar "wab-without-war"
            => "`-wab` or `-wablib` is set for one of bnd-maven-plugin's goals, and the packaging is not `war`.";
    }
    "Instruction files and macros" {
        Ordinary: BlankAfterBackslash "blank-after-backslash", DroppedBackslash "dropped-backslash",
            InvalidUnicodeEscape "invalid-unicode-escape", MalformedUnicodeEscape "malformed-unicode-escape"
            => "A backslash does not do what it seems to.";
        Ordinary: InvalidPropertyKey "invalid-property-key", MissingDelimiter "missing-delimiter",
            PropertyWithoutValue "property-without-value" => "A line is probably not what was meant.";
        Ordinary: IncludeCycle "include-cycle", IncludeMissing "include-missing",
            IncludeUnreadable "include-unreadable", IncludeUrl "include-url"
            => "An included file is repeated, absent, unreadable or remote.";
        Ordinary: IncludeOverride "include-override"
            => "An included file overrides a key of the file that includes it.";
        Ordinary: CommandFailed "command-failed" => "The command of `${system}` failed.";
        Ordinary: DeprecatedProcessor "deprecated-processor" => "`${native_capability}` got the processor `arm`.";
        Ordinary: EmptyMacroName "empty-macro-name", UnknownMacro "unknown-macro", UnsupportedMacro "unsupported-macro"
            => "A macro has no name, an unknown one, or one that Sheaf lacks.";
        Ordinary: ErrorMacro "error-macro", WarningMacro "warning-macro" => "The text of `${error}` or `${warning}`.";
        Ordinary: InvalidPattern "invalid-pattern", InvalidReplacement "invalid-replacement"
            => "A regular expression, glob or selector is invalid, or names a group that it lacks.";
        Ordinary: MacroArguments "macro-arguments", NotAClassPath "not-a-class-path"
            => "A macro cannot use its arguments.";
        Ordinary: NoPropertiesFile "no-properties-file" => "`${thisfile}` stands in a POM.";
    }
    "Content" {
        Ordinary: AmbiguousClassPath "ambiguous-class-path", MissingClassPathEntry "missing-class-path-entry",
            UnreachableClasses "unreachable-classes"
            => "`Bundle-ClassPath` has a folder beside `.`, names something absent, or misses classes.";
        Ordinary: DuplicateResource "duplicate-resource" => "Two sources give one entry.";
        Ordinary: EmptyBundle "empty-bundle", EmptyClassPath "empty-class-path"
            => "The bundle, or the class path, holds nothing.";
        Ordinary: InvalidPom "invalid-pom", InvalidRecipe "invalid-recipe" => "`-pom` or `-make` lacks what it needs.";
        Ordinary: MisplacedClass "misplaced-class" => "A class is not in its package's folder.";
        Ordinary: MissingClassPath "missing-class-path", MissingResource "missing-resource",
            MissingSourcePath "missing-source-path" => "A file or folder that an instruction names is absent.";
        Ordinary: MissingProvider "missing-provider", MissingServiceFile "missing-service-file"
            => "A service file names an absent class, or a capability has no service file.";
        Ordinary: ReservedFileName "reserved-file-name" => "Windows cannot unpack an entry.";
        Ordinary: ResourceCommandFailed "resource-command-failed" => "The command of `cmd` failed.";
        Ordinary: SplitPackage "split-package" => "Several jars hold a package that is copied.";
        Ordinary: UnusedPattern "unused-pattern", UnusedPrivatePackage "unused-private-package"
            => "A pattern matches nothing.";
    }
    "Wiring and headers" {
        Ordinary: Conduit "conduit", RequiredVersion "required-version"
            => "`-conduit` is set, or `-require-bnd` fails.";
        Ordinary: DefaultPackage "default-package"
            => "A class refers to a class in the default package that the bundle lacks.";
        Ordinary: DeprecatedAnnotation "deprecated-annotation" => "`aQute.bnd.annotation.Export` has no effect.";
        Ordinary: Difference "difference" => "A finding of `-diff`.";
        Ordinary: EmptyAttribute "empty-attribute" => "An attribute of a package has no value.";
        Ordinary: EmptyExport "empty-export" => "An exported package has no content.";
        Ordinary: ExportVersionDiffers "export-version-differs"
            => "A copied package is exported at another version than its jar gives it.";
        Ordinary: ImportedActivator "imported-activator", InvalidActivator "invalid-activator",
            InvalidActivationPolicy "invalid-activation-policy"
            => "The activator is not in the bundle or cannot be instantiated, or the policy is not `lazy`.";
        Ordinary: InvalidCapability "invalid-capability", InvalidFilter "invalid-filter"
            => "A requirement or capability breaks the specification.";
        Ordinary: InvalidCheck "invalid-check", InvalidTimestamp "invalid-timestamp", UnknownDigest "unknown-digest"
            => "`-check`, `-reproducible` or `-digests` has a value that it cannot use.";
        Ordinary: InvalidDynamicImport "invalid-dynamic-import", InvalidName "invalid-name",
            InvalidSymbolicName "invalid-symbolic-name" => "The name of a package, a bundle or an attribute breaks its grammar.";
        Ordinary: InvalidNativeCode "invalid-native-code"
            => "`Bundle-NativeCode` names an absent library, or is malformed.";
        Ordinary: InvalidPackageVersion "invalid-package-version", InvalidRange "invalid-range",
            InvalidVersion "invalid-version" => "A version or range breaks its grammar.";
        Ordinary: InvalidTypedAttribute "invalid-typed-attribute"
            => "An attribute in `Provide-Capability`, `Require-Capability` or `Bundle-SymbolicName` has an unknown \
                type, or a value that is not of its type. Felix does not install such a bundle.";
        Ordinary: MacroInVersion "macro-in-version" => "A package's `@Version` holds a macro.";
        Ordinary: MissingBundle "missing-bundle"
            => "The host or a required bundle is not on the class path; or in a bndrun, `-runbundles`, `-runfw`, \
                `-runpath` or `-distro` names a bundle that is not available.";
        Ordinary: MissingDescriptor "missing-descriptor"
            => "`Service-Component` or `Meta-Persistence` names an absent file.";
        Ordinary: OverlappingContracts "overlapping-contracts"
            => "Several contracts on the class path cover one imported package.";
        Ordinary: PrivateReference "private-reference" => "An export's public face shows a private package.";
        Ordinary: RepeatedExport "repeated-export" => "A package is exported a second time, at the bundle's version.";
        Ordinary: ReservedHeader "reserved-header" => "A header is called `Name`.";
        Ordinary: SigningFailed "signing-failed" => "`jarsigner` failed.";
        Ordinary: Strict "strict", UnexportedImport "unexported-import" => "A finding of `-strict` or `-check`.";
        Ordinary: UnknownDirective "unknown-directive", UnknownEnvironment "unknown-environment"
            => "A header has a directive or an execution environment that OSGi does not define.";
    }
    "Components" {
        Ordinary: ComponentTooNew "component-too-new"
            => "A component needs a later namespace than `version;maximum` allows.";
        Ordinary: DuplicateComponent "duplicate-component", DuplicateDefinition "duplicate-definition"
            => "Two components or two definitions have one name, or names that give one file.";
        Ordinary: IgnoredComponentPattern "ignored-component-pattern"
            => "A pattern in `Service-Component` does not name XML files.";
        Ordinary: InvalidBean "invalid-bean"
            => "`@Service` or `@Reference` in a CDI bean stands where it gives no service type.";
        Ordinary: InvalidComponent "invalid-component"
            => "The class cannot be created or is not the service it names, or elements or directives contradict \
                each other.";
        Ordinary: InvalidDefinition "invalid-definition"
            => "An `@ObjectClassDefinition` is no interface, or has a method that is no attribute.";
        Ordinary: InvalidDescriptionName "invalid-description-name"
            => "A name has characters that its file's name cannot have; they become hyphens there.";
        Ordinary: InvalidDesignate "invalid-designate"
            => "`@Designate` names no definition of the bundle, or a PID is ambiguous or designated twice.";
        Ordinary: InvalidLifecycle "invalid-lifecycle"
            => "A constructor, lifecycle method or activation field has a form that the runtime does not call.";
        Ordinary: InvalidProperty "invalid-property" => "A property is malformed, or its value does not fit its type.";
        Ordinary: InvalidReference "invalid-reference"
            => "A reference lacks a service, a unique name, a valid target or an unbind method, or its field does \
                not fit its policy.";
        Ordinary: InvalidXmlCharacter "invalid-xml-character"
            => "A value has a control character that XML cannot hold.";
        Ordinary: MissingClass "missing-class"
            => "A supertype, property type or annotation that a component, definition, bean or `${classes}` leads \
                to is not on the class path.";
        Ordinary: MissingProperties "missing-properties"
            => "A file that `properties` or `factoryProperties` names is not in the bundle.";
        Ordinary: NestedAnnotation "nested-annotation"
            => "An element of a property type is itself an annotation, and is left out.";
        Ordinary: ScopeWithoutService "scope-without-service" => "A component has a scope and provides no service.";
        Ordinary: UnfitMethod "unfit-method"
            => "A method has the name of an unbind or updated method, and a signature that does not fit.";
        Ordinary: UnknownOption "unknown-option"
            => "An option of `-dsannotations-options`, `-metatypeannotations-options` or `-cdiannotations` is not \
                known.";
    }
    "Generating sources" {
        Ordinary: InvalidStep "invalid-step"
            => "A step lacks its inputs or output, has a malformed command or `clear`, or would empty the project \
                or its own inputs.";
        Ordinary: InvalidTemplate "invalid-template"
            => "A JavaGen template has an unclosed header, or would replace another file of the call.";
        Ordinary: NoStepInput "no-step-input", NoStepOutput "no-step-output"
            => "A step's inputs match no file, or its output folder stays empty.";
        Ordinary: StepFailed "step-failed"
            => "A command or generator cannot start, or ends with an exit code other than 0.";
        Ordinary: UnknownGenerator "unknown-generator"
            => "No library holds the plugin, main class or `classpath` entry that a step names.";
    }
    "Reports" {
        Ordinary: InvalidReport "invalid-report"
            => "A report has an unknown format, scope, configuration or entry, or an entry lacks a property.";
        Ordinary: UnknownReportOption "unknown-report-option"
            => "A report, configuration or entry has an option that nothing reads.";
        Ordinary: BundleNotBuilt "bundle-not-built", ModuleNotInBuild "module-not-in-build"
            => "A report leaves out a jar that is not there yet, or a module that Maven has not read.";
        Ordinary: MissingImport "missing-import"
            => "A report leaves out the file of `importFile`: it is absent or out of reach, or the build is \
                offline.";
        Ordinary: MalformedReportInput "malformed-report-input"
            => "A file that a report reads is not valid JSON or XML, or is a damaged manifest or class.";
        Ordinary: InvalidSnippet "invalid-snippet"
            => "A snippet's tag is malformed or misplaced, or its file cannot be read as Java.";
        Ordinary: MissingTemplate "missing-template" => "A template, or a file that it names, cannot be read.";
        Ordinary: TemplateFailed "template-failed", TemplateMessage "template-message"
            => "A template has a mistake; a stylesheet gives an `xsl:message`.";
        Fatal: TemplateLimit "template-limit", DownloadLimit "download-limit"
            => "A template or a download passes a [limit](reports.md#limits).";
    }
    "Java plugins" {
        Ordinary: MissingBndlib "missing-bndlib"
            => "A plugin or generator needs bndlib, and Maven cannot resolve it or the command line cannot find \
                it.";
        Ordinary: MissingPlugin "missing-plugin" => "A class in `-plugin`, or a file in `-pluginpath`, is not there.";
        Ordinary: PluginFailed "plugin-failed" => "A plugin threw, or could not be loaded.";
        Ordinary: PluginMessage "plugin-message" => "A plugin's own error or warning.";
    }
    "Resolving and launching" {
        Ordinary: OptionalImportConflict "optional-import-conflict"
            => "The bundles resolve only while an optional import that one of them could meet stays open.";
        Ordinary: OwnImportConflict "own-import-conflict"
            => "The bundles resolve only while one imports its own export, although a framework tries another \
                first.";
        Ordinary: Unresolved "unresolved"
            => "No set of the available bundles meets the requirements. The message has [the \
                reasons](resolve.md#when-it-fails).";
        Fatal: ResolveStepLimit "resolve-step-limit" => "The search [gave up](limits.md).";
        Ordinary: RunbundlesChanged "runbundles-changed"
            => "The result differs from `-runbundles`, and `failOnChanges` or `--check` is set.";
        Ordinary: UnusableBundle "unusable-bundle"
            => "A jar is damaged or has a header that no framework accepts, or a managed dependency cannot be \
                fetched.";
        Ordinary: InvalidBndrun "invalid-bndrun", InvalidIndex "invalid-index"
            => "A clause of a bndrun, a parameter or an index cannot be read.";
        Ordinary: IgnoredInBndrun "ignored-in-bndrun"
            => "bnd honours this instruction, and Sheaf does not. Under the extension, [bnd's plugin \
                then exports, tests or runs](applications.md#when-bnds-plugin-stays-in-use) that bndrun.";
        Fatal: NotDownloaded "not-downloaded" => "A [remote index](indexes.md#remote-indexes), or a bundle in one, cannot be fetched.";
        Fatal: WrongChecksum "wrong-checksum" => "A download does not have the checksum that its index or server gives.";
        Ordinary: NothingToResolve "nothing-to-resolve"
            => "`-runrequires` is missing, empty or misspelt. The file stays as it is.";
        Ordinary: BndrunNotWritten "bndrun-not-written"
            => "Writing the result would [lose something](resolve.md#what-is-written) that the file holds.";
        Ordinary: RunbundlesEntryReplaced "runbundles-entry-replaced"
            => "The new `-runbundles` takes the place of a macro, or of an entry with `version=file`.";
        Ordinary: NoBndrun "no-bndrun" => "The project has no bndrun, or for the goal `run` several.";
        Ordinary: ResolveForbidden "resolve-forbidden" => "The bndrun says `-resolve: never`.";
    }
    "Applications" {
        Fatal: NoRemoteUrl "no-remote-url"
            => "A jar for an [index](indexes.md) is in no remote repository, and `localURLs` is `FORBIDDEN`.";
        Fatal: InvalidIndexing "invalid-indexing" => "A parameter of `bnd-index` or `local-index` cannot be used.";
        Advice: NoRunbundles "no-runbundles" => "An exported application has no bundles.";
        Advice: StrayBundle "stray-bundle" => "The folder of exported bundles also has a jar that the bndrun does not list.";
        Fatal: UnresolvedTester "unresolved-tester" => "The [tester](applications.md#testing) cannot be fetched, or imports what no bundle exports.";
        Ordinary: TestsFailed "tests-failed" => "A test in the framework fails, or its JVM ends before the tests do.";
        Ordinary: TestsTimedOut "tests-timed-out" => "The tests take longer than `-runtimeout`.";
        Advice: NoTests "no-tests" => "No test ran, or none for one of the names in `test`.";
        Fatal: FallbackFailed "fallback-failed" => "bnd's plugin stayed in use for a bndrun, and failed.";
    }
    "Targets" {
        Ordinary: InvalidTarget "invalid-target"
            => "An item of `sheaf.against` is no [target](targets.md), or has a fault at the place that is named.";
        Ordinary: MissingInTarget "missing-in-target"
            => "A target names a file, an artifact or a feature that cannot be found.";
        Ordinary: IgnoredInTarget "ignored-in-target"
            => "The container has this, and the check goes on without it. A finding may follow from that.";
    }
    "Findings of check" {
        Ordinary: NotABundle "not-a-bundle" => "The artifact has no symbolic name, or a header that frameworks refuse.";
        Ordinary: UnmetRequirement "unmet-requirement"
            => "Nothing in the target meets a mandatory requirement of the bundle, or of a provider that it needs.";
        Ordinary: UsesConflict "uses-conflict" => "With every choice of providers, a bundle would see a package twice.";
        Ordinary: UnreachablePackage "unreachable-package"
            => "Code links to a package that the bundle neither holds nor imports.";
        Ordinary: AbsentClass "absent-class", AbsentMember "absent-member"
            => "Code links to a class, method or field that the provider of its package lacks.";
        Ordinary: IncompatibleClass "incompatible-class"
            => "A class or member is there, but not of the kind or with the access that the code was compiled for.";
        Ordinary: LoaderConstraint "loader-constraint"
            => "Two bundles pass each other a class of which each has a copy of its own.";
        Ordinary: BrokenActivator "broken-activator", BrokenComponent "broken-component"
            => "The framework cannot create the activator, or the component runtime a component.";
        Ordinary: RangeTooWide "range-too-wide"
            => "An import admits an [old release](check.md#the-oldest-release) that the code does not link to.";
        Ordinary: InvalidAcceptance "invalid-acceptance"
            => "An entry of `accept` has no code of a finding, or matches no finding.";
        Ordinary: NotLinked "not-linked" => "Some classes or releases were not at hand, so the check passed over them.";
    }
    "Baselines" {
        Ordinary: PackageVersionTooLow "package-version-too-low", BundleVersionTooLow "bundle-version-too-low"
            => "The changes since the baseline call for a higher version.";
        Ordinary: PackageVersionNeedless "package-version-needless"
            => "A package's version has moved further than its changes call for.";
        Ordinary: BaselineProblems "baseline-problems" => "Where bnd's goal has written its report.";
        Ordinary: BaselineMissing "baseline-missing", BaselineUnresolved "baseline-unresolved"
            => "There is no earlier release, or Maven cannot fetch it.";
        Ordinary: BaselineWithoutJar "baseline-without-jar" => "The project is not packaged yet.";
        Ordinary: BaselineUnreadable "baseline-unreadable" => "A manifest or class in one of the two jars is damaged.";
        Ordinary: BaselineThreshold "baseline-threshold" => "A `threshold` in `diffpackages` is unknown, so every change counts.";
        Ordinary: BaselineMixedParameters "baseline-mixed-parameters"
            => "An execution has parameters of both goals named `baseline`.";
        Ordinary: BadCoordinates "bad-coordinates" => "The parameters name no artifact, here or in an OBR goal.";
    }
    "OBR" {
        Ordinary: ObrDamaged "obr-damaged" => "The repository's file is not well-formed. It stays as it is.";
        Ordinary: ObrBadInput "obr-bad-input" => "A jar is absent, or a manifest, `obr.xml` or `pomFile` cannot be read.";
        Ordinary: ObrNoRepository "obr-no-repository" => "No remote repository is named, or not as `id::layout::url`.";
        Ordinary: ObrLocked "obr-locked" => "Another build holds the remote OBR.";
        Ordinary: ObrTransfer "obr-transfer" => "Maven's transport failed.";
    }
    "The command line" {
        Ordinary: AlreadyABundle "already-a-bundle", NoBundle "no-bundle"
            => "`wrap` got a bundle, or `verify` or `print` got a jar that is none.";
        Ordinary: InvalidClause "invalid-clause"
            => "A bundle imports a package twice, or has a version or range that no framework accepts.";
        Ordinary: MissingJdk "missing-jdk" => "A rule leads to a class of the JDK, and the machine has none.";
        Ordinary: Misuse "misuse" => "The arguments do not fit together.";
        Ordinary: UnresolvedReference "unresolved-reference"
            => "A bundle's content refers to a package that it neither holds nor imports.";
    }
    "Descriptors and modules" {
        Ordinary: MalformedXml "malformed-xml"
            => "A descriptor is not well-formed XML, uses an external entity, or passes a limit. The message has \
                its file, line and column.";
        Ordinary: NotAClassName "not-a-class-name"
            => "A descriptor has a placeholder or other text where a class belongs, so nothing is imported for it.";
        Ordinary: IdlePlugin "idle-plugin" => "A note: `JPAComponent` is named, and adds nothing.";
        Ordinary: CentralMetadata "central-metadata"
            => "`CentralCheck` misses an instruction that Maven Central needs.";
        Ordinary: InvalidModuleInfo "invalid-module-info"
            => "`-jpms-module-info` names several modules or none, or has an unknown `access` or `ee`.";
        Ordinary: GuessedModuleName "guessed-module-name"
            => "Jars on the class path declare no module name, so one is made from the artifact's.";
        Ordinary: ModuleTooLarge "module-too-large" => "The module has more names than a class file can count.";
    }
}
