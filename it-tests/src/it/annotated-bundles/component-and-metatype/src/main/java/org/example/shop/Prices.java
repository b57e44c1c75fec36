package org.example.shop;

/** What the till refers to. */
public interface Prices {
    int of(String item);
}
