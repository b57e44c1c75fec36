package dev.sheaf.plugin;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** Content in memory. */
public final class EmbeddedResource implements Resource {
    private final byte[] bytes;

    /** Holds a copy of the bytes. */
    public EmbeddedResource(byte[] bytes) {
        this.bytes = bytes.clone();
    }

    /** Holds the text in UTF-8. */
    public EmbeddedResource(String text) {
        this.bytes = text.getBytes(StandardCharsets.UTF_8);
    }

    /** As in bndlib. The time is dropped, so that the same inputs give the same jar. */
    public EmbeddedResource(byte[] bytes, long lastModified) {
        this(bytes);
    }

    /** As in bndlib. The time is dropped, so that the same inputs give the same jar. */
    public EmbeddedResource(String text, long lastModified) {
        this(text);
    }

    @Override
    public InputStream openInputStream() {
        return new ByteArrayInputStream(bytes);
    }
}
