package dev.loopdesk.platform.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.oauth2.sdk.AccessTokenResponse;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.util.JSONObjectUtils;
import dev.loopdesk.platform.Text;
import java.io.IOException;
import net.minidev.json.JSONObject;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.io.entity.StringEntity;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;

/** Sends the Nimbus SDK's OAuth 2 requests through the address guard. */
@Component
public class TokenEndpoint {

    /** The server answered, but gave no token. The message is its own explanation. */
    public static class Denied extends Exception {

        private final transient HttpAnswer answer;

        Denied(HttpAnswer answer) {
            super(explanationIn(answer));
            this.answer = answer;
        }

        public HttpAnswer answer() {
            return answer;
        }

        private static String explanationIn(HttpAnswer answer) {
            JsonNode body = answer.json();
            return explain(
                    body.path("error").asText("HTTP " + answer.status()),
                    body.path("error_description").asText(""));
        }
    }

    private final OutboundHttp http;

    TokenEndpoint(OutboundHttp http) {
        this.http = http;
    }

    /** An OAuth error and its description, on one line. */
    public static String explain(String error, String description) {
        // Microsoft ends its explanation with ids that differ each time, which would make one fault look like many.
        String reason = Text.line(Text.storable(description.replaceFirst("(?s)\\s*Trace ID:.*", ""), 400));
        return Text.line(Text.storable(error, 60)) + (reason.isEmpty() ? "" : ": " + reason);
    }

    /** What the SDK does not know, such as an ID token, is among the answer's custom parameters. */
    public AccessTokenResponse ask(TokenRequest request) throws IOException, Denied {
        HttpAnswer answer = send(request.toHTTPRequest());
        try {
            // The status is not looked at, because GitHub reports a refusal with HTTP 200.
            JSONObject granted = JSONObjectUtils.parse(answer.body());
            // The SDK refuses empty values and a missing type, which some servers send.
            granted.values().removeIf(value -> value == null || value.equals(""));
            granted.putIfAbsent("token_type", "Bearer");
            return AccessTokenResponse.parse(granted);
        } catch (ParseException e) {
            throw new Denied(answer);
        }
    }

    private HttpAnswer send(HTTPRequest request) throws IOException {
        var call = new HttpUriRequestBase(request.getMethod().name(), request.getURI());
        request.getHeaderMap().forEach((name, values) -> values.forEach(value -> call.addHeader(name, value)));
        call.setHeader(HttpHeaders.ACCEPT, "application/json");
        if (request.getBody() != null) {
            call.setEntity(new StringEntity(request.getBody(), ContentType.APPLICATION_FORM_URLENCODED));
        }
        return http.send(call);
    }
}
