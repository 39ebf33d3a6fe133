package dev.loopdesk.attention;

import static java.util.Objects.requireNonNullElse;

import com.github.kagkarlsson.scheduler.task.Task;
import dev.loopdesk.identity.People;
import dev.loopdesk.identity.Person;
import dev.loopdesk.notification.Notice;
import dev.loopdesk.notification.Outbox;
import dev.loopdesk.notification.ReaderRole;
import dev.loopdesk.notification.Templates;
import dev.loopdesk.notification.channel.Channel;
import dev.loopdesk.notification.channel.ChannelSetups;
import dev.loopdesk.platform.BackgroundWork;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.Transactions;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Tells admins of each trouble once: under the bell, and on their channels that are not among the troubles. */
@Component
class AttentionAlerts {

    record Alert(String title, String summary, String url) {}

    private static final Logger LOG = LoggerFactory.getLogger(AttentionAlerts.class);
    private static final String EVENT = "needs_attention";

    private final Attention attention;
    private final People people;
    private final Templates templates;
    private final Outbox outbox;
    private final ChannelSetups setups;
    private final JdbcClient database;
    private final Transactions transactions;
    private final Site site;
    private final Clock clock;

    AttentionAlerts(
            Attention attention,
            People people,
            Templates templates,
            Outbox outbox,
            ChannelSetups setups,
            JdbcClient database,
            Transactions transactions,
            Site site,
            Clock clock) {
        this.attention = attention;
        this.people = people;
        this.templates = templates;
        this.outbox = outbox;
        this.setups = setups;
        this.database = database;
        this.transactions = transactions;
        this.site = site;
        this.clock = clock;
    }

    @Bean
    Task<Void> attentionWatch(BackgroundWork background) {
        return background.every(Duration.ofSeconds(15), "watch-attention", () -> transactions.run(this::look));
    }

    private void look() {
        List<AttentionItem> troubles = attention.troubles();
        database.sql("delete from attention_item where organization_id = ? and kind || subject_id <> all(?)")
                .param(Organization.currentId())
                .param(troubles.stream()
                        .map(trouble -> trouble.kind().name() + trouble.subjectId())
                        .toArray(String[]::new))
                .update();
        Set<Channel> down = troubles.stream()
                .flatMap(trouble -> trouble.brokenChannel().stream())
                .collect(Collectors.toSet());
        troubles.stream().filter(trouble -> !trouble.told()).forEach(trouble -> note(trouble, down));
        if (!down.contains(Channel.EMAIL)) {
            troubles.stream().filter(AttentionItem::mailOwed).forEach(this::mailLate);
        }
    }

    private void note(AttentionItem trouble, Set<Channel> down) {
        Instant now = clock.instant();
        Instant firstSeen = requireNonNullElse(trouble.firstSeenAt(), now);
        Optional<Duration> patience = trouble.kind().patience();
        boolean due =
                patience.filter(span -> !now.isBefore(firstSeen.plus(span))).isPresent();
        database.sql(
                        "insert into attention_item values (?, ?, ?, ?, ?, ?) on conflict (organization_id, kind, subject_id) do update set told = excluded.told, mail_owed = excluded.mail_owed")
                .params(
                        Organization.currentId(),
                        trouble.kind().name(),
                        trouble.subjectId(),
                        firstSeen.atOffset(ZoneOffset.UTC),
                        due || patience.isEmpty(),
                        due && down.contains(Channel.EMAIL))
                .update();
        if (due) {
            tell(trouble, down);
        }
    }

    private void tell(AttentionItem trouble, Set<Channel> down) {
        String url = site.url(trouble.path());
        LOG.warn("Needs attention: {}. See {}", trouble.kind().label(), url);
        outbox.tell(admins(), noticeOf(trouble), down);
        if (down.contains(Channel.EMAIL)) {
            // We cannot know who is in a room, so it gets no cause, which may name a customer's address.
            Templates.Rendered brief = templates.renderShipped(
                    EVENT, new Alert(trouble.kind().label(), "An admin finds the cause here:", url));
            setups.rooms()
                    .forEach((channel, room) ->
                            outbox.send(channel, room, Notice.of(EVENT, brief, url, ReaderRole.ROOM)));
        }
    }

    private void mailLate(AttentionItem trouble) {
        database.sql(
                        "update attention_item set mail_owed = false where organization_id = ? and kind = ? and subject_id = ?")
                .params(Organization.currentId(), trouble.kind().name(), trouble.subjectId())
                .update();
        Notice notice = noticeOf(trouble);
        admins().forEach(admin -> outbox.mailLate(admin, notice));
    }

    private Notice noticeOf(AttentionItem trouble) {
        String url = site.url(trouble.path());
        return Notice.of(
                EVENT,
                templates.renderShipped(EVENT, new Alert(trouble.title(), trouble.summary(), url)),
                url,
                ReaderRole.ADMIN);
    }

    private List<Person> admins() {
        return people.staff().stream()
                .filter(person -> person.role().includes(Role.ADMIN))
                .toList();
    }
}
