package org.example.shop.impl;

import org.example.library.spi.Payment;
import org.example.library.tools.Coins;
import org.example.shop.api.v1.Shop;

/** Provides one package of the library, and uses the other. */
@Audited
public final class Till implements Payment, Shop {
    public Coins change() {
        return new Coins();
    }
}
