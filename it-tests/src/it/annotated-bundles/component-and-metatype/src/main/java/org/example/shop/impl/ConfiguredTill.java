package org.example.shop.impl;

import java.util.Optional;
import java.util.function.IntSupplier;
import org.example.shop.Prices;
import org.example.shop.Till;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.metatype.annotations.Designate;

/** A component that gets its configuration and one reference through its constructor, and another in a field. */
@Component(configurationPid = "till", configurationPolicy = ConfigurationPolicy.REQUIRE)
@Designate(ocd = TillSettings.class)
public final class ConfiguredTill implements Till {
    private final Prices prices;
    private final TillSettings settings;

    @Reference(policy = ReferencePolicy.DYNAMIC)
    private volatile Optional<IntSupplier> discount;

    @Activate
    public ConfiguredTill(@Reference Prices prices, TillSettings settings) {
        this.prices = prices;
        this.settings = settings;
    }

    @Override
    public String bill(String item) {
        int total = prices.of(item)
                + settings.fee()
                - discount.map(IntSupplier::getAsInt).orElse(0);
        return total + " " + settings.currency();
    }
}
