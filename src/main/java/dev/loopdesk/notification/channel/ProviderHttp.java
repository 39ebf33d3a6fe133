package dev.loopdesk.notification.channel;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.oauth2.sdk.AuthorizationGrant;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.token.AccessToken;
import dev.loopdesk.platform.http.AddressGuard;
import dev.loopdesk.platform.http.HttpAnswer;
import dev.loopdesk.platform.http.OutboundHttp;
import dev.loopdesk.platform.http.TokenEndpoint;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.io.entity.StringEntity;
import org.springframework.stereotype.Component;

/** One POST to a provider, through the address guard. */
@Component
public class ProviderHttp {

    private static final Duration PATIENCE = Duration.ofSeconds(8);

    private final OutboundHttp http;
    private final AddressGuard guard;
    private final TokenEndpoint tokens;

    ProviderHttp(OutboundHttp http, AddressGuard guard, TokenEndpoint tokens) {
        this.tokens = tokens;
        this.http = http;
        this.guard = guard;
    }

    /** Returns whatever was answered. Redirects are not followed. */
    public HttpAnswer send(String url, String body, ContentType type, Map<String, String> headers)
            throws DeliveryFailure {
        requireAllowed(url);
        try {
            var post = new HttpPost(url);
            headers.forEach(post::setHeader);
            post.setEntity(new StringEntity(body, type));
            return http.send(post, PATIENCE);
        } catch (IOException | IllegalArgumentException e) {
            throw new DeliveryFailure(
                    "The receiver cannot be reached: "
                            + (e instanceof IOException ? e.getMessage() : "its URL is malformed"),
                    !(e instanceof IOException));
        }
    }

    /** For a receiver that explains its refusals in a few plain words, or not at all. */
    public Optional<HttpAnswer> json(String url, String body, Map<String, String> headers) throws DeliveryFailure {
        HttpAnswer answer = send(url, body, ContentType.APPLICATION_JSON, headers);
        if (!answer.isSuccess()) {
            throw DeliveryFailure.byAnswer(
                    answer,
                    answer.json().at("/error/message").asText(answer.body().length() < 100 ? answer.body() : ""));
        }
        return Optional.of(answer);
    }

    AccessToken accessToken(String url, AuthorizationGrant grant) throws DeliveryFailure, TokenEndpoint.Denied {
        requireAllowed(url);
        try {
            return tokens.ask(new TokenRequest.Builder(URI.create(url), grant).build())
                    .getTokens()
                    .getAccessToken();
        } catch (IOException e) {
            throw new DeliveryFailure("The token URL cannot be reached: " + e.getMessage(), false);
        }
    }

    private void requireAllowed(String url) throws DeliveryFailure {
        Optional<String> objection = guard.objectionToEndpoint(url);
        if (objection.isPresent()) {
            throw new DeliveryFailure(objection.get(), true);
        }
    }

    static String form(Map<String, String> fields) {
        return fields.entrySet().stream()
                .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
                .collect(Collectors.joining("&"));
    }
}
