package dev.sheaf.extension;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.maven.RepositoryUtils;
import org.apache.maven.classrealm.ClassRealmManager;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.ExtensionRealmCache;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.PlexusContainer;
import org.codehaus.plexus.classworlds.realm.ClassRealm;
import org.codehaus.plexus.component.repository.exception.ComponentLookupException;
import org.codehaus.plexus.configuration.PlexusConfigurationException;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.codehaus.plexus.util.xml.Xpp3DomBuilder;
import org.codehaus.plexus.util.xml.pull.XmlPullParserException;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.slf4j.LoggerFactory;

/**
 * What a replaced plugin with {@code extensions} adds to a project, without the plugin's dependencies. Felix's
 * packaging {@code bundle} is made of Maven's own classes, and {@code JarReplacement} does the work of bnd's one
 * component.
 */
final class LeanRealms {
    private static final String BND_PARTICIPANT = "aQute.bnd.maven.plugin.BndPackagingLifecycleParticipant";
    private static final String[] OTHER_DECLARATIONS = {
        "META-INF/sisu/javax.inject.Named",
        "META-INF/maven/extension.xml",
        "META-INF/maven/org.apache.maven.api.di.Inject"
    };

    /** What a realm must hold for a plugin's components to work. */
    private enum Need {
        NOTHING,
        OWN_JAR,
        EVERYTHING
    }

    private final PlexusContainer container;
    private final ReplacedGoals replaced;

    LeanRealms(PlexusContainer container) throws IOException {
        this.container = container;
        replaced = new ReplacedGoals();
    }

    /** Null where Maven must build the whole realm. It then also reports what is wrong with the plugin. */
    synchronized ExtensionRealmCache.CacheRecord find(
            MavenProject project, Plugin plugin, RepositorySystemSession session) {
        if (!applies(plugin, session)) {
            return null;
        }
        try {
            Artifact wanted =
                    new DefaultArtifact(plugin.getGroupId(), plugin.getArtifactId(), "jar", plugin.getVersion());
            ArtifactRequest request = new ArtifactRequest(wanted, project.getRemotePluginRepositories(), "plugin");
            Artifact jar = container
                    .lookup(RepositorySystem.class)
                    .resolveArtifact(session, request)
                    .getArtifact();
            return realm(project, plugin, jar);
        } catch (ArtifactResolutionException
                | ComponentLookupException
                | IOException
                | PlexusConfigurationException
                | XmlPullParserException failure) {
            LoggerFactory.getLogger(LeanRealms.class).debug("Sheaf lets Maven load all of " + plugin.getId(), failure);
            return null;
        }
    }

    /** A dependency that the POM gives the plugin may bring components for the project, such as a wagon. */
    private boolean applies(Plugin plugin, RepositorySystemSession session) {
        for (Dependency dependency : plugin.getDependencies()) {
            if (!"biz.aQute.bnd".equals(dependency.getGroupId())) {
                return false;
            }
        }
        return plugin.isExtensions()
                && plugin.getVersion() != null
                && !replaced.of(plugin.getGroupId(), plugin.getArtifactId()).isEmpty()
                && isWanted(session);
    }

    /** Not if the old plugin is going to run in every module. */
    static boolean isWanted(RepositorySystemSession session) {
        String name = Substitution.SWITCH;
        String value = session.getUserProperties()
                .getOrDefault(name, session.getSystemProperties().get(name));
        return !"false".equalsIgnoreCase(value) && !"compare".equalsIgnoreCase(value);
    }

    private ExtensionRealmCache.CacheRecord realm(MavenProject project, Plugin plugin, Artifact jar)
            throws ComponentLookupException, IOException, PlexusConfigurationException, XmlPullParserException {
        ExtensionRealmCache cache = container.lookup(ExtensionRealmCache.class);
        List<org.apache.maven.artifact.Artifact> artifacts = Collections.singletonList(RepositoryUtils.toArtifact(jar));
        ExtensionRealmCache.Key key = cache.createKey(artifacts);
        ExtensionRealmCache.CacheRecord known = cache.get(key);
        if (known == null) {
            Need need = need(jar.getFile());
            if (need == Need.EVERYTHING) {
                return null;
            }
            List<Artifact> content = Collections.nCopies(need == Need.OWN_JAR ? 1 : 0, jar);
            ClassRealm realm = container.lookup(ClassRealmManager.class).createExtensionRealm(plugin, content);
            if (need == Need.OWN_JAR) {
                container.discoverComponents(realm);
            }
            known = cache.put(key, realm, null, artifacts);
        }
        cache.register(project, key, known);
        return known;
    }

    /** It goes by what the jar declares, so a later version with further components gets its whole realm. */
    private static Need need(File file) throws IOException, XmlPullParserException {
        try (ZipFile jar = new ZipFile(file)) {
            for (String name : OTHER_DECLARATIONS) {
                if (jar.getEntry(name) != null) {
                    return Need.EVERYTHING;
                }
            }
            List<String> classes = implementations(jar);
            if (classes.isEmpty() || classes.equals(Collections.singletonList(BND_PARTICIPANT))) {
                return Need.NOTHING;
            }
            for (String name : classes) {
                if (!isMavens(name)) {
                    return Need.EVERYTHING;
                }
            }
            return Need.OWN_JAR;
        }
    }

    private static boolean isMavens(String className) {
        return RepositoryUtils.class.getResource("/" + className.replace('.', '/') + ".class") != null;
    }

    private static List<String> implementations(ZipFile jar) throws IOException, XmlPullParserException {
        List<String> classes = new ArrayList<>();
        ZipEntry entry = jar.getEntry("META-INF/plexus/components.xml");
        if (entry != null) {
            try (InputStream in = jar.getInputStream(entry)) {
                for (Xpp3Dom list : Xpp3DomBuilder.build(in, "UTF-8").getChildren("components")) {
                    for (Xpp3Dom component : list.getChildren()) {
                        Xpp3Dom name = component.getChild("implementation");
                        classes.add(name == null ? "" : String.valueOf(name.getValue()));
                    }
                }
            }
        }
        return classes;
    }
}
