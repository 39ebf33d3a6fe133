package dev.loopdesk.ticket;

import com.fasterxml.jackson.databind.JsonNode;
import dev.loopdesk.catalog.Classification;
import dev.loopdesk.catalog.Priority;
import dev.loopdesk.catalog.Status;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A ticket of another help desk, in our terms. Null stands for what the source does not say, which stays as it is when
 * the ticket is here already.
 *
 * @param reference the same each time this ticket is imported
 * @param opening the description with its files
 * @param fieldValues checked values of custom fields, by key
 * @param remarks what has no field here
 */
public record FormerTicket(
        String reference,
        @Nullable String subject,
        @Nullable Message opening,
        Customer customer,
        Standing standing,
        Place place,
        @Nullable List<String> copies,
        Map<String, JsonNode> fieldValues,
        Times times,
        @Nullable Rating rating,
        Map<String, String> remarks,
        List<Message> messages) {

    public record Standing(
            @Nullable Status status,
            Resolution resolution,
            @Nullable Priority priority) {}

    /** Where it is filed, and with whom. */
    public record Place(
            @Nullable Classification path,
            @Nullable List<String> tags,
            @Nullable Optional<String> assigneeId,
            @Nullable Optional<String> groupId) {}

    /** Its component names are stored. */
    public record Times(
            @Nullable Instant created,
            @Nullable Instant updated,
            @Nullable Instant firstResponse,
            @Nullable Instant resolved,
            @Nullable Instant closed) {

        public static final Times NONE = new Times(null, null, null, null, null);

        /** A missing time is the nearest one that is given. */
        public Instant createdOr(Instant now) {
            return first(now, created, resolved, closed, updated);
        }

        Instant updatedOr(Instant now) {
            return notBeforeCreation(first(createdOr(now), updated, closed, resolved));
        }

        Instant resolvedOr(Instant now) {
            return notBeforeCreation(first(updatedOr(now), resolved, closed));
        }

        Instant closedOr(Instant now) {
            return notBeforeCreation(first(updatedOr(now), closed));
        }

        private Instant notBeforeCreation(Instant time) {
            return created != null && time.isBefore(created) ? created : time;
        }

        private static Instant first(Instant otherwise, @Nullable Instant... times) {
            return Stream.of(times).filter(Objects::nonNull).findFirst().orElse(otherwise);
        }
    }

    /**
     * A reply or a note.
     *
     * @param key tells it from the ticket's other messages, in every export
     * @param fileNames all that the source has, of which {@code files} have been fetched
     */
    public record Message(
            String key,
            Actor author,
            String text,
            boolean internal,
            @Nullable Instant at,
            @Nullable String mailId,
            List<String> fileNames,
            List<Uploads.Stored> files) {

        /** The text, with a line for each file that is not here. */
        String bodyWith(Set<String> attached) {
            String missing = fileNames.stream()
                    .filter(name -> !attached.contains(name))
                    .map("[File not imported: %s]"::formatted)
                    .collect(Collectors.joining("\n"));
            String body = (text + "\n\n" + missing).strip();
            return body.isEmpty() && !fileNames.isEmpty() ? "Attached: " + String.join(", ", fileNames) : body;
        }

        boolean answers() {
            return !internal && !author.isCustomer() && author.role() != Actor.Kind.SYSTEM;
        }
    }

    public static final String NO_SUBJECT = "(no subject)";

    public Stream<Message> allMessages() {
        return Stream.concat(Stream.ofNullable(opening), messages.stream());
    }
}
