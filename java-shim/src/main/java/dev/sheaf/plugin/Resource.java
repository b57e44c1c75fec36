package dev.sheaf.plugin;

import java.io.IOException;
import java.io.InputStream;

/** The content of an entry. */
public interface Resource {
    /** Its bytes, from the start. */
    InputStream openInputStream() throws IOException;
}
