package dev.loopdesk.inbox;

import static java.util.Objects.requireNonNull;

import dev.loopdesk.inbox.mime.Envelope;
import dev.loopdesk.notification.DeliveryFeedback;
import dev.loopdesk.ticket.ImportedMessages;
import dev.loopdesk.ticket.MessageActions;
import dev.loopdesk.ticket.Replies;
import dev.loopdesk.ticket.Reply;
import dev.loopdesk.ticket.Ticket;
import dev.loopdesk.ticket.Tickets;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Finds the ticket that a mail answers, and knows a mail that has been here before. */
@Component
class TicketMatcher {

    private static final int MOST_CANDIDATES = 20;

    private final InboundMail.Store mails;
    private final DeliveryFeedback feedback;
    private final Tickets tickets;
    private final Replies replies;
    private final ImportedMessages imported;

    TicketMatcher(
            InboundMail.Store mails,
            DeliveryFeedback feedback,
            Tickets tickets,
            Replies replies,
            ImportedMessages imported) {
        this.imported = imported;
        this.mails = mails;
        this.feedback = feedback;
        this.tickets = tickets;
        this.replies = replies;
    }

    /**
     * The closest trace counts: the mail that it answers directly, then our own mails, then any other that it names. A
     * mail to several projects belongs in each to that project's ticket.
     */
    Optional<Ticket> ticketOf(
            Envelope mail, List<DeliveryFeedback.SentMail> answered, String projectId, boolean toSeveralProjects) {
        List<String> references = mail.references();
        List<List<Ticket>> traces = Stream.of(
                        numbersOf(references.subList(
                                0, mail.has("In-Reply-To", ".*<.+>.*") ? Math.min(1, references.size()) : 0)),
                        answered.stream().map(DeliveryFeedback.SentMail::ticketNumber),
                        numbersOf(references))
                .map(numbers -> numbers.distinct()
                        .limit(MOST_CANDIDATES)
                        .flatMap(number -> tickets.withNumber(number).stream())
                        .filter(ticket -> !ticket.isDeleted())
                        // A follow-up's mails still name those of the ticket before.
                        .sorted(Comparator.comparing(Ticket::getId).reversed())
                        .toList())
                .toList();
        return traces.stream()
                .flatMap(List::stream)
                .filter(ticket -> toSeveralProjects && ticket.project().getId().equals(projectId))
                .findFirst()
                .or(() -> traces.stream().flatMap(List::stream).findFirst());
    }

    /** Why the mail is no news, if it is not. A second copy is news to another project. */
    Optional<String> repetitionIn(Envelope mail, InboundMail.View present, @Nullable Ticket ticket) {
        if (mail.ownIds().anyMatch(feedback::isOurs)) {
            return Optional.of("This desk sent it itself.");
        }
        return copiesOf(mail, present)
                .filter(earlier -> earlier.projectId().equals(present.projectId())
                        || (ticket != null
                                && (ticket.number().equals(earlier.ticketNumber())
                                        || !ticket.project().getId().equals(present.projectId()))))
                .findFirst()
                .map(earlier -> "It has come in before, for %s.".formatted(earlier.ticketNumber()));
    }

    /** The copies of the mail that are on a ticket already. */
    Stream<InboundMail.View> copiesOf(Envelope mail, InboundMail.View present) {
        return filedUnder(Stream.ofNullable(mail.messageId()).toList())
                .map(InboundMail::view)
                .filter(earlier -> earlier.sender().equals(present.sender())
                        && earlier.subject().equals(present.subject()));
    }

    /** Whether the latest mail that it follows became a note. */
    boolean followsANote(Envelope mail) {
        return filedUnder(mail.references())
                .findFirst()
                .map(InboundMail::replyId)
                .flatMap(replies::findById)
                .map(Reply::isInternal)
                .or(() -> imported.mailsAmong(mail.references()).stream()
                        .findFirst()
                        .map(ImportedMessages.FormerMail::internal))
                .orElse(false);
    }

    private Stream<String> numbersOf(List<String> messageIds) {
        return Stream.concat(
                filedUnder(messageIds)
                        .map(earlier -> requireNonNull(earlier.view().ticketNumber())),
                imported.mailsAmong(messageIds).stream().map(ImportedMessages.FormerMail::ticketNumber));
    }

    private Stream<InboundMail> filedUnder(List<String> messageIds) {
        return messageIds.isEmpty()
                ? Stream.empty()
                : mails.findByMessageIdInAndTicketNumberNotNullOrderByIdDesc(messageIds).stream();
    }

    /** Answers to a mail that was split off belong to its new ticket. */
    @EventListener
    void on(MessageActions.SplitOff split) {
        mails.findByTicketNumberOrderById(split.from().number()).stream()
                .filter(mail -> split.replyId().equals(mail.replyId()))
                .forEach(mail ->
                        mail.end(InboundMail.Outcome.FILED, null, split.to().number(), null));
    }
}
