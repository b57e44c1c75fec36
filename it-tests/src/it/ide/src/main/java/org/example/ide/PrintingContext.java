package org.example.ide;

import java.io.File;
import org.sonatype.plexus.build.incremental.DefaultBuildContext;

/** Prints each refresh. */
public class PrintingContext extends DefaultBuildContext {
    @Override
    public void refresh(File file) {
        System.out.println("refreshed " + file.getName());
    }
}
