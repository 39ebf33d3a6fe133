package dev.loopdesk.imports;

import dev.loopdesk.ticket.Actor;
import dev.loopdesk.ticket.FormerTicket;
import dev.loopdesk.ticket.Rating;
import dev.loopdesk.ticket.Uploads;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A ticket in the words of the help desk that it comes from. Null stands for what that source does not say at all, and
 * an empty text for a value that it says is missing. The component names are stored.
 *
 * @param fields all else that has a value, by the name that an admin knows it by
 * @param unfetched the names of files that belong to no message, and cannot be fetched
 */
public record SourceTicket(
        String number,
        @Nullable String subject,
        @Nullable Message opening,
        Party requester,
        Labels labels,
        @Nullable List<String> tags,
        @Nullable List<String> copies,
        Map<String, String> fields,
        FormerTicket.Times times,
        @Nullable Rating rating,
        List<Message> messages,
        List<String> unfetched,
        List<String> warnings) {

    public record Party(String name, String email, String phone, String company) {

        public static final Party NOBODY = named("", "");

        public static Party named(String name, String email) {
            return new Party(name, email, "", "");
        }

        /** How the mapping names an agent. */
        String label() {
            return name.isEmpty() || email.isEmpty() ? name + email : "%s <%s>".formatted(name, email);
        }
    }

    /** {@code stateHint} is what the source says of the status, such as Jira's status category. */
    public record Labels(
            @Nullable String status,
            String stateHint,
            String resolution,
            @Nullable String priority,
            @Nullable Party agent,
            @Nullable String group,
            @Nullable String category) {}

    /** {@code role} is GUEST for a customer, STAFF or SYSTEM. */
    public record Message(
            String id,
            Party author,
            Actor.Kind role,
            String text,
            boolean internal,
            @Nullable Instant at,
            @Nullable String mailId,
            List<File> files) {

        public static Message describing(String text, List<File> files) {
            return new Message("", Party.NOBODY, Actor.Kind.GUEST, text, false, null, null, files);
        }

        public Message asOpening() {
            return new Message("", author, role, text, false, at, mailId, files);
        }

        Message with(List<File> others) {
            return new Message(id, author, role, text, internal, at, mailId, others);
        }
    }

    /** Until it has been fetched, it has only a URL. After that it is {@code stored}, or has a {@code problem}. */
    public record File(
            String name,
            String url,
            Uploads.@Nullable Stored stored,
            @Nullable String problem) {

        public static File at(String name, String url) {
            return new File(name, url, null, null);
        }
    }

    Stream<Message> allMessages() {
        return Stream.concat(Stream.ofNullable(opening), messages.stream());
    }

    /** A copy in which each file has been replaced. */
    SourceTicket withFiles(BiFunction<Message, File, File> change) {
        UnaryOperator<Message> changed = message -> message.with(message.files().stream()
                .map(file -> change.apply(message, file))
                .toList());
        return new SourceTicket(
                number,
                subject,
                opening == null ? null : changed.apply(opening),
                requester,
                labels,
                tags,
                copies,
                fields,
                times,
                rating,
                messages.stream().map(changed).toList(),
                unfetched,
                warnings);
    }

    Tally tally() {
        int notes = (int) messages.stream().filter(Message::internal).count();
        return new Tally(
                1,
                messages.size() - notes,
                notes,
                unfetched.size()
                        + allMessages()
                                .mapToInt(message -> message.files().size())
                                .sum());
    }
}
