package dev.loopdesk.notification.channel;

import dev.loopdesk.platform.http.HttpAnswer;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Hands deliveries of one channel to its provider. No transaction is open meanwhile. */
public interface Sender {

    record Outgoing(
            String id,
            String subject,
            Content content,
            @Nullable String subscriptionId,
            Instant createdAt) {

        public Outgoing with(String newSubject, Content newContent) {
            return new Outgoing(id, newSubject, newContent, subscriptionId, createdAt);
        }
    }

    Channel channel();

    /** Returns the provider's answer, if it speaks HTTP. */
    Optional<HttpAnswer> send(Outgoing message, ChannelSetup setup) throws DeliveryFailure;
}
