package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Modules that are built on two threads and depend on each other. */
class ReactorIT {
    @Test
    void everyGoalIsThreadSafe() throws IOException {
        assertThat(new Sample("parallel-reactor").log())
                .contains("with a thread count of 2")
                .doesNotContainPattern("(?i)not marked.*thread-?safe");
    }

    @Test
    void aDependencyOfTypeBundleIsOnTheClassPath() throws IOException {
        assertThat(new Sample("parallel-reactor/bundle-type-dependency").jar().clauses("Import-Package"))
                .contains("org.example.api;version=\"[1.2,2)\"");
    }
}
