package dev.loopdesk.notification.channel;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of a delivery that is stored encrypted, since it may hold a guest's private link or a secret URL.
 *
 * @param address in full, where the log shows only a part of it
 * @param text for a webhook, its JSON
 */
public record Content(
        String address,
        String text,
        @Nullable String url,
        @Nullable Envelope envelope,
        @Nullable Occasion occasion) {

    /** A notice's actor and extra text, kept for rendering it again when its ticket or its reply is edited. */
    public record Occasion(String actorName, String text) {}

    /**
     * What only a mail has.
     *
     * @param replyTo without the signed part, which is added when it is sent
     * @param thread the ids of the mails that it follows
     */
    public record Envelope(
            @Nullable String replyTo,
            List<String> thread,
            @Nullable String unsubscribeUrl,
            boolean automatic,
            boolean forStaff) {}

    public Content withText(String newText) {
        return new Content(address, newText, url, envelope, occasion);
    }

    /** A copy for another address. It drops the unsubscribe link, which was signed for the old one. */
    public Content mailedTo(String newAddress) {
        Envelope before = requireNonNull(envelope);
        return new Content(
                newAddress,
                text,
                url,
                new Envelope(before.replyTo(), before.thread(), null, before.automatic(), before.forStaff()),
                occasion);
    }

    /** For a channel that has a button for the link. */
    String textWithoutUrl() {
        return url == null ? text.strip() : text.replace(url, "").strip();
    }
}
