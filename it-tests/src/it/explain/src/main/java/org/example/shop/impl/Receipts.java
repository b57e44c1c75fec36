package org.example.shop.impl;

import org.apache.commons.codec.digest.DigestUtils;

/** Writes receipts, as JSON where Gson is at hand. */
final class Receipts {
    private Receipts() {}

    static String of(int cents) {
        String code = DigestUtils.sha256Hex(Integer.toString(cents));
        return hasGson() ? '"' + code + '"' : code;
    }

    private static boolean hasGson() {
        try {
            Class.forName("com.google.gson.Gson");
            return true;
        } catch (ClassNotFoundException absent) {
            return false;
        }
    }
}
