package dev.loopdesk.inbox;

import dev.loopdesk.platform.SecretLinks;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Knows a ticket's notes and its notices to staff in another text, by their letters alone, so however they are wrapped. */
record InternalText(List<String> notices, List<String> notes) {

    private static final Pattern NO_LETTER = Pattern.compile("[^\\p{L}\\p{N}]++");
    private static final int OPENING = 80;
    private static final int SHORTEST = 8;

    /** A shorter note could be part of anyone's sentence, so it counts only as a line of its own. */
    private static final int SHORTEST_WITHIN_A_LINE = 25;

    /** The line on which the first notice begins. */
    OptionalInt firstNoticeIn(List<String> lines) {
        // From its link on, the HTML part of a notice reads differently.
        List<String> openings = openingsOf(
                notices.stream().map(notice -> notice.split("https?://", 2)[0]).toList());
        List<String> letters = lines.stream().map(InternalText::lettersOf).toList();
        String all = String.join("", letters);
        int[] starts = new int[letters.size() + 1];
        for (int at = 0; at < letters.size(); at++) {
            starts[at + 1] = starts[at] + letters.get(at).length();
        }
        return IntStream.range(0, letters.size())
                .filter(at -> !letters.get(at).isEmpty()
                        && openings.stream().anyMatch(opening -> all.startsWith(opening, starts[at])))
                .findFirst();
    }

    /** Every notice has an unsubscribe link, which gives away those of other tickets too. */
    boolean isIn(String text) {
        String all = lettersOf(text);
        List<String> lines = text.lines().map(InternalText::lettersOf).toList();
        return SecretLinks.unsubscribeLinkIsIn(text)
                || openingsOf(notes).stream()
                        .anyMatch(note ->
                                note.length() < SHORTEST_WITHIN_A_LINE ? lines.contains(note) : all.contains(note));
    }

    private static List<String> openingsOf(List<String> texts) {
        return texts.stream()
                .map(InternalText::lettersOf)
                .filter(letters -> letters.length() >= SHORTEST)
                .map(letters -> letters.substring(0, Math.min(letters.length(), OPENING)))
                .distinct()
                .toList();
    }

    private static String lettersOf(String text) {
        return NO_LETTER.matcher(text).replaceAll("");
    }
}
