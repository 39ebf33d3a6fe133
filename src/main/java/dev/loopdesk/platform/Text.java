package dev.loopdesk.platform;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Turns text as people type and paste it into the one form that is stored. */
public final class Text {

    private static final Pattern BREAKS = Pattern.compile("\\r\\n?");
    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}&&[^\\n\\t]]");
    private static final Pattern GAPS = Pattern.compile("[\\p{Cc}\\u2028\\u2029 ]+");

    private Text() {}

    /** A single line: breaks and runs of spaces become one space. */
    public static String line(String typed) {
        return trim(GAPS.matcher(canonical(typed)).replaceAll(" "));
    }

    public static String paragraphs(String typed) {
        return trim(CONTROLS.matcher(BREAKS.matcher(canonical(typed)).replaceAll("\n"))
                .replaceAll(""));
    }

    public static String emailAddress(String typed) {
        return line(typed).toLowerCase(Locale.ROOT);
    }

    /** Why PostgreSQL could not store this text as it is, if it could not. */
    public static Optional<String> flawIn(String text) {
        if (text.indexOf('\0') >= 0) {
            return Optional.of("Remove the NUL character.");
        }
        if (text.codePoints().anyMatch(c -> Character.getType(c) == Character.SURROGATE)) {
            return Optional.of("Remove the broken Unicode character.");
        }
        return Optional.empty();
    }

    /** Cleans and shortens text from another system, which cannot be sent back to be corrected. */
    public static String storable(String text, int limit) {
        return shorten(paragraphs(new String(text.getBytes(UTF_8), UTF_8)), limit);
    }

    public static int length(String text) {
        return text.codePointCount(0, text.length());
    }

    /** At most {@code limit} characters, ending in an ellipsis where something was cut. */
    public static String shorten(String text, int limit) {
        return length(text) <= limit ? text : text.substring(0, text.offsetByCodePoints(0, limit - 1)) + "…";
    }

    private static String canonical(String typed) {
        return Normalizer.normalize(typed.replace("\uFEFF", ""), Normalizer.Form.NFC);
    }

    private static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isBlank(text.charAt(start))) {
            start++;
        }
        while (end > start && isBlank(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B';
    }
}
