package dev.loopdesk.notification.webhook;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.loopdesk.notification.Delivery;
import dev.loopdesk.notification.DeliveryLog;
import dev.loopdesk.notification.Notice;
import dev.loopdesk.notification.Outbox;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.audit.Audited;
import dev.loopdesk.platform.database.ConfigurationCache;
import dev.loopdesk.platform.http.AddressGuard;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import dev.loopdesk.ticket.Ticket;
import dev.loopdesk.ticket.TicketEvent;
import dev.loopdesk.ticket.Tickets;
import io.swagger.v3.oas.annotations.media.Schema;
import java.net.URI;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
@Transactional
public class Subscriptions {

    /** In a change, fields left out stay as they are. */
    @Schema(name = "WebhookInput")
    public record Input(
            @Nullable String name,
            @Nullable String url,

            @Schema(description = "Names of events, or * for all but notes") @Nullable
            List<String> events,

            @Schema(description = "While false, deliveries wait. Also read as enabled") @Nullable
            Boolean active,

            @Schema(
                    description =
                            "whsec_ and a key in Base64, or any other text, which is then the key itself. A new webhook gets one if it is left out")
            @Nullable
            String secret) {

        Optional<String> ownSecret() {
            return Optional.ofNullable(secret).map(String::strip).filter(given -> !given.isEmpty());
        }
    }

    @Schema(name = "WebhookSample")
    public record Sample(
            @Schema(example = "ticket.created") @Nullable String event) {}

    private static final int MOST = 50;

    private final Subscription.Store store;
    private final Outbox outbox;
    private final DeliveryLog log;
    private final Tickets tickets;
    private final AddressGuard guard;
    private final SecretBox secrets;
    private final ObjectMapper json;
    private final Site site;
    private final Clock clock;
    private final ConfigurationCache cache;

    Subscriptions(
            Subscription.Store store,
            Outbox outbox,
            DeliveryLog log,
            Tickets tickets,
            AddressGuard guard,
            SecretBox secrets,
            ObjectMapper json,
            Site site,
            Clock clock,
            ConfigurationCache cache) {
        this.store = store;
        this.outbox = outbox;
        this.log = log;
        this.tickets = tickets;
        this.guard = guard;
        this.secrets = secrets;
        this.json = json;
        this.site = site;
        this.clock = clock;
        this.cache = cache;
    }

    public List<Subscription.View> list(Caller caller) {
        caller.require(Role.ADMIN);
        return store.all().stream()
                .map(subscription -> subscription.view(secrets, null))
                .toList();
    }

    public Subscription.View show(Caller caller, String id) {
        return find(caller, id).view(secrets, null);
    }

    public Paged<Delivery.View> deliveries(Caller caller, String id, Paging paging) {
        return log.list(
                caller, new DeliveryLog.Filter(null, null, find(caller, id).getId()), paging);
    }

    @Audited("webhook.added")
    public Subscription.View add(Caller caller, Input input) {
        var check = new FieldCheck();
        check.that(list(caller).size() < MOST, "url", "There are %d webhooks already.".formatted(MOST));
        Subscription subscription = apply(check, new Subscription(clock.instant()), input);
        String secret = input.ownSecret().orElseGet(Subscription::newSecret);
        subscription.signWith(secret, clock.instant(), secrets);
        return store.save(subscription).view(secrets, secret);
    }

    @Audited("webhook.changed")
    public Subscription.View change(Caller caller, String id, Input input) {
        boolean wasActive = show(caller, id).active();
        Subscription.View after =
                apply(new FieldCheck(), find(caller, id), input).view(secrets, null);
        if (after.active() != wasActive) {
            outbox.reschedule(id, after.active() ? clock.instant() : null);
        }
        return after;
    }

    @Audited("webhook.rotated")
    public Subscription.View rotate(Caller caller, String id) {
        Subscription subscription = find(caller, id);
        String secret = Subscription.newSecret();
        subscription.signWith(secret, clock.instant(), secrets);
        return subscription.view(secrets, secret);
    }

    /** Its deliveries stay in the log, and those that were waiting fail. */
    @Audited("webhook.deleted")
    public void delete(Caller caller, String id) {
        store.delete(find(caller, id));
        outbox.reschedule(id, clock.instant());
    }

    public Delivery.View sendSample(Caller caller, String id, Sample sample) {
        Subscription.View subscription = show(caller, id);
        TicketEvent.Type type = TicketEvent.Type.withKey(
                        requireNonNullElse(sample.event(), TicketEvent.Type.CREATED.key()))
                .orElseThrow(() -> Refused.invalid("event", "There is no such event."));
        return post(subscription, TicketEvent.sample(type, site, clock.instant()), null);
    }

    public void queue(TicketEvent event) {
        cache.rows(Subscription.class, "order by id").stream()
                .map(subscription -> subscription.view(secrets, null))
                .filter(subscription -> event.event().isAmong(subscription.events()))
                .forEach(subscription ->
                        post(subscription, event, tickets.get(event.ticket().id())));
    }

    private Delivery.View post(Subscription.View subscription, TicketEvent event, @Nullable Ticket ticket) {
        var notice = Notice.forProgram(
                event.event().key(),
                "[%s] %s".formatted(event.ticket().number(), event.event().key()),
                json.valueToTree(event).toString(),
                ticket,
                event.data().replyId());
        return outbox.post(
                subscription.url(),
                notice,
                subscription.id(),
                subscription.active() || event.test() ? clock.instant() : null);
    }

    private Subscription apply(FieldCheck check, Subscription subscription, Input input) {
        Subscription.View before = subscription.view(secrets, null);
        String url = check.line("url", requireNonNullElse(input.url(), before.url()), 2000);
        guard.objectionToEndpoint(url).ifPresent(objection -> check.that(false, "url", objection));
        String name = check.optionalLine("name", requireNonNullElse(input.name(), before.name()), 100);
        List<String> events = requireNonNullElse(input.events(), before.events()).stream()
                .map(typed -> TicketEvent.Type.withKey(typed)
                        .map(TicketEvent.Type::key)
                        .orElse(typed.strip()))
                .distinct()
                .toList();
        check.that(!events.isEmpty(), "events", "Choose at least one.");
        events.forEach(event -> check.that(
                event.equals(TicketEvent.Type.ALL)
                        || TicketEvent.Type.withKey(event).isPresent(),
                "events",
                "There is no event '%s'.".formatted(Text.shorten(event, 40))));
        input.ownSecret().ifPresent(secret -> {
            check.that(secret.length() <= 500, "secret", "Use at most 500 characters.");
            check.that(Subscription.keyIn(secret).isPresent(), "secret", "After whsec_ comes the key in Base64.");
        });
        check.done();
        input.ownSecret().ifPresent(secret -> subscription.signWith(secret, clock.instant(), secrets));
        subscription.change(
                requireNonNullElse(
                        name, URI.create(url.replaceFirst("\\?.*", "")).getHost()),
                secrets.seal(url),
                events,
                requireNonNullElse(input.active(), before.active()));
        return subscription;
    }

    private Subscription find(Caller caller, String id) {
        caller.require(Role.ADMIN);
        return store.findById(id).orElseThrow(() -> Refused.notFound("webhook"));
    }
}
