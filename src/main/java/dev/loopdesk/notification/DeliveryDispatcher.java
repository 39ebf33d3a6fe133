package dev.loopdesk.notification;

import static java.util.Objects.requireNonNull;

import dev.loopdesk.notification.channel.Channel;
import dev.loopdesk.notification.channel.Sender;
import dev.loopdesk.platform.Leases;
import dev.loopdesk.platform.Workers;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Component;

/** Runs the workers that send due deliveries. Each channel has its own threads. */
@Component
class DeliveryDispatcher {

    private static final int THREADS = 3;

    private final Map<Channel, Workers.Pool> pools = new EnumMap<>(Channel.class);

    DeliveryDispatcher(Leases leases, DeliveryAttempts attempts, List<Sender> senders) {
        for (Sender sender : senders) {
            Channel channel = sender.channel();
            // One at a time for each recipient, which keeps their order, and keeps a dead receiver to one thread.
            var table = new Leases.Table(
                    "delivery", "channel = '%s'".formatted(channel.name()), "due_at", "taken = true", "recipient");
            pools.put(channel, leases.serve("send-" + channel.key(), THREADS, table, id -> attempts.make(sender, id)));
        }
    }

    void wake(Channel channel) {
        requireNonNull(pools.get(channel)).wakeAfterCommit();
    }
}
