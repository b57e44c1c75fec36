package dev.sheaf.differential;

import java.util.List;
import java.util.Optional;

/** The verdict on one configuration. */
final class Result {
    /** In the order of the report's last line. */
    enum Verdict {
        SAME,
        DIFFERENT,
        EXPLAINED,
        SKIPPED
    }

    private final Configuration configuration;
    private final Verdict verdict;
    private final List<Difference> differences;
    private final List<String> reasons;

    private Result(Configuration configuration, Verdict verdict, List<Difference> differences, List<String> reasons) {
        this.configuration = configuration;
        this.verdict = verdict;
        this.differences = differences;
        this.reasons = reasons;
    }

    static Result skipped(Configuration configuration, String failure) {
        return new Result(configuration, Verdict.SKIPPED, List.of(), List.of(failure));
    }

    static Result compared(Configuration configuration, List<Difference> unexplained, List<String> explanations) {
        Verdict otherwise = explanations.isEmpty() ? Verdict.SAME : Verdict.EXPLAINED;
        return new Result(
                configuration, unexplained.isEmpty() ? otherwise : Verdict.DIFFERENT, unexplained, explanations);
    }

    Configuration configuration() {
        return configuration;
    }

    Verdict verdict() {
        return verdict;
    }

    /** Those that nothing explains. */
    List<Difference> differences() {
        return differences;
    }

    Optional<Difference> difference(String kind) {
        return differences.stream().filter(it -> it.kind().equals(kind)).findFirst();
    }

    /** Why the old plugin failed, or the names of the explanations that applied. */
    List<String> reasons() {
        return reasons;
    }
}
