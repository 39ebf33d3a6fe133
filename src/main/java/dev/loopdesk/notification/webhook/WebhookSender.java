package dev.loopdesk.notification.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.loopdesk.notification.channel.Channel;
import dev.loopdesk.notification.channel.ChannelSetup;
import dev.loopdesk.notification.channel.DeliveryFailure;
import dev.loopdesk.notification.channel.ProviderHttp;
import dev.loopdesk.notification.channel.Sender;
import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.platform.http.HttpAnswer;
import java.time.Clock;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/**
 * Posts JSON. A subscription's is signed by the Standard Webhooks specification, and tried again whatever the answer.
 */
@Component
record WebhookSender(
        ProviderHttp http, Subscription.Store subscriptions, SecretBox secrets, ObjectMapper json, Clock clock)
        implements Sender {

    @Override
    public Channel channel() {
        return Channel.WEBHOOK;
    }

    @Override
    public Optional<HttpAnswer> send(Outgoing message, ChannelSetup setup) throws DeliveryFailure {
        String body = message.content().text();
        if (message.subscriptionId() == null) {
            return http.json(message.content().address(), body, Map.of("X-Loopdesk-Delivery", message.id()));
        }
        Subscription subscription = subscriptions
                .findById(message.subscriptionId())
                .orElseThrow(() -> new DeliveryFailure("Its subscription has been deleted.", true));
        String id = eventIdIn(body);
        String time = String.valueOf(clock.instant().getEpochSecond());
        String signatures = subscription
                .secretsAt(clock.instant(), secrets)
                .map(key -> "v1,"
                        + Base64.getEncoder()
                                .encodeToString(Tokens.hmac(
                                        String.join(".", id, time, body).getBytes(UTF_8), key)))
                .collect(Collectors.joining(" "));
        try {
            return http.json(
                    subscription.url(secrets),
                    body,
                    Map.of("webhook-id", id, "webhook-timestamp", time, "webhook-signature", signatures));
        } catch (DeliveryFailure e) {
            throw new DeliveryFailure(
                    e.reason(),
                    e.isPermanent() && e.answer().isEmpty(),
                    e.answer().orElse(null));
        }
    }

    private String eventIdIn(String body) throws DeliveryFailure {
        try {
            return json.readTree(body).path("id").asText();
        } catch (JsonProcessingException e) {
            throw new DeliveryFailure("Its stored body is no JSON.", true);
        }
    }
}
