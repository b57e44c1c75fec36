package org.example.library.spi;

import org.osgi.annotation.versioning.ProviderType;

/** Whoever implements this gets the narrow range. */
@ProviderType
public interface Payment {}
