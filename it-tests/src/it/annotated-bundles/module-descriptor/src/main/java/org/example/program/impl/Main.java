package org.example.program.impl;

import aQute.bnd.annotation.spi.ServiceConsumer;
import java.util.ServiceLoader;
import org.example.program.Topic;

/** Prints the module that it runs in, and each topic that it finds. */
@ServiceConsumer(Topic.class)
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.out.println(Main.class.getModule().getDescriptor().toNameAndVersion());
        for (Topic topic : ServiceLoader.load(Topic.class)) {
            System.out.println(topic.name());
        }
    }
}
