package dev.loopdesk.inbox;

import dev.loopdesk.platform.QuoteStripper;
import dev.loopdesk.platform.SecretLinks;
import dev.loopdesk.platform.Text;
import dev.loopdesk.ticket.MailAttachment;
import dev.loopdesk.ticket.NewTicket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** What of a mail becomes the text of a ticket, a reply or a note. */
final class MailText {

    private static final int SEARCHED_BYTES = 512 * 1024;

    private MailText() {}

    static String of(MailContents contents, boolean isAnswer) {
        return storable(QuoteStripper.fold(whole(contents), isAnswer), contents.forwarded());
    }

    /**
     * An answer from staff that goes on to the customer, up to where a notice to staff begins. Empty if the rest still holds
     * something internal, or if the writer's words can only be below the notice.
     */
    static Optional<String> forCustomer(MailContents contents, InternalText internal) {
        String unquoted = QuoteStripper.withoutQuotes(whole(contents));
        List<String> lines = unquoted.lines().toList();
        OptionalInt notice = internal.firstNoticeIn(lines);
        String words = notice.isPresent() ? QuoteStripper.before(lines, notice.getAsInt()) : unquoted;
        // Every notice has an unsubscribe link, so an attached mail that has none is the writer's own choice.
        String forwarded = SecretLinks.areIn(contents.forwarded()) ? "" : contents.forwarded();
        if ((notice.isPresent() && words.isBlank())
                || internal.isIn(words + "\n\n" + forwarded)
                || contents.files().stream().map(MailText::readable).anyMatch(SecretLinks::unsubscribeLinkIsIn)) {
            return Optional.empty();
        }
        return Optional.of(storable(QuoteStripper.withoutSignature(words), forwarded));
    }

    /** Enough to find a link in a notice that was saved as text, as a page, or in the UTF-16 of Outlook's .msg. */
    private static String readable(MailAttachment file) {
        byte[] bytes = file.content().getByteArray();
        return new String(bytes, 0, Math.min(bytes.length, SEARCHED_BYTES), StandardCharsets.ISO_8859_1)
                .replace("\0", "");
    }

    private static String whole(MailContents contents) {
        return Text.storable(contents.text(), 10 * NewTicket.TEXT_LIMIT);
    }

    private static String storable(String words, String forwarded) {
        String text = Text.storable(words + "\n\n" + forwarded, NewTicket.TEXT_LIMIT);
        return text.isEmpty() ? "(no text)" : text;
    }
}
