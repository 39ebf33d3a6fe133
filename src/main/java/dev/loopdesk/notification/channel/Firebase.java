package dev.loopdesk.notification.channel;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.oauth2.sdk.JWTBearerGrant;
import com.nimbusds.oauth2.sdk.token.AccessToken;
import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.platform.http.HttpAnswer;
import dev.loopdesk.platform.http.TokenEndpoint;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hc.core5.http.ContentType;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;

/** Firebase Cloud Messaging's HTTP v1 API. */
@Component
public class Firebase implements Sender {

    /** Published when Firebase says that it no longer knows a device. */
    public record Unregistered(String deviceToken) {}

    private record Access(String token, Instant until) {}

    private static final String SCOPE = "https://www.googleapis.com/auth/firebase.messaging";

    /** At four bytes a character, this keeps a message with its title and link below Firebase's 4,096 bytes. */
    private static final int LONGEST_TEXT = 500;

    private final Map<String, Access> accessByKey = new ConcurrentHashMap<>();

    private final ProviderHttp http;
    private final SecretBox secrets;
    private final ApplicationEventPublisher events;
    private final Clock clock;

    Firebase(ProviderHttp http, SecretBox secrets, ApplicationEventPublisher events, Clock clock) {
        this.http = http;
        this.secrets = secrets;
        this.events = events;
        this.clock = clock;
    }

    @Override
    public Channel channel() {
        return Channel.PUSH;
    }

    @Override
    public Optional<HttpAnswer> send(Outgoing message, ChannelSetup setup) throws DeliveryFailure {
        String file = setup.secret(secrets).orElseThrow(() -> new DeliveryFailure("Firebase is not set up.", true));
        ServiceAccount account = ServiceAccount.read(file);
        Content content = message.content();
        ObjectNode body = JsonNodeFactory.instance.objectNode();
        ObjectNode push = body.putObject("message").put("token", content.address());
        push.putObject("notification")
                .put("title", Text.shorten(message.subject(), 150))
                .put("body", Text.shorten(content.textWithoutUrl(), LONGEST_TEXT));
        push.putObject("data").put("id", message.id()).put("url", requireNonNullElse(content.url(), ""));
        HttpAnswer answer = http.send(
                "%s/v1/projects/%s/messages:send".formatted(setup.view().baseUrl(), account.projectId()),
                body.toString(),
                ContentType.APPLICATION_JSON,
                Map.of(HttpHeaders.AUTHORIZATION, "Bearer " + accessToken(Tokens.hash(file), account)));
        if (answer.isSuccess()) {
            return Optional.of(answer);
        }
        String code = answer.json().at("/error/details").findPath("errorCode").asText();
        if (answer.status() == 401 && code.isEmpty()) {
            accessByKey.remove(Tokens.hash(file));
            throw new DeliveryFailure("Firebase no longer takes its access token.", false, answer);
        }
        if (code.equals("UNREGISTERED")) {
            events.publishEvent(new Unregistered(content.address()));
        }
        DeliveryFailure failure = DeliveryFailure.byAnswer(
                answer, code + " " + answer.json().at("/error/message").asText());
        // Firebase asks for a minute after a 429, also where it sends no Retry-After.
        throw answer.status() == 429 ? failure.pausingFor(Duration.ofMinutes(1)) : failure;
    }

    private String accessToken(String keyHash, ServiceAccount account) throws DeliveryFailure {
        Access known = accessByKey.get(keyHash);
        if (known != null && clock.instant().isBefore(known.until())) {
            return known.token();
        }
        try {
            AccessToken granted =
                    http.accessToken(account.tokenUri(), new JWTBearerGrant(account.assertion(SCOPE, clock.instant())));
            accessByKey.put(
                    keyHash, new Access(granted.getValue(), clock.instant().plusSeconds(granted.getLifetime() - 60)));
            return granted.getValue();
        } catch (TokenEndpoint.Denied e) {
            throw DeliveryFailure.byAnswer(e.answer(), "Google gave no access token: " + e.getMessage());
        } catch (JOSEException | IllegalArgumentException e) {
            throw new DeliveryFailure("The service account's key cannot sign.", true);
        }
    }
}
