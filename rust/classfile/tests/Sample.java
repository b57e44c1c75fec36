package sample;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;

/** A class with a reference of most kinds. */
@Deprecated(since = "1")
public class Sample implements java.nio.channels.Channel {
    private java.sql.Date day;

    /** Shows two packages. */
    public List<? extends URI> addresses(long count) {
        Supplier<Object> wait = () -> Duration.ofDays(count + 1_000_000_000_000L);
        return wait.get() instanceof java.math.BigInteger ? null : List.of();
    }

    @Override
    public boolean isOpen() {
        return day != null;
    }

    @Override
    public void close() throws IOException {}
}
