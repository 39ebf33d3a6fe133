package dev.loopdesk.workflow.tasks;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import org.apache.catalina.Context;
import org.apache.catalina.Lifecycle;
import org.apache.catalina.WebResourceRoot.ResourceSetType;
import org.springframework.boot.web.embedded.tomcat.TomcatContextCustomizer;
import org.springframework.stereotype.Component;
import org.springframework.util.ResourceUtils;

/**
 * Lets Tasklist and Cockpit find their plugins' scripts when the jar is unpacked. They ask Tomcat for them, and Spring
 * Boot does not show Tomcat the jars that are on the class path only through a manifest.
 */
@Component
class WebappPluginFiles implements TomcatContextCustomizer {

    private static final String FOLDER = "META-INF/resources/plugin";

    @Override
    public void customize(Context context) {
        URL script = requireNonNull(getClass().getClassLoader().getResource(FOLDER + "/tasklist/app/plugin.js"));
        context.addLifecycleListener(event -> {
            if (event.getType().equals(Lifecycle.CONFIGURE_START_EVENT)
                    && script.toString().startsWith("jar:file:")) {
                context.getResources()
                        .createWebResourceSet(ResourceSetType.RESOURCE_JAR, "/plugin", jarOf(script), "/" + FOLDER);
            }
        });
    }

    private static URL jarOf(URL entry) {
        try {
            return ResourceUtils.extractJarFileURL(entry);
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
    }
}
