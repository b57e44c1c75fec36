package org.example.shop;

import org.example.money.Money;
import org.slf4j.LoggerFactory;

/** Uses a sibling and SLF4J. */
public class Shop {
    public void sell() {
        LoggerFactory.getLogger(Shop.class).info("Sold for {}", Money.cents());
    }
}
