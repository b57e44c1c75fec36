package org.example.shop.impl;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.osgi.service.metatype.annotations.Option;

/** The till's configuration. */
@ObjectClassDefinition(name = "Till & bills")
public @interface TillSettings {
    @AttributeDefinition(options = {@Option(label = "Euro", value = "EUR"), @Option(label = "Franc", value = "CHF")})
    String currency();

    @AttributeDefinition(description = "Added to each bill", min = "0", max = "9")
    int fee() default 2;
}
