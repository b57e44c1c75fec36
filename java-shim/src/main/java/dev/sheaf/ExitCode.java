package dev.sheaf;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Changes the status with which this JVM ends, and nothing else: not when it ends, nor what runs before that.
 *
 * <p>Calls of {@code System.exit} take turns on one monitor, and the first decides the status. This thread holds that
 * monitor until the main thread asks for it, and then makes the call in its place. {@code Runtime.halt} in a shutdown
 * hook would be shorter, but cuts the other hooks off and leaves the files of {@code deleteOnExit} behind.
 */
final class ExitCode extends Thread {
    private static final String MONITOR = "java.lang.Shutdown";
    private static final long POLL_MILLIS = 20;
    /** The monitor is taken for good if the JVM is ending already, or an earlier code is waiting. */
    private static final long PATIENCE_SECONDS = 2;

    private final Thread main;
    private final int code;
    private final CountDownLatch isReady = new CountDownLatch(1);

    private ExitCode(Thread main, int code) {
        super("sheaf-exit-code");
        this.main = main;
        this.code = code;
        setDaemon(true);
    }

    /** Does nothing unless one thread is in the method {@code main} of every class of one of these programs. */
    static void passOn(int code, Collection<List<String>> programs) throws InterruptedException {
        for (Map.Entry<Thread, StackTraceElement[]> thread : getAllStackTraces().entrySet()) {
            Set<String> mains = new HashSet<>();
            for (StackTraceElement frame : thread.getValue()) {
                if ("main".equals(frame.getMethodName())) {
                    mains.add(frame.getClassName());
                }
            }
            for (List<String> program : programs) {
                if (mains.containsAll(program)) {
                    ExitCode waiting = new ExitCode(thread.getKey(), code);
                    waiting.start();
                    waiting.isReady.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
                    return;
                }
            }
        }
    }

    /** If another thread ends the JVM, as on Ctrl-C, its status counts. */
    @Override
    public void run() {
        try {
            synchronized (Class.forName(MONITOR)) {
                isReady.countDown();
                Thread ending = ending();
                while (ending == null) {
                    sleep(POLL_MILLIS);
                    ending = ending();
                }
                if (ending == main) {
                    System.exit(code);
                }
            }
        } catch (ClassNotFoundException | InterruptedException impossible) {
            // The program's own status stands.
            isReady.countDown();
        }
    }

    /** A thread that waits to end the JVM, or null. */
    private static Thread ending() {
        for (Map.Entry<Thread, StackTraceElement[]> thread : getAllStackTraces().entrySet()) {
            StackTraceElement[] frames = thread.getValue();
            if (frames.length > 0
                    && MONITOR.equals(frames[0].getClassName())
                    && thread.getKey().getState() == State.BLOCKED) {
                return thread.getKey();
            }
        }
        return null;
    }
}
