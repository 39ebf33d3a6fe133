package dev.loopdesk.platform.web;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.loopdesk.platform.Refused;
import java.io.IOException;
import java.io.Writer;
import java.util.Optional;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ErrorReportValve;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.web.embedded.tomcat.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;

/** Answers what Tomcat refuses before any filter runs, such as a NUL in the path, in place of Tomcat's own page. */
@Component
@Order(Ordered.LOWEST_PRECEDENCE)
class ContainerErrors implements WebServerFactoryCustomizer<TomcatServletWebServerFactory> {

    private static final String UNREADABLE = "The request cannot be read. Its address has a character that must not "
            + "stand there, such as %00, %2F or an unencoded bracket, or its headers are larger than 8 kB.";

    /** Fixed, because a template needs the database, which a malformed request should not cost. */
    private static final String PAGE = """
            <!doctype html>
            <html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Error %1$d</title><link rel="stylesheet" href="/assets/loopdesk.css">
            <main class="narrow"><div class="card empty"><p class="muted">Error %1$d</p><h1>%2$s</h1>
            <a class="button" href="/">Go to the start page</a></div></main></html>""";

    // The web server is made before most beans, so these are looked up late.
    private final ObjectProvider<ObjectMapper> json;
    private final ObjectProvider<Problems> problems;

    ContainerErrors(ObjectProvider<ObjectMapper> json, ObjectProvider<Problems> problems) {
        this.json = json;
        this.problems = problems;
    }

    /** Added after Spring Boot's own, this valve is the inner one, and so reports first. */
    @Override
    public void customize(TomcatServletWebServerFactory tomcat) {
        tomcat.addContextCustomizers(
                context -> context.getParent().getPipeline().addValve(new Valve()));
    }

    private final class Valve extends ErrorReportValve {

        @Override
        protected void report(Request request, Response response, @Nullable Throwable failure) {
            if (response.getStatus() < 400 || response.getContentWritten() > 0 || !response.setErrorReported()) {
                return;
            }
            Refused refusal = response.getStatus() == 400
                    ? new Refused(HttpStatus.BAD_REQUEST, "bad_request", UNREADABLE)
                    : ExceptionTranslator.ofStatus(response.getStatus());
            // Tomcat may have given up before it had read the path or the headers.
            String path = requireNonNullElse(request.getRequestURI(), "/api");
            Optional<Problems.Body> body = problems.getObject().forProgramAt(path, refusal);
            try {
                response.setContentType(body.map(Problems.Body::mediaType).orElse(MediaType.TEXT_HTML_VALUE));
                Writer out = response.getReporter();
                if (out != null) {
                    out.write(
                            body.isPresent()
                                    ? json.getObject()
                                            .writeValueAsString(body.get().content())
                                    : PAGE.formatted(refusal.status().value(), refusal.detail()));
                    response.finishResponse();
                }
            } catch (IOException clientHasGone) {
                // There is nobody left to tell.
            }
        }
    }
}
