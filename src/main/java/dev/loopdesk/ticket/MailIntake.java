package dev.loopdesk.ticket;

import dev.loopdesk.catalog.Priority;
import dev.loopdesk.catalog.Project;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.Transactions;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** What mail does to tickets. The caller has worked out which ticket a mail belongs to, and what its sender may do. */
@Service
public class MailIntake {

    public record Letter(
            String id,
            @Nullable String messageId,
            Customer sender,
            List<String> copies,
            String subject,
            String text,
            List<MailAttachment> files) {

        public Letter saying(String words) {
            return new Letter(id, messageId, sender, copies, subject, words, files);
        }
    }

    /**
     * {@code colleague} is a member of staff who has answered a mail that was sent to them. Anyone else writes as a
     * guest.
     */
    public record Writer(@Nullable Caller colleague, boolean asNote) {

        public static final Writer CUSTOMER = new Writer(null, false);
    }

    /** Without a reply if the mail opened the ticket. */
    public record Filed(Ticket ticket, @Nullable Reply reply) {}

    private final Tickets tickets;
    private final TicketAccess access;
    private final Intake intake;
    private final Conversation conversation;
    private final Replies replies;
    private final Uploads uploads;
    private final Timeline timeline;
    private final Transactions transactions;
    private final Clock clock;

    MailIntake(
            Tickets tickets,
            TicketAccess access,
            Intake intake,
            Conversation conversation,
            Replies replies,
            Uploads uploads,
            Timeline timeline,
            Transactions transactions,
            Clock clock) {
        this.tickets = tickets;
        this.access = access;
        this.intake = intake;
        this.conversation = conversation;
        this.replies = replies;
        this.uploads = uploads;
        this.timeline = timeline;
        this.transactions = transactions;
        this.clock = clock;
    }

    /** Adds a reply, or opens a ticket. {@code recorded} runs in the same transaction. Call it outside any. */
    public void file(
            Letter letter, Project project, @Nullable String ticketId, Writer writer, Consumer<Filed> recorded) {
        uploads.storingAsTheyAre(
                letter.files(),
                stored -> transactions.call(() -> {
                    Ticket known = ticketId == null ? null : tickets.lock(ticketId);
                    Filed filed;
                    Caller colleague = writer.colleague();
                    if (known != null && colleague != null && access.worksOn(colleague, known)) {
                        filed = reply(
                                access.lockForStaff(colleague, known.getId()),
                                Cause.by(colleague),
                                letter,
                                writer.asNote(),
                                stored);
                    } else if (known != null && (writer.asNote() || colleague != null)) {
                        filed = reply(known, Cause.by(guest(letter.sender())), letter, true, stored);
                    } else {
                        filed = Optional.ofNullable(known)
                                .flatMap(ticket -> stillOpen(ticket, letter))
                                .map(ticket -> replyAsCustomer(ticket, letter, stored))
                                .orElseGet(() -> open(
                                        letter,
                                        known != null && known.project().isActive() ? known.project() : project,
                                        known,
                                        stored));
                    }
                    recorded.accept(filed);
                    return filed;
                }));
    }

    /** Records an automatic mail on the timeline only, so it changes no state and is mailed to nobody. */
    @Transactional(propagation = Propagation.MANDATORY)
    public void noteAutomatic(String ticketId, Letter letter) {
        Ticket ticket = tickets.lock(ticketId);
        Cause cause = Cause.by(new Actor(null, letter.sender().name(), Actor.Kind.GUEST));
        timeline.record(
                ticket, cause, Change.AUTOMATIC_MAIL, null, letter.subject(), Text.shorten(letter.text(), 4000));
    }

    /** The texts of the ticket's notes, but for the writer's own mail that became a note and is now sent again as a reply. */
    public List<String> notesBeside(Letter letter, Writer writer, Ticket ticket) {
        Caller colleague = writer.colleague();
        return replies.on(ticket.getId(), true).stream()
                .filter(Reply::isInternal)
                .filter(note -> !(colleague != null
                        && Objects.equals(colleague.id(), note.author().id())
                        && note.view().byMail()
                        && letter.text().startsWith(note.body())))
                .map(Reply::body)
                .toList();
    }

    /** A null address takes the mark off. Returns the reply, if it still exists. */
    @Transactional(propagation = Propagation.MANDATORY)
    public Optional<Reply> markUndelivered(String replyId, @Nullable String address) {
        Optional<Reply> reply = replies.findById(replyId);
        reply.ifPresent(found -> found.markUndelivered(address));
        return reply;
    }

    public void setParticipants(Caller caller, String ticketId, List<String> typed) {
        var check = new FieldCheck();
        List<String> addresses = typed.stream()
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

    /** The ticket, or the follow-up that an earlier answer to it has opened. */
    private Optional<Ticket> stillOpen(Ticket ticket, Letter letter) {
        return Stream.concat(
                        Stream.of(ticket),
                        tickets.followUpIdsOf(ticket).stream()
                                .map(tickets::lock)
                                .filter(followUp -> followUp.customer()
                                        .email()
                                        .equals(letter.sender().email())))
                .filter(candidate -> !candidate.isDeleted() && candidate.takesCustomerReplies(clock.instant()))
                .findFirst();
    }

    /**
     * Someone who was merely forwarded a mail can add to the ticket, but can put nobody in copy, themselves included.
     */
    private Filed replyAsCustomer(Ticket ticket, Letter letter, List<Uploads.Stored> stored) {
        Customer sender = letter.sender();
        boolean isCustomer = sender.email().equals(ticket.customer().email());
        Cause cause = Cause.by(isCustomer ? Actor.guestOf(ticket) : guest(sender));
        if (isCustomer || ticket.origin().participants().contains(sender.email())) {
            copyIn(ticket, cause, Stream.concat(ticket.origin().participants().stream(), letter.copies().stream()));
        }
        return reply(ticket, cause, letter, false, stored);
    }

    private Filed reply(Ticket ticket, Cause cause, Letter letter, boolean asNote, List<Uploads.Stored> stored) {
        List<String> readers = Stream.concat(Stream.of(letter.sender().email()), letter.copies().stream())
                .toList();
        Reply reply =
                conversation.add(ticket, cause.readBy(readers), letter.text(), asNote, Reply.BY_MAIL + letter.id());
        uploads.attach(stored, ticket, reply);
        return new Filed(ticket, reply);
    }

    /** Anyone can write any From line, so the ticket counts as anonymous. */
    private Filed open(Letter letter, Project project, @Nullable Ticket follows, List<Uploads.Stored> stored) {
        Customer sender = letter.sender();
        var request = new Ticket.Request(
                project,
                new Filing(),
                Priority.MEDIUM,
                letter.subject(),
                letter.text(),
                sender,
                true,
                follows == null ? null : follows.number(),
                null);
        return new Filed(
                intake.accept(request, stored, new Actor(null, sender.name(), Actor.Kind.GUEST), origin -> {
                    origin.cameBy(Source.MAIL, letter.messageId());
                    origin.copyIn(letter.copies().stream());
                }),
                null);
    }

    private void copyIn(Ticket ticket, Cause cause, Stream<String> addresses) {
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

    private static Actor guest(Customer sender) {
        return new Actor(
                null,
                sender.name().equals(sender.email())
                        ? sender.email()
                        : "%s <%s>".formatted(sender.name(), sender.email()),
                Actor.Kind.GUEST);
    }
}
