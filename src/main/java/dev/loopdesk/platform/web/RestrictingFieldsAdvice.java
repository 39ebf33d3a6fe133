package dev.loopdesk.platform.web;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdviceAdapter;

/** Passes what a request to the API sends through {@link RestrictingFields}: its JSON body, its query and its parts. */
@ControllerAdvice
class RestrictingFieldsAdvice extends RequestBodyAdviceAdapter {

    private record Body(HttpHeaders getHeaders, InputStream getBody) implements HttpInputMessage {}

    private static final String API = "/api/v1";

    private final RestrictingFields restrictions;
    private final ObjectMapper json;
    private final HttpServletRequest request;

    RestrictingFieldsAdvice(RestrictingFields restrictions, ObjectMapper json, HttpServletRequest request) {
        this.restrictions = restrictions;
        this.json = json;
        this.request = request;
    }

    /** A handler that takes all parameters as a map passes them on by itself. */
    @ModelAttribute
    void refuseUnreadParameters() {
        // Asking for the parameters of a body that is labelled as a form would use it up, as with a piped mail.
        if (!route().startsWith(API)
                || request.getMethod().matches("GET|HEAD")
                || StringUtils.startsWithIgnoreCase(
                        request.getContentType(), MediaType.APPLICATION_FORM_URLENCODED_VALUE)
                || !(request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE)
                        instanceof HandlerMethod handler)) {
            return;
        }
        Map<String, String> unread = new HashMap<>();
        request.getParameterMap().forEach((name, values) -> unread.put(name, String.join(",", values)));
        for (Parameter parameter : handler.getMethod().getParameters()) {
            RequestParam declared = parameter.getAnnotation(RequestParam.class);
            if (declared != null && parameter.getType() == Map.class) {
                return;
            }
            if (declared != null) {
                unread.remove(declared.name().isEmpty() ? parameter.getName() : declared.name());
            }
        }
        restrictions.refuseAnyIn(unread, path());
    }

    @Override
    public boolean supports(MethodParameter parameter, Type type, Class<? extends HttpMessageConverter<?>> converter) {
        return parameter.getParameterType().isRecord();
    }

    @Override
    public HttpInputMessage beforeBodyRead(
            HttpInputMessage message,
            MethodParameter parameter,
            Type type,
            Class<? extends HttpMessageConverter<?>> converter)
            throws IOException {
        byte[] sent = message.getBody().readAllBytes();
        JsonNode body = parse(sent, message.getHeaders());
        JsonNode kept = body.deepCopy();
        restrictions.keep(kept, type, path());
        if (kept.equals(body)) {
            return new Body(message.getHeaders(), new ByteArrayInputStream(sent));
        }
        var headers = new HttpHeaders();
        headers.setContentType(MediaType.APPLICATION_JSON);
        return new Body(headers, new ByteArrayInputStream(json.writeValueAsBytes(kept)));
    }

    /** Reads it as the converter will. What cannot be read goes on unchanged, for the converter to name the fault. */
    private JsonNode parse(byte[] sent, HttpHeaders headers) {
        Charset charset = Optional.ofNullable(headers.getContentType())
                .map(MediaType::getCharset)
                .orElse(StandardCharsets.UTF_8);
        var reader = json.reader(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);
        try {
            return charset.name().matches("UTF-.*|US-ASCII")
                    ? reader.readTree(sent)
                    : reader.readTree(new String(sent, charset));
        } catch (IOException | NumberFormatException e) {
            return json.missingNode();
        }
    }

    private String route() {
        return String.valueOf(request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE));
    }

    private String path() {
        return route().replaceFirst("^" + API, "");
    }
}
