package dev.loopdesk.platform.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Site;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;

/** Answers a refused request: with problem details to a program, with a page to a person. */
@Component
public class Problems {

    public record Body(String mediaType, Object content) {}

    /** A protocol with its own form of errors. */
    public interface Dialect {
        boolean isSpokenAt(String path);

        Body say(Refused refusal);
    }

    /** It is a browser that posts to SAML's address. */
    private static final Pattern FOR_PROGRAMS =
            Pattern.compile("/(api(?!/v1/auth/saml/acs)|scim|mcp|webhooks|engine-rest|camunda/api)(/.*)?");

    private final ObjectMapper json;
    private final TemplateEngine templates;
    private final Site site;
    private final List<Dialect> dialects;

    Problems(ObjectMapper json, TemplateEngine templates, Site site, List<Dialect> dialects) {
        this.dialects = dialects;
        this.json = json;
        this.templates = templates;
        this.site = site;
    }

    public void answer(HttpServletRequest request, HttpServletResponse response, Refused refusal) throws IOException {
        if (response.isCommitted()) {
            return;
        }
        response.resetBuffer();
        describe(refusal, response);
        Optional<Body> body = forProgramAt(pathOf(request), refusal);
        if (body.isPresent()) {
            response.setContentType(body.get().mediaType());
            response.getOutputStream().write(json.writeValueAsBytes(body.get().content()));
        } else {
            var page = new StringOutput();
            templates.render("error.jte", refusal, page);
            response.setContentType("text/html;charset=UTF-8");
            response.getOutputStream().write(page.toString().getBytes(UTF_8));
        }
    }

    public static boolean isFromProgram(HttpServletRequest request) {
        return FOR_PROGRAMS.matcher(pathOf(request)).matches();
    }

    /** Empty if the path is a page's. */
    Optional<Body> forProgramAt(String path, Refused refusal) {
        return Optional.of(path).filter(FOR_PROGRAMS.asMatchPredicate()).map(known -> dialects.stream()
                .filter(dialect -> dialect.isSpokenAt(path))
                .findFirst()
                .map(dialect -> dialect.say(refusal))
                .orElseGet(() -> new Body(MediaType.APPLICATION_PROBLEM_JSON_VALUE, Problem.of(refusal, site))));
    }

    private static String pathOf(HttpServletRequest request) {
        return requireNonNullElse(request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI), request.getRequestURI())
                .toString();
    }

    public static void describe(Refused refusal, HttpServletResponse response) {
        response.setStatus(refusal.status().value());
        refusal.retryAfter()
                .ifPresent(wait -> response.setHeader(HttpHeaders.RETRY_AFTER, String.valueOf(wait.toSeconds() + 1)));
    }
}
