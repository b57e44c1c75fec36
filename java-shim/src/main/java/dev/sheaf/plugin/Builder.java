package dev.sheaf.plugin;

import java.io.IOException;

/**
 * An analyzer that also collects the content which the instructions ask for, and verifies the result.
 *
 * <pre>{@code
 * try (Builder builder = new Builder()) {
 *     builder.addClasspath(new File("classes"));
 *     builder.setProperty("Export-Package", "com.acme.shop");
 *     builder.build().write(new File("shop.jar"));
 * }
 * }</pre>
 */
public final class Builder extends Analyzer {
    /** Has no instructions and no class path, and the working directory as its base. */
    public Builder() {
        super();
    }

    /** Builds the bundle in memory, where it stays until {@link #close}. Faults are in {@link #getErrors}. */
    public Jar build() throws IOException {
        run(true);
        return getJar();
    }
}
