package org.example.codec.impl;

import aQute.bnd.annotation.spi.ServiceProvider;
import org.example.codec.Codec;

/** A provider in a private package. */
@ServiceProvider(Codec.class)
public final class ReversingCodec implements Codec {
    @Override
    public String encode(String text) {
        return new StringBuilder(text).reverse().toString();
    }
}
