package dev.loopdesk.ticket;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Transactions;
import java.time.Clock;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.stereotype.Service;
import org.springframework.web.multipart.MultipartFile;

/** Files that are added to, read from or taken off a ticket that exists already. */
@Service
public class Attachments {

    private final TicketAccess access;
    private final AttachmentStore store;
    private final Replies replies;
    private final Uploads uploads;
    private final FileLinks links;
    private final Timeline timeline;
    private final Transactions transactions;
    private final Clock clock;

    Attachments(
            TicketAccess access,
            AttachmentStore store,
            Replies replies,
            Uploads uploads,
            FileLinks links,
            Timeline timeline,
            Transactions transactions,
            Clock clock) {
        this.access = access;
        this.store = store;
        this.replies = replies;
        this.uploads = uploads;
        this.links = links;
        this.timeline = timeline;
        this.transactions = transactions;
        this.clock = clock;
    }

    public List<Attachment.View> list(Caller caller, String ticketId) {
        Set<String> readable = replies.on(ticketId, access.worksOn(caller, access.read(caller, ticketId))).stream()
                .map(Reply::getId)
                .collect(Collectors.toSet());
        return store.findByTicketIdOrderById(ticketId).stream()
                .filter(file -> file.replyId().map(readable::contains).orElse(true))
                .map(links::view)
                .toList();
    }

    public Attachment.View show(Caller caller, String ticketId, String id) {
        return list(caller, ticketId).stream()
                .filter(file -> file.id().equals(id))
                .findFirst()
                .orElseThrow(() -> Refused.notFound("attachment"));
    }

    /** Adds to the description, where the customer sees it. */
    public List<Attachment.View> add(Caller caller, String ticketId, List<MultipartFile> files) {
        access.read(caller, ticketId);
        return uploads.storing(
                files,
                stored -> transactions.call(() -> {
                    Ticket ticket = access.lock(caller, ticketId);
                    Cause cause = access.causeBy(caller, ticket);
                    if (cause.actor().isCustomer() && !ticket.takesCustomerReplies(clock.instant())) {
                        throw Refused.conflict("ticket_closed", "%s takes no more files.".formatted(ticket.number()));
                    }
                    stored.forEach(file -> timeline.record(ticket, cause, Change.ATTACHMENT, null, file.name()));
                    return uploads.attach(stored, ticket, null).stream()
                            .map(links::view)
                            .toList();
                }));
    }

    public void remove(Caller caller, String ticketId, String id) {
        transactions.run(() -> {
            Ticket ticket = access.lockForStaff(caller, ticketId);
            Attachment file = store.findById(id)
                    .filter(found -> found.ticketId().equals(ticketId))
                    .orElseThrow(() -> Refused.notFound("attachment"));
            store.delete(file);
            uploads.discard(file.file().key());
            timeline.record(
                    ticket, Cause.by(caller), Change.ATTACHMENT, file.file().name(), null);
        });
    }
}
