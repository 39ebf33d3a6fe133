package dev.loopdesk.inbox;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.catalog.Project;
import dev.loopdesk.catalog.Projects;
import dev.loopdesk.notification.Delivery;
import dev.loopdesk.notification.DeliveryFeedback;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.platform.database.RowLocks;
import dev.loopdesk.ticket.Customer;
import dev.loopdesk.ticket.MailIntake;
import dev.loopdesk.ticket.Ticket;
import dev.loopdesk.ticket.Tickets;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Decides what one mail is, which ticket it belongs to, and what its sender may do there. */
@Component
class MailRouter {

    private static final int MAILS_AN_HOUR = 60;
    private static final Pattern STATUS =
            Pattern.compile("(?im)^Status:\\s*(\\d\\.\\d+\\.\\d+)|\\b[45]\\d\\d[ -]#?([45]\\.\\d+\\.\\d+)");
    private static final Pattern DIAGNOSIS = Pattern.compile("(?im)^Diagnostic-Code:\\s*(?:smtp;)?(.+)");
    private static final Pattern NOT_A_FAILURE =
            Pattern.compile("(?im)^Action:\\s*(delayed|delivered|relayed|expanded)|^Subject:.*(delay|warning)");

    private final InboundMail.Store mails;
    private final Mailbox.Store mailboxes;
    private final DeliveryFeedback feedback;
    private final MailIntake mailIntake;
    private final Tickets tickets;
    private final Projects projects;
    private final RowLocks locks;
    private final Transactions transactions;
    private final SenderRoles senderRoles;

    MailRouter(
            InboundMail.Store mails,
            Mailbox.Store mailboxes,
            DeliveryFeedback feedback,
            MailIntake mailIntake,
            Tickets tickets,
            Projects projects,
            RowLocks locks,
            Transactions transactions,
            SenderRoles senderRoles) {
        this.mails = mails;
        this.mailboxes = mailboxes;
        this.feedback = feedback;
        this.mailIntake = mailIntake;
        this.tickets = tickets;
        this.projects = projects;
        this.locks = locks;
        this.transactions = transactions;
        this.senderRoles = senderRoles;
    }

    void sort(InboundMail mail, Envelope envelope, byte[] bytes) {
        Optional<String> automation = envelope.signOfAutomation().filter(sign -> !mail.isForced());
        if (automation.isPresent() && envelope.isBounce()) {
            transactions.run(
                    () -> noteBounce(mail, new String(bytes, 0, Math.min(bytes.length, Envelope.LONGEST), ISO_8859_1)));
            return;
        }
        Customer from = envelope.from()
                .orElseThrow(() -> new UnreadableMail("It has no sender's address that can be answered."));
        Optional<String> repetition = mail.isForced() ? Optional.empty() : repetitionIn(envelope, from);
        List<DeliveryFeedback.SentMail> answered = feedback.mailsNamedIn(envelope.traces());
        Ticket ticket = ticketOf(envelope, answered).orElse(null);
        if (repetition.isPresent() || (automation.isPresent() && ticket == null)) {
            transactions.run(() -> end(
                    mail,
                    InboundMail.Outcome.IGNORED,
                    repetition.or(() -> automation).orElseThrow(),
                    null,
                    null));
        } else if (automation.isPresent()) {
            transactions.run(() -> {
                mailIntake.noteAutomatic(
                        requireNonNull(ticket).getId(), parsed(mail, envelope, from, new MailContents(bytes), true));
                end(mail, InboundMail.Outcome.IGNORED, automation.get(), ticket.number(), null);
            });
        } else {
            file(mail, envelope, from, bytes, ticket, answered);
        }
    }

    /** Expects a transaction. Whoever has handled the mail meanwhile wins. */
    void end(
            InboundMail mail,
            InboundMail.Outcome outcome,
            @Nullable String reason,
            @Nullable String number,
            @Nullable String replyId) {
        locks.lock(InboundMail.class, mail.getId())
                .filter(current -> current.view().status() == InboundMail.Outcome.WAITING)
                .orElseThrow(() -> new IllegalStateException("The mail has been handled or deleted meanwhile"))
                .end(outcome, reason, number, replyId);
    }

    private void file(
            InboundMail mail,
            Envelope envelope,
            Customer from,
            byte[] bytes,
            @Nullable Ticket ticket,
            List<DeliveryFeedback.SentMail> answered) {
        Instant received = mail.view().receivedAt();
        if (!mail.isForced()
                && mails.countBySenderAndStatusAndReceivedAtBetween(
                                from.email(), InboundMail.Outcome.FILED, received.minus(Duration.ofHours(1)), received)
                        >= MAILS_AN_HOUR) {
            throw new UnreadableMail("Its sender has sent more than %d mails in an hour.".formatted(MAILS_AN_HOUR));
        }
        Project project = projects.findById(mail.view().projectId()).orElseThrow();
        if (ticket == null && !project.isActive()) {
            throw new UnreadableMail("Its project takes no new tickets.");
        }
        // A web form sends from its own address, and names the person in Reply-To.
        Customer sender = ticket == null
                ? envelope.people("Reply-To")
                        .filter(ownAddresses().negate())
                        .findFirst()
                        .orElse(from)
                : from;
        if (ownAddresses().test(sender)) {
            throw new UnreadableMail("It comes from one of this desk's own addresses.");
        }
        var contents = new MailContents(bytes);
        MailIntake.ParsedMail parsed = parsed(mail, envelope, sender, contents, ticket != null);
        MailIntake.Writer writer = MailIntake.Writer.CUSTOMER;
        if (ticket != null) {
            writer = senderRoles.of(from, ticket, answered, parsed.copies(), envelope.isForward());
            boolean isCustomer = from.email().equals(ticket.customer().email());
            if (!writer.asNote() && (writer.colleague() != null || (!isCustomer && senderRoles.isStaff(from)))) {
                Optional<String> words = MailText.forCustomer(contents, internalTextOf(ticket, parsed, writer));
                parsed = words.map(parsed::saying).orElse(parsed);
                writer = new MailIntake.Writer(writer.colleague(), words.isEmpty());
            }
        }
        mailIntake.file(parsed, project, ticket == null ? null : ticket.getId(), writer, filed -> {
            feedback.heardFrom(sender.email(), filed.ticket().number());
            end(
                    mail,
                    InboundMail.Outcome.FILED,
                    null,
                    filed.ticket().number(),
                    filed.reply() == null ? null : filed.reply().getId());
        });
    }

    private InternalText internalTextOf(Ticket ticket, MailIntake.ParsedMail parsed, MailIntake.Writer writer) {
        return new InternalText(
                feedback.staffNoticesOn(ticket.number()), mailIntake.notesBeside(parsed, writer, ticket));
    }

    /** Of several, the newest: a follow-up's mails still name those of the ticket before. */
    private Optional<Ticket> ticketOf(Envelope envelope, List<DeliveryFeedback.SentMail> answered) {
        return Stream.concat(
                        answered.stream().map(DeliveryFeedback.SentMail::ticketNumber),
                        filedUnder(envelope.references()).map(earlier -> requireNonNull(earlier.ticketNumber())))
                .distinct()
                .limit(20)
                .flatMap(number -> tickets.withNumber(number).stream())
                .filter(ticket -> !ticket.isDeleted())
                .max(Comparator.comparing(Ticket::getId));
    }

    private Optional<String> repetitionIn(Envelope envelope, Customer from) {
        String id = envelope.messageId();
        if (id != null && feedback.isOurs(id)) {
            return Optional.of("This desk sent it itself.");
        }
        return filedUnder(Stream.ofNullable(id).toList())
                .filter(earlier -> earlier.sender().equals(from.email())
                        && earlier.subject().equals(envelope.subject()))
                .findFirst()
                .map(earlier -> "It has come in before, for %s.".formatted(earlier.ticketNumber()));
    }

    private Stream<InboundMail.View> filedUnder(List<String> messageIds) {
        return mails.findByMessageIdInAndTicketNumberNotNullOrderByIdDesc(messageIds).stream()
                .map(InboundMail::view);
    }

    private void noteBounce(InboundMail mail, String report) {
        String status = STATUS.matcher(report)
                .results()
                .map(found -> requireNonNullElse(found.group(1), found.group(2)))
                .findFirst()
                .orElse("5.0.0");
        // The returned mail follows the report, and its own lines must not count.
        String ownPart = report.split("(?im)^Content-Type:\\s*(message/rfc822|text/rfc822-headers)", 2)[0];
        String reason = DIAGNOSIS
                .matcher(report)
                .results()
                .map(found -> Text.storable(found.group(1), 200))
                .findFirst()
                .orElse("status " + status);
        Optional<Delivery.View> lost = NOT_A_FAILURE.matcher(ownPart).find()
                ? Optional.empty()
                // A full mailbox or a spam filter says nothing about the address.
                : feedback.bounced(report, reason, status.matches("5\\.(0\\.0|1\\.\\d+|2\\.1|4\\.[14])"));
        end(
                mail,
                InboundMail.Outcome.IGNORED,
                lost.map(sent -> "The mail to %s bounced.".formatted(sent.recipient()))
                        .orElse("It is a delivery report."),
                lost.map(Delivery.View::ticketNumber).orElse(null),
                null);
    }

    private MailIntake.ParsedMail parsed(
            InboundMail mail, Envelope envelope, Customer sender, MailContents contents, boolean isAnswer) {
        // The only address in To is the one that the mail reached us by, whatever it is called.
        List<Customer> to = envelope.people("To").toList();
        List<String> copies = Stream.concat(
                        to.size() > 1 || isAnswer ? to.stream() : Stream.empty(), envelope.people("Cc"))
                .filter(ownAddresses().negate())
                .map(Customer::email)
                .filter(address -> !address.equals(sender.email()))
                .toList();
        return new MailIntake.ParsedMail(
                mail.getId(),
                envelope.messageId(),
                sender,
                copies,
                envelope.subject(),
                MailText.of(contents, isAnswer),
                contents.files());
    }

    private Predicate<Customer> ownAddresses() {
        Set<String> own = Stream.of(
                        Stream.of(feedback.ownAddress()),
                        projects.all().stream().map(Project::supportEmail).filter(Objects::nonNull),
                        mailboxes.findAllByOrderById().stream()
                                .map(mailbox -> Text.emailAddress(mailbox.view().username())))
                .flatMap(addresses -> addresses)
                .collect(Collectors.toSet());
        return person ->
                own.contains(person.email()) || own.contains(person.email().replaceFirst("\\+[^@+]*@", "@"));
    }
}
