package dev.loopdesk.inbox;

import com.github.kagkarlsson.scheduler.task.Task;
import dev.loopdesk.contact.Contact;
import dev.loopdesk.platform.BackgroundWork;
import dev.loopdesk.platform.FaultIsolation;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.ticket.Trash;
import dev.loopdesk.ticket.Uploads;
import java.time.Clock;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Removes raw mail once it is no longer needed. Parked mail stays until an admin decides. */
@Component
class MailRetention {

    private static final Duration ON_A_TICKET = Duration.ofDays(365);
    private static final Duration IGNORED = Duration.ofDays(30);

    private final InboundMail.Store mails;
    private final Uploads uploads;
    private final Transactions transactions;
    private final Clock clock;

    MailRetention(InboundMail.Store mails, Uploads uploads, Transactions transactions, Clock clock) {
        this.mails = mails;
        this.uploads = uploads;
        this.transactions = transactions;
        this.clock = clock;
    }

    void remove(InboundMail mail) {
        mail.dropFile().ifPresent(uploads::discard);
        mails.delete(mail);
    }

    @EventListener
    void on(Trash.Purging ticket) {
        mails.findByTicketNumberOrderById(ticket.number()).forEach(this::remove);
    }

    @EventListener
    void on(Contact.Erasing contact) {
        mails.findBySender(contact.email()).forEach(this::remove);
    }

    /** The task's name is stored, and so stays narrower than its work. */
    @Bean
    Task<Void> purgeOldMail(BackgroundWork background) {
        return background.every(Duration.ofDays(1), "purge-ignored-mail", this::purgeExpired);
    }

    private void purgeExpired() {
        Set<String> failed = new HashSet<>();
        List<String> next;
        do {
            next = mails
                    .expired(clock.instant().minus(ON_A_TICKET), clock.instant().minus(IGNORED))
                    .stream()
                    .map(InboundMail::getId)
                    .filter(id -> !failed.contains(id))
                    .toList();
            for (String id : next) {
                if (!FaultIsolation.survive(
                        "Purging the mail " + id,
                        () -> transactions.run(() -> mails.findById(id).ifPresent(this::purge)))) {
                    failed.add(id);
                }
            }
        } while (!next.isEmpty());
        if (!failed.isEmpty()) {
            throw new IllegalStateException("%d mails could not be purged".formatted(failed.size()));
        }
    }

    private void purge(InboundMail mail) {
        if (mail.view().ticketNumber() == null) {
            remove(mail);
        } else {
            // Later answers find their ticket by the row.
            mail.dropFile().ifPresent(uploads::discard);
        }
    }
}
