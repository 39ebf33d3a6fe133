package dev.loopdesk.notification;

import dev.loopdesk.notification.channel.Channel;
import dev.loopdesk.notification.channel.Sender;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.paging.Finder;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import dev.loopdesk.platform.web.Page;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.EntityManager;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/**
 * A person's own notices, as far as they may read them now. One that went out on several channels counts once, and is
 * read on all of them at once.
 */
@Service
@Transactional
public class Bell implements Page.Bell {

    @Schema(name = "UnreadNotifications")
    public record Unread(
            @Schema(description = "Counting stops at 1,000") int unreadCount, Map<Channel, Long> byChannel) {}

    private static final String READ = "e.readAt is not null";
    private static final String UNREAD =
            "from Delivery e where e.accountId = ?1 and e.readAt is null and " + ReaderCheck.READABLE;

    private final Deliveries deliveries;
    private final DeliveryLog log;
    private final Clock clock;
    private final DeliveryRevisions revisions;
    private final EntityManager entities;
    private final SecretBox secrets;

    Bell(
            Deliveries deliveries,
            DeliveryLog log,
            Clock clock,
            DeliveryRevisions revisions,
            EntityManager entities,
            SecretBox secrets) {
        this.deliveries = deliveries;
        this.log = log;
        this.clock = clock;
        this.revisions = revisions;
        this.entities = entities;
        this.secrets = secrets;
    }

    public Paged<Delivery.View> list(Caller caller, DeliveryLog.Filter filter, Paging paging) {
        return page(own(caller, filter), paging);
    }

    public Paged<Delivery.View> notices(Caller caller, Paging paging) {
        return page(own(caller, DeliveryLog.Filter.NONE).where("e.noticeId = e.id"), paging);
    }

    /** The badge shows "99+", so it need not count further. */
    @Override
    public int unreadFor(Caller caller) {
        return countUnread(caller, 100);
    }

    private int countUnread(Caller caller, int most) {
        return entities.createQuery(
                        "select count(*) from (select e.id as id %s and e.noticeId = e.id order by e.createdAt desc limit %s)"
                                .formatted(UNREAD, most),
                        Long.class)
                .setParameter(1, Preferences.own(caller))
                .getSingleResult()
                .intValue();
    }

    public Unread unread(Caller caller) {
        return new Unread(
                countUnread(caller, 1000),
                entities
                        .createQuery(
                                "select e.channel %s order by e.createdAt desc limit 5000".formatted(UNREAD),
                                Channel.class)
                        .setParameter(1, caller.id())
                        .getResultList()
                        .stream()
                        .collect(Collectors.groupingBy(Function.identity(), TreeMap::new, Collectors.counting())));
    }

    public Delivery.View markRead(Caller caller, String id) {
        Delivery own = entities
                .createQuery(
                        "from Delivery e where e.id = ?1 and e.accountId = ?2 and " + ReaderCheck.READABLE,
                        Delivery.class)
                .setParameter(1, id)
                .setParameter(2, Preferences.own(caller))
                .getResultList()
                .stream()
                .findFirst()
                .orElseThrow(() -> Refused.notFound("notification"));
        deliveries.markRead(caller.id(), own.noticeId(), clock.instant());
        return views(List.of(deliveries.findById(id).orElseThrow())).get(0);
    }

    /** Marks it as read, and returns the page that it is about. */
    public String open(Caller caller, String id) {
        String number = markRead(caller, id).ticketNumber();
        String url = deliveries.findById(id).orElseThrow().content(secrets).url();
        return number != null
                ? "/tickets/" + number
                : url == null ? "/notifications" : url.replaceFirst("^https?://[^/]+", "");
    }

    public void markAllRead(Caller caller) {
        deliveries.markRead(Preferences.own(caller), null, clock.instant());
    }

    private Finder<Delivery> own(Caller caller, DeliveryLog.Filter filter) {
        return log.find(filter, READ)
                .where("e.accountId = ?", Preferences.own(caller))
                .where(ReaderCheck.READABLE);
    }

    private Paged<Delivery.View> page(Finder<Delivery> finder, Paging paging) {
        Paged<Delivery> found = finder.page(DeliveryLog.NEWEST, paging);
        return found.with(views(found.data()));
    }

    private List<Delivery.View> views(List<Delivery> shown) {
        List<Sender.Outgoing> present = revisions.present(shown);
        return IntStream.range(0, shown.size())
                .mapToObj(i -> shown.get(i)
                        .view(true)
                        .with(present.get(i).subject(), present.get(i).content().text()))
                .toList();
    }
}
