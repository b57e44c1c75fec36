package org.example.plain;

import org.example.api.Clock;

/** Uses a package of another module. */
public final class StoppedClock implements Clock {
    @Override
    public long now() {
        return 0;
    }
}
