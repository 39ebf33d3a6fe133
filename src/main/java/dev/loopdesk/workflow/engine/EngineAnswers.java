package dev.loopdesk.workflow.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Pattern;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.util.ContentCachingRequestWrapper;
import org.springframework.web.util.UriUtils;

/**
 * Turns the engine's 500 for an unknown id or a flawed body into a 404 or 400. It is a filter because Tasklist's API
 * is an application of its own, which takes no exception mappers from us.
 */
@Configuration(proxyBeanMethods = false)
class EngineAnswers {

    private static final Pattern ROOT = Pattern.compile("^/(engine-rest|camunda/api/engine)(/engine/[^/]+)?");

    private static final int LONGEST_BODY = 256 * 1024;

    @Bean
    FilterRegistrationBean<Filter> engineRefusals(ObjectMapper json) {
        var registration = new FilterRegistrationBean<Filter>((request, response, chain) -> {
            var answer = new HeldIfFailed((HttpServletResponse) response);
            var asked = new ContentCachingRequestWrapper((HttpServletRequest) request, LONGEST_BODY);
            chain.doFilter(asked, answer);
            if (answer.held.size() > 0) {
                String address = UriUtils.decode(((HttpServletRequest) request).getRequestURI(), UTF_8);
                byte[] body = corrected(ROOT.matcher(address).replaceFirst(""), bodyOf(asked, json), answer, json);
                response.setContentLength(body.length);
                response.getOutputStream().write(body);
            }
        });
        registration.addUrlPatterns("/engine-rest/*", "/camunda/api/engine/*");
        return registration;
    }

    /** Missing if there is none, or it is no JSON. */
    private static JsonNode bodyOf(ContentCachingRequestWrapper request, ObjectMapper json) {
        try {
            return json.readTree(request.getContentAsByteArray());
        } catch (IOException e) {
            return json.missingNode();
        }
    }

    private static byte[] corrected(String path, JsonNode sent, HeldIfFailed answer, ObjectMapper json)
            throws IOException {
        byte[] body = answer.held.toByteArray();
        if (String.valueOf(answer.getContentType()).contains("json")
                && json.readTree(body) instanceof ObjectNode error) {
            String type = error.path("type").asText();
            String message = error.path("message").asText();
            Optional<EngineRefusal> refusal =
                    EngineRefusal.of(path, type, message).or(() -> EngineRefusal.ofBody(sent, type, message));
            if (refusal.isPresent()) {
                answer.setStatus(refusal.get().status());
                return json.writeValueAsBytes(error.put("type", "InvalidRequestException")
                        .put("message", refusal.get().message()));
            }
        }
        return body;
    }

    /** Every other answer streams through untouched. */
    private static final class HeldIfFailed extends HttpServletResponseWrapper {

        private final ByteArrayOutputStream held = new ByteArrayOutputStream();

        HeldIfFailed(HttpServletResponse response) {
            super(response);
        }

        @Override
        public void flushBuffer() throws IOException {
            if (getStatus() != SC_INTERNAL_SERVER_ERROR) {
                super.flushBuffer();
            }
        }

        @Override
        public ServletOutputStream getOutputStream() throws IOException {
            if (getStatus() != SC_INTERNAL_SERVER_ERROR) {
                return super.getOutputStream();
            }
            return new ServletOutputStream() {
                @Override
                public void write(int next) {
                    held.write(next);
                }

                @Override
                public boolean isReady() {
                    return true;
                }

                @Override
                public void setWriteListener(WriteListener listener) {
                    throw new UnsupportedOperationException("The engine writes its errors at once");
                }
            };
        }
    }
}
