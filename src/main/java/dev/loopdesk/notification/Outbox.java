package dev.loopdesk.notification;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.loopdesk.identity.Person;
import dev.loopdesk.notification.channel.Channel;
import dev.loopdesk.notification.channel.Content;
import dev.loopdesk.notification.channel.MailIds;
import dev.loopdesk.notification.channel.MailServer;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.ticket.Change;
import dev.loopdesk.ticket.Source;
import dev.loopdesk.ticket.Ticket;
import dev.loopdesk.ticket.TicketChanged;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Stores deliveries in the transaction that caused them. */
@Component
public class Outbox {

    private final Deliveries deliveries;
    private final Dispatcher dispatcher;
    private final Preferences preferences;
    private final Devices devices;
    private final Mutes mutes;
    private final MailServer server;
    private final MailIds ids;
    private final SecretBox secrets;
    private final ObjectMapper json;
    private final ApplicationEventPublisher events;
    private final Clock clock;

    Outbox(
            Deliveries deliveries,
            Dispatcher dispatcher,
            Preferences preferences,
            Devices devices,
            Mutes mutes,
            MailServer server,
            MailIds ids,
            SecretBox secrets,
            ObjectMapper json,
            ApplicationEventPublisher events,
            Clock clock) {
        this.deliveries = deliveries;
        this.dispatcher = dispatcher;
        this.preferences = preferences;
        this.devices = devices;
        this.mutes = mutes;
        this.server = server;
        this.ids = ids;
        this.secrets = secrets;
        this.json = json;
        this.events = events;
        this.clock = clock;
    }

    /** On each channel that the person wants it on, and under their bell. */
    public void tell(Person person, Notice notice) {
        tell(person, notice, Set.of());
    }

    /** The same, but for the channels that are known to be down. */
    public void tell(Person person, Notice notice, Set<Channel> down) {
        boolean asStaff = notice.reader() == ReaderRole.STAFF && notice.ticket() != null;
        Choices choices = preferences.of(person.id());
        List<Delivery> queued = new ArrayList<>();
        List<Channel> channels = choices.channelsFor(notice.event(), person).stream()
                .filter(channel -> !down.contains(channel))
                .toList();
        for (Channel channel : channels) {
            Instant time = choices.earliest(channel, clock.instant());
            switch (channel) {
                case EMAIL ->
                    mailAt(time, person.email(), notice, asStaff ? person.id() : null)
                            .ifPresent(queued::add);
                case PUSH ->
                    devices.tokensOf(person.id()).forEach(token -> queued.add(queue(channel, token, notice, time)));
                default ->
                    queued.add(queue(channel, requireNonNull(choices.on(channel).address()), notice, time));
            }
        }
        if (queued.isEmpty()) {
            Delivery bellOnly = store(Channel.IN_APP, notice, person.email(), null);
            bellOnly.end(Delivery.Progress.DELIVERED, null);
            queued.add(bellOnly);
        }
        queued.forEach(delivery -> delivery.belongTo(person.id(), queued.get(0)));
    }

    /** To someone without an account, unless they have unsubscribed from the ticket. */
    public void mail(String address, Notice notice) {
        mailAt(clock.instant(), address, notice, null);
    }

    /** To a subscriber, who learns nothing of the ticket behind the post. Leaving either one ends these mails. */
    public void mailSubscriber(String address, Notice notice, String postId, String ticketNumber) {
        List<String> muted = mutes.scopesOf(address);
        if (Collections.disjoint(muted, List.of(Mutes.POST + postId, ticketNumber, Mutes.BOUNCED))) {
            queueMail(address, notice, mutes.urlForTicket(address, Mutes.POST + postId), false, clock.instant());
        }
    }

    /** Whatever anyone has chosen, and with no way to unsubscribe: for what was asked for, or what an admin sends. */
    public Delivery.View send(Channel channel, String address, Notice notice) {
        return (channel == Channel.EMAIL
                        ? queueMail(address, notice, null, false, clock.instant())
                        : queue(channel, address, notice, clock.instant()))
                .summary();
    }

    /** The notice's text is the JSON to post. A subscription that is paused has no {@code time}. */
    public Delivery.View post(String url, Notice notice, @Nullable String subscriptionId, @Nullable Instant time) {
        Delivery delivery = store(Channel.WEBHOOK, notice, url, null);
        Optional.ofNullable(subscriptionId).ifPresent(delivery::serve);
        return release(delivery, time).summary();
    }

    public void reschedule(String subscriptionId, @Nullable Instant time) {
        deliveries.rescheduleFor(subscriptionId, time);
        dispatcher.wake(Channel.WEBHOOK);
    }

    Delivery release(Delivery delivery, @Nullable Instant time) {
        Channel channel = delivery.summary().channel();
        delivery.queueFor(channel == Channel.EMAIL && !server.isConfigured() ? null : time);
        dispatcher.wake(channel);
        return delivery;
    }

    /** A restart is how a mail server gets set or corrected, so whatever waits for one is tried at once. */
    @EventListener(Organization.Resumed.class)
    void releaseWaitingMail() {
        if (server.isConfigured()) {
            deliveries.releaseMail(clock.instant());
        }
    }

    /** What was withdrawn only because the ticket was deleted is owed again. */
    public void resendAfterRestore(TicketChanged event) {
        if (event.change() == Change.RESTORED) {
            deliveries
                    .findByTicketNumberAndLastError(event.ticket().number(), ReaderCheck.TICKET_DELETED)
                    .forEach(delivery -> release(delivery, clock.instant()));
        }
    }

    private Optional<Delivery> mailAt(Instant time, String address, Notice notice, @Nullable String staffId) {
        List<String> muted = mutes.scopesOf(address);
        String number = notice.ticketNumber();
        if (staffId == null && number != null && muted.contains(number)) {
            return Optional.empty();
        }
        String unsubscribe = staffId != null
                ? mutes.urlForEvent(address, notice.event())
                : number == null ? null : mutes.urlForTicket(address, number);
        Delivery delivery = queueMail(address, notice, unsubscribe, staffId != null, time);
        if (muted.contains(Mutes.BOUNCED)) {
            delivery.end(Delivery.Progress.FAILED, "An earlier mail to this address bounced.");
            events.publishEvent(new Delivery.Lost(delivery.summary(), delivery.replyId()));
        }
        return Optional.of(delivery);
    }

    private Delivery queueMail(
            String address, Notice notice, @Nullable String unsubscribeUrl, boolean forStaff, Instant time) {
        Ticket ticket = notice.ticket();
        List<String> thread = ticket == null
                ? List.of()
                : Stream.concat(
                                Stream.ofNullable(
                                        ticket.origin().source() == Source.MAIL
                                                ? ticket.origin().reference()
                                                : null),
                                Stream.of(ids.ofThread(ticket.number())))
                        .toList();
        var envelope = new Content.Envelope(
                ticket == null ? null : ticket.project().supportEmail(),
                thread,
                unsubscribeUrl,
                !notice.byHand(),
                forStaff);
        return release(store(Channel.EMAIL, notice, address, envelope), time);
    }

    private Delivery queue(Channel channel, String address, Notice notice, Instant time) {
        return release(store(channel, notice, address, null), time);
    }

    private Delivery store(Channel channel, Notice notice, String address, Content.@Nullable Envelope envelope) {
        var content = new Content(address, notice.bodyOn(channel, json), notice.url(), envelope, notice.occasion());
        return deliveries.save(
                new Delivery(channel, notice, shown(channel, address), secrets.seal(content), clock.instant()));
    }

    /** Enough to tell two secret addresses apart. */
    static String shown(Channel channel, String address) {
        String mark = Tokens.hash(address).substring(0, 6);
        return channel.postsToUrl()
                ? Text.storable(address.replaceFirst("(?s)^\\w+://(?:[^/?]*@)?([^/?]*).*", "$1"), 200) + " #" + mark
                : channel == Channel.PUSH ? "Device #" + mark : address;
    }
}
