package dev.loopdesk.inbox;

import dev.loopdesk.platform.QuoteStripper;
import dev.loopdesk.platform.SecretLinks;
import dev.loopdesk.platform.Text;
import dev.loopdesk.ticket.NewTicket;
import java.util.List;

/** What of a mail becomes the text of a ticket, a reply or a note. */
final class MailText {

    private static final int SHORTEST_TELLTALE = 8;

    private MailText() {}

    static String of(MailContents contents, boolean isAnswer) {
        return storable(QuoteStripper.fold(whole(contents), isAnswer), contents.forwarded());
    }

    /** An answer from staff that goes on to the customer, without the notices that it answers, however it quotes them. */
    static String forCustomer(MailContents contents, List<String> notices) {
        String words = QuoteStripper.ownWords(whole(contents));
        for (String notice : notices) {
            String firstLine = notice.lines().findFirst().orElse("").strip();
            int quoted = firstLine.length() < SHORTEST_TELLTALE ? -1 : words.indexOf(firstLine);
            words = quoted < 0 ? words : words.substring(0, quoted);
        }
        // Every notice has an unsubscribe link, so an attached mail that has none is the writer's own choice.
        return storable(words, SecretLinks.areIn(contents.forwarded()) ? "" : contents.forwarded());
    }

    private static String whole(MailContents contents) {
        return Text.storable(contents.text(), 10 * NewTicket.TEXT_LIMIT);
    }

    private static String storable(String words, String forwarded) {
        String text = Text.storable(words + "\n\n" + forwarded, NewTicket.TEXT_LIMIT);
        return text.isEmpty() ? "(no text)" : text;
    }
}
