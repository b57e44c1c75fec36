package org.example.codec;

/** The service. */
public interface Codec {
    String encode(String text);
}
