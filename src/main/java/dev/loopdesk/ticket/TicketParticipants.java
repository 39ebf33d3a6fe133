package dev.loopdesk.ticket;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.Transactions;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Changes who is in copy on a ticket. */
@Service
public class TicketParticipants {

    private final TicketAccess access;
    private final Timeline timeline;
    private final Transactions transactions;

    TicketParticipants(TicketAccess access, Timeline timeline, Transactions transactions) {
        this.access = access;
        this.timeline = timeline;
        this.transactions = transactions;
    }

    public void set(Caller caller, String ticketId, @Nullable List<String> typed) {
        var check = new FieldCheck();
        check.that(typed != null, "participants", "This is required. An empty list takes everyone out of copy.");
        List<String> addresses = Stream.ofNullable(typed)
                .flatMap(List::stream)
                .map(Text::line)
                .flatMap(Pattern.compile("[,; ]")::splitAsStream)
                .filter(entry -> !entry.isEmpty())
                .map(entry -> check.emailAddress("participants", entry))
                .distinct()
                .toList();
        check.that(
                addresses.size() <= Origin.MOST_PARTICIPANTS,
                "participants",
                "Give at most %d.".formatted(Origin.MOST_PARTICIPANTS));
        transactions.run(() -> {
            Ticket ticket = access.lockForStaff(caller, ticketId);
            check.done();
            copyIn(ticket, Cause.by(caller), addresses.stream());
        });
    }

    void copyIn(Ticket ticket, Cause cause, Stream<String> addresses) {
        List<String> before = ticket.origin().participants();
        ticket.origin()
                .copyIn(addresses.filter(
                        address -> !address.equals(ticket.customer().email())));
        List<String> after = ticket.origin().participants();
        if (!after.equals(before)) {
            timeline.record(
                    ticket,
                    cause,
                    Change.PARTICIPANTS,
                    before.isEmpty() ? null : String.join(", ", before),
                    after.isEmpty() ? null : String.join(", ", after));
        }
    }
}
