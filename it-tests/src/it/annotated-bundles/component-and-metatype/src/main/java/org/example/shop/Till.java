package org.example.shop;

/** What the bundle offers. */
public interface Till {
    String bill(String item);
}
