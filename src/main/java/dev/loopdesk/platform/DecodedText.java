package dev.loopdesk.platform;

import java.util.Arrays;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Text with its escapes decoded, which maps each character back to its position in the original. */
final class DecodedText {

    private final String text;
    private final int[] starts;
    private final int[] ends;

    DecodedText(String original) {
        this(
                original,
                IntStream.range(0, original.length()).toArray(),
                IntStream.rangeClosed(1, original.length()).toArray());
    }

    private DecodedText(String text, int[] starts, int[] ends) {
        this.text = text;
        this.starts = starts;
        this.ends = ends;
    }

    /** Replaces each match of {@code escape}. The replacement must be no longer than the match. */
    DecodedText decode(Pattern escape, Function<MatchResult, String> meaning) {
        var decoded = new StringBuilder();
        int[] newStarts = new int[text.length()];
        int[] newEnds = new int[text.length()];
        Matcher found = escape.matcher(text);
        int done = 0;
        while (true) {
            boolean more = found.find();
            int plainEnd = more ? found.start() : text.length();
            System.arraycopy(starts, done, newStarts, decoded.length(), plainEnd - done);
            System.arraycopy(ends, done, newEnds, decoded.length(), plainEnd - done);
            decoded.append(text, done, plainEnd);
            if (!more) {
                return new DecodedText(decoded.toString(), newStarts, newEnds);
            }
            int from = decoded.length();
            decoded.append(meaning.apply(found));
            Arrays.fill(newStarts, from, decoded.length(), starts[found.start()]);
            Arrays.fill(newEnds, from, decoded.length(), ends[found.end() - 1]);
            done = found.end();
        }
    }

    String text() {
        return text;
    }

    int originalStart(MatchResult match) {
        return starts[match.start()];
    }

    int originalEnd(MatchResult match) {
        return originalEnd(match.end());
    }

    int originalEnd(int end) {
        return ends[end - 1];
    }
}
