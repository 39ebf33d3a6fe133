package dev.loopdesk.ticket;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Text;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/** Where a ticket came from, and who else was on it there. */
@Embeddable
public class Origin {

    static final int MOST_PARTICIPANTS = 20;
    private static final int LONGEST_METADATA = 16_000;
    private static final ObjectMapper JSON = new ObjectMapper();

    @Enumerated(EnumType.STRING)
    private Source source = Source.WEB;

    /** The ticket's id at its source, such as the Message-ID of its mail. */
    private @Nullable String sourceReference;

    @JdbcTypeCode(SqlTypes.JSON)
    private String metadata = "{}";

    private List<String> participants = List.of();

    @Enumerated(EnumType.STRING)
    private TextFormat descriptionFormat = TextFormat.TEXT;

    @JdbcTypeCode(SqlTypes.JSON)
    private @Nullable MailDetails mail;

    /** Of the customer's latest mail after the first. */
    private @Nullable String latestMessageId;

    /** An imported ticket is so until a person or a program does something to it. */
    private boolean asImported;

    void takeOver(FormerTicket former) {
        asImported = true;
        Map<String, JsonNode> remarks = new LinkedHashMap<>(metadata());
        former.remarks().forEach((name, text) -> remarks.put(name, TextNode.valueOf(text)));
        metadata = JSON.valueToTree(remarks).toString();
        Optional.ofNullable(former.copies())
                .ifPresent(copies -> copyIn(copies.stream()
                        .filter(address -> !address.equals(former.customer().email()))));
        former.allMessages()
                .filter(message -> message.mailId() != null
                        && !message.internal()
                        && message.author().isCustomer())
                .forEach(message -> latestMessageId = message.mailId());
    }

    /** Until somebody takes an imported ticket up, its timers tell nobody: it may still be worked on in the other desk. */
    Cause noteActivity(Cause cause) {
        asImported &= cause.actor().role() == Actor.Kind.SYSTEM;
        return asImported ? cause.quiet() : cause;
    }

    boolean isAsImported() {
        return asImported;
    }

    void cameBy(Source way, @Nullable String reference) {
        source = way;
        sourceReference = reference;
        descriptionFormat = way == Source.API || way == Source.PROJECT_API ? TextFormat.MARKDOWN : TextFormat.TEXT;
    }

    void cameByMail(MailDetails details, Customer customer) {
        cameBy(Source.MAIL, details.messageId());
        mail = details;
        copyIn(details.recipients().stream().filter(address -> !address.equals(customer.email())));
    }

    void writtenAs(TextFormat format) {
        descriptionFormat = format;
    }

    void heardBy(@Nullable String messageId) {
        latestMessageId = messageId;
    }

    void dropFoldedText() {
        mail = mail == null ? null : mail.withPassages(List.of());
    }

    public TextFormat descriptionFormat() {
        return descriptionFormat;
    }

    public @Nullable MailDetails mail() {
        return mail;
    }

    /** The ids of the customer's first mail and their latest, as far as they have written any. */
    public List<String> messageIds() {
        return Stream.of(source == Source.MAIL ? sourceReference : null, latestMessageId)
                .filter(Objects::nonNull)
                .toList();
    }

    static String checkedMetadata(FieldCheck check, Object metadata) {
        String stored = JSON.valueToTree(metadata).toString();
        check.that(stored.length() <= LONGEST_METADATA, "metadata", "Use at most 16,000 characters.");
        check.that(
                !stored.contains("\\u0000") && Text.flawIn(stored).isEmpty(),
                "metadata",
                "Remove the NUL or broken character.");
        return stored;
    }

    void describe(String json) {
        metadata = json;
    }

    void copyIn(Stream<String> addresses) {
        participants = addresses.distinct().limit(MOST_PARTICIPANTS).toList();
    }

    public Source source() {
        return source;
    }

    public @Nullable String reference() {
        return sourceReference;
    }

    /** The addresses that are in copy. They get public replies by mail, and can answer them. */
    public List<String> participants() {
        return participants;
    }

    Map<String, JsonNode> metadata() {
        try {
            return JSON.readValue(metadata, new TypeReference<>() {});
        } catch (JsonProcessingException e) {
            throw new IllegalStateException(e);
        }
    }
}
