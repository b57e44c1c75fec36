package org.example.consumer;

import org.example.api.Clock;

/** Uses a package of another module. */
public final class StoppedClock implements Clock {
    @Override
    public long now() {
        return 0;
    }
}
