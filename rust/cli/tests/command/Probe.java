package probe;

import java.util.Arrays;
import java.util.Hashtable;
import java.util.Map;
import java.util.concurrent.Callable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.startlevel.BundleStartLevel;

/** Says when it starts and stops. Its bundle's name tells what else it does. */
public class Probe implements BundleActivator {
    @Override
    public void start(BundleContext context) {
        Bundle self = context.getBundle();
        if ("broken".equals(self.getSymbolicName())) {
            throw new IllegalStateException("no till");
        }
        int level = self.adapt(BundleStartLevel.class).getStartLevel();
        boolean isKnown = !context.getDataFile("seen").mkdirs();
        System.out.println(self.getSymbolicName() + " " + self.getVersion().getMajor() + " at " + level
                + (isKnown ? " again" : ""));
        if ("main".equals(self.getSymbolicName())) {
            context.registerService(
                    Callable.class, () -> serve(context), new Hashtable<>(Map.of("main.thread", "true")));
        }
    }

    @Override
    public void stop(BundleContext context) {
        System.out.println(context.getBundle().getSymbolicName() + " stops");
    }

    private static int serve(BundleContext context) throws Exception {
        Object arguments =
                context.getAllServiceReferences(null, "(launcher.arguments=*)")[0].getProperty("launcher.arguments");
        System.out.println("greeting"
                        .concat(Arrays.toString(
                                context.getProperty("greeting").codePoints().toArray()))
                + Arrays.toString((String[]) arguments));
        Thread.sleep(Long.getLong("sleep", 0));
        return Integer.getInteger("exit", 0);
    }

    /** For a jar on the class path. */
    public static class Early implements BundleActivator {
        /** When the launcher starts it. */
        public static final String IMMEDIATE = "AFTER_FRAMEWORK_INIT";

        @Override
        public void start(BundleContext context) {
            System.out.println("early");
        }

        @Override
        public void stop(BundleContext context) {
            System.out.println("early stops");
        }
    }
}
