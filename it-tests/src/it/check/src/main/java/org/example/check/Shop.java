package org.example.check;

import org.apache.commons.lang3.ArrayUtils;

/** Calls a method that commons-lang3 has had since 3.13. */
public final class Shop {
    private static final String[] STOCK = {"tea", "coffee"};

    private Shop() {}

    public static boolean sells(String item) {
        return ArrayUtils.containsAny(STOCK, item);
    }
}
