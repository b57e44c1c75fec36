package org.example.shop.api.v1;

/** The shop's API. */
public interface Shop {}
