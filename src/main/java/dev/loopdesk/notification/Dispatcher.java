package dev.loopdesk.notification;

import static java.util.Objects.requireNonNull;

import dev.loopdesk.notification.channel.Channel;
import dev.loopdesk.notification.channel.Sender;
import dev.loopdesk.platform.Leases;
import dev.loopdesk.platform.Organizations;
import dev.loopdesk.platform.Workers;
import java.time.Clock;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Takes the deliveries that are due. Each channel has its own threads. A worker takes a delivery as {@link Leases} describes.
 */
@Component
class Dispatcher {

    record Taken(String id, String organizationId, String recipient) {}

    private static final int THREADS = 3;

    private static final String TAKE = """
            update delivery set due_at = :until, taken = true where id = (
                select id from delivery where channel = :channel and due_at <= :now and recipient <> all(:busy)
                order by due_at limit 1 for update skip locked)
            returning id, organization_id, recipient""";

    private final Map<Channel, Workers.Crew> crews = new EnumMap<>(Channel.class);

    private final Deliveries deliveries;
    private final Organizations organizations;
    private final JdbcClient database;
    private final Clock clock;
    private final DeliveryAttempts attempts;

    Dispatcher(
            Deliveries deliveries,
            Organizations organizations,
            JdbcClient database,
            Clock clock,
            DeliveryAttempts attempts) {
        this.deliveries = deliveries;
        this.organizations = organizations;
        this.database = database;
        this.clock = clock;
        this.attempts = attempts;
    }

    @Autowired
    void hire(Workers workers, List<Sender> senders) {
        for (Sender sender : senders) {
            Set<String> busy = new HashSet<>();
            crews.put(
                    sender.channel(),
                    workers.hire("send-" + sender.channel().key(), THREADS, () -> sendNext(sender, busy)));
        }
    }

    void wake(Channel channel) {
        requireNonNull(crews.get(channel)).wakeAfterCommit();
    }

    /** One at a time for each recipient, which keeps their order, and keeps a dead receiver to one thread. */
    private boolean sendNext(Sender sender, Set<String> busy) {
        Taken taken;
        synchronized (busy) {
            taken = database.sql(TAKE)
                    .param("channel", sender.channel().name())
                    .param("now", at(clock.instant()))
                    .param("until", at(clock.instant().plus(Leases.LENGTH)))
                    .param("busy", busy.toArray(String[]::new))
                    .query(Taken.class)
                    .optional()
                    .orElse(null);
            if (taken == null) {
                return false;
            }
            busy.add(taken.recipient());
        }
        try {
            wake(sender.channel());
            organizations
                    .get(taken.organizationId())
                    .run(() -> deliveries.findById(taken.id()).ifPresent(delivery -> attempts.make(sender, delivery)));
            return true;
        } finally {
            synchronized (busy) {
                busy.remove(taken.recipient());
            }
        }
    }

    private static OffsetDateTime at(Instant time) {
        return time.atOffset(ZoneOffset.UTC);
    }
}
