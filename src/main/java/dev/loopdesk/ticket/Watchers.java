package dev.loopdesk.ticket;

import dev.loopdesk.identity.People;
import dev.loopdesk.identity.Person;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Transactions;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.util.StringUtils;

/** Staff who want to hear about a ticket that may not be theirs. */
@Service
public class Watchers {

    @Schema(name = "WatcherInput")
    public record Input(
            @Schema(description = "The caller if left out") @Nullable
            String userId) {}

    private final TicketAccess access;
    private final TicketEdits edits;
    private final People people;
    private final Timeline timeline;
    private final Transactions transactions;

    Watchers(TicketAccess access, TicketEdits edits, People people, Timeline timeline, Transactions transactions) {
        this.access = access;
        this.edits = edits;
        this.people = people;
        this.timeline = timeline;
        this.transactions = transactions;
    }

    public void add(Caller caller, String ticketId, Input input) {
        String id = StringUtils.hasText(input.userId()) ? input.userId() : caller.id();
        transactions.run(() -> {
            Ticket ticket = access.lockForStaff(caller, ticketId);
            if (!edits.mayHold(id, ticket)) {
                throw Refused.invalid("user_id", "Only staff who may open the ticket can watch it.");
            }
            if (!ticket.watcherIds().contains(id)) {
                ticket.watchedBy(Stream.concat(ticket.watcherIds().stream(), Stream.of(id)));
                timeline.record(ticket, Cause.by(caller), Change.WATCHER, null, nameOf(id));
            }
        });
    }

    public void remove(Caller caller, String ticketId, String userId) {
        transactions.run(() -> {
            Ticket ticket = access.lockForStaff(caller, ticketId);
            if (ticket.watcherIds().contains(userId)) {
                ticket.watchedBy(ticket.watcherIds().stream().filter(id -> !id.equals(userId)));
                timeline.record(ticket, Cause.by(caller), Change.WATCHER, nameOf(userId), null);
            }
        });
    }

    private String nameOf(String accountId) {
        return people.withId(accountId).map(Person::name).orElse("a deleted user");
    }
}
