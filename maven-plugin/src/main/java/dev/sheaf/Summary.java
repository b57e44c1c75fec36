package dev.sheaf;

import java.io.IOException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;

/** Keeps what comparisons find with their projects, and has the engine sum that up when the build ends. */
final class Summary extends BuildListener {
    private static final String FINDINGS = "sheaf.findings";

    private final EngineMojo speaker;

    /** The summary goes to the log of {@code speaker}. */
    Summary(EngineMojo speaker) {
        this.speaker = speaker;
    }

    @SuppressWarnings("unchecked")
    static List<String> findings(MavenProject project) {
        Object known = project.getContextValue(FINDINGS);
        return known == null ? Collections.<String>emptyList() : (List<String>) known;
    }

    static void keep(MavenProject project, String finding) {
        List<String> findings = new ArrayList<>(findings(project));
        findings.add(finding);
        project.setContextValue(FINDINGS, findings);
    }

    static void dropLast(MavenProject project) {
        List<String> findings = findings(project);
        project.setContextValue(FINDINGS, findings.subList(0, findings.size() - 1));
    }

    /** A failure must be known before Maven prints its verdict, and the lines are easiest to find after that. */
    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments)
            throws IOException, MojoFailureException, ReflectiveOperationException {
        if (!"sessionEnded".equals(method.getName())) {
            return passOn(method, arguments);
        }
        MavenSession session = ((ExecutionEvent) arguments[0]).getSession();
        List<List<String>> lines = new ArrayList<>();
        for (List<String> step : steps(session)) {
            if ("fail".equals(step.get(0))) {
                session.getResult().addException(new MojoFailureException(step.get(1)));
            } else {
                lines.add(step);
            }
        }
        passOn(method, arguments);
        speaker.carryOut(lines);
        return null;
    }

    private static List<List<String>> steps(MavenSession session) {
        Json request = new Json()
                .object(null)
                .object("goal")
                .object("summary")
                .put("hasFailed", session.getResult().hasExceptions())
                .array("modules");
        for (MavenProject project : session.getProjects()) {
            request.object(null)
                    .put("name", project.getArtifactId())
                    .strings("findings", findings(project))
                    .end();
        }
        try {
            return new Engine().call(request);
        } catch (IOException failure) {
            return Collections.singletonList(Arrays.asList("fail", failure.getMessage()));
        }
    }
}
