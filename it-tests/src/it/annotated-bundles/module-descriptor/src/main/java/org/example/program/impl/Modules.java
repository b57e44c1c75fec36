package org.example.program.impl;

import aQute.bnd.annotation.spi.ServiceProvider;
import org.apache.commons.lang3.StringUtils;
import org.example.program.Topic;

/** A provider that works only if the module reads a library's module. */
@ServiceProvider(Topic.class)
public final class Modules implements Topic {
    @Override
    public String name() {
        return StringUtils.capitalize("modules");
    }
}
