package dev.sheaf.plugin;

/** Checks the finished bundle. */
public interface VerifierPlugin extends Plugin {
    /** Reports its findings to the analyzer, or to its reporter. */
    void verify(Analyzer analyzer) throws Exception;

    /** The most that a finding counts as: under {@link Severity#WARNING} an error is a warning. */
    default Severity getSeverity() {
        return Severity.ERROR;
    }
}
