package org.example.money;

/** What the shop needs of its sibling. */
public final class Money {
    private Money() {}

    public static int cents() {
        return 100;
    }
}
