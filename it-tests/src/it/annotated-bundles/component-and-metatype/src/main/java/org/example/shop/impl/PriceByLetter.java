package org.example.shop.impl;

import org.example.shop.Prices;
import org.osgi.service.component.annotations.Component;

/** A component with nothing but defaults. */
@Component
public final class PriceByLetter implements Prices {
    @Override
    public int of(String item) {
        return item.length();
    }
}
