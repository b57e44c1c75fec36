package org.example.shop;

/** What stands above the door. */
public final class Sign {
    /** The shop's name in capitals. */
    public static final String TEXT = "${toupper;${shop.name}}";

    private Sign() {}
}
