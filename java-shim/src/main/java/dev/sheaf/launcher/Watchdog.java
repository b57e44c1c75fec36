package dev.sheaf.launcher;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Ends the JVM when its time is up, or when the build that watches it closes its input or is killed. */
final class Watchdog extends Thread {
    /** The code of bnd's launcher. */
    private static final int TIMED_OUT = 123;
    /** How long the bundles and other shutdown hooks then have. */
    private static final long GRACE_MILLIS = 3_000;

    private final Thread main = currentThread();
    /** With 0 it waits for the end of the input. */
    private final long millis;

    private Watchdog(long millis) {
        super("sheaf-watchdog");
        this.millis = millis;
        setDaemon(true);
    }

    /** Watches the calling thread's JVM as the system properties say. */
    static void startAll() {
        long timeout = Long.getLong("launch.timeout", 0);
        if (timeout > 0) {
            new Watchdog(timeout).start();
        }
        if (isTesting()) {
            new Watchdog(0).start();
        }
    }

    /** Whether the goal {@code testing} has started this JVM, and holds its input open. */
    static boolean isTesting() {
        return Boolean.getBoolean("sheaf.launch.testing");
    }

    @Override
    public void run() {
        try {
            String cause = await();
            StringBuilder report = new StringBuilder("[ERROR] " + cause + ". The main thread was");
            for (StackTraceElement frame : main.getStackTrace()) {
                report.append(System.lineSeparator()).append("\tat ").append(frame);
            }
            // Printing and the shutdown hooks may wait for a lock that the hanging code holds.
            new Thread("sheaf-exit") {
                @Override
                public void run() {
                    System.err.println(report);
                    System.exit(TIMED_OUT);
                }
            }.start();
            sleep(GRACE_MILLIS);
        } catch (IOException | InterruptedException unwatched) {
            return;
        }
        Runtime.getRuntime().halt(TIMED_OUT);
    }

    private String await() throws IOException, InterruptedException {
        if (millis > 0) {
            sleep(millis);
            return "The application did not end within " + millis + " ms (-runtimeout)";
        }
        // Reading System.in would hold its lock.
        InputStream input = new FileInputStream(FileDescriptor.in);
        int next = input.read();
        while (next >= 0) {
            next = input.read();
        }
        return "The build stops the tests";
    }
}
