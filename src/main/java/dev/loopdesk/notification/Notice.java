package dev.loopdesk.notification;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.loopdesk.notification.channel.Channel;
import dev.loopdesk.notification.channel.Content;
import dev.loopdesk.ticket.Ticket;
import org.jspecify.annotations.Nullable;

/**
 * A rendered notification that has no recipient yet.
 *
 * @param quotedId the reply or the post whose text it carries
 * @param byHand whether it carries a reply that staff wrote to its reader, which is then not marked as automatic
 */
public record Notice(
        String event,
        Templates.Rendered text,
        @Nullable String url,
        ReaderRole reader,
        @Nullable Ticket ticket,
        @Nullable String quotedId,
        boolean byHand,
        Content.@Nullable Occasion occasion) {

    record WebhookBody(
            String event,
            String subject,
            String body,
            @Nullable String ticketNumber,
            @Nullable String url) {}

    /** A notice that is about no ticket. */
    public static Notice of(String event, Templates.Rendered text, @Nullable String url, ReaderRole reader) {
        return new Notice(event, text, url, reader, null, null, false, null);
    }

    public static Notice aboutPost(String event, Templates.Rendered text, String url, String postId) {
        return new Notice(event, text, url, ReaderRole.FOLLOWER, null, postId, false, null);
    }

    public static Notice forProgram(
            String event, String subject, String json, @Nullable Ticket ticket, @Nullable String replyId) {
        return new Notice(
                event,
                new Templates.Rendered(subject, json),
                null,
                ReaderRole.PROGRAM,
                ticket,
                ticket == null ? null : replyId,
                false,
                null);
    }

    @Nullable
    String ticketNumber() {
        return ticket == null ? null : ticket.number();
    }

    /** A person's own webhook gets their notices as JSON. */
    String bodyOn(Channel channel, ObjectMapper json) {
        return channel != Channel.WEBHOOK || reader == ReaderRole.PROGRAM
                ? text.body()
                : json.valueToTree(new WebhookBody(event, text.subject(), text.body(), ticketNumber(), url))
                        .toString();
    }
}
