package dev.loopdesk.queue;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** Cuts text into the words that search compares. PostgreSQL's own parser would keep accents and not split Chinese. */
public final class Words {

    private static final String UNSPACED = "\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsHangul}\\p{IsThai}ー";
    private static final Pattern RUN = Pattern.compile("([%1$s]+)|[\\p{L}\\p{M}\\p{N}&&[^%1$s]]+".formatted(UNSPACED));
    private static final Pattern ASCII_RUN = Pattern.compile("[a-z0-9]+");
    private static final Pattern CHUNK = Pattern.compile("[\\p{L}\\p{N}@._+\\-&&[^%s]]+".formatted(UNSPACED));
    private static final Pattern NUMBER = Pattern.compile("[a-z][a-z0-9]*-\\d+");
    private static final Pattern ADDRESS = Pattern.compile("[^@]+@[^@]+");
    private static final Pattern HYPHENATED =
            Pattern.compile("(?<![\\p{L}])\\p{L}{1,30}+(?:[\\p{Pd}'’]\\p{L}{1,30}+){1,2}+");
    private static final Pattern GROUPED_DIGITS = Pattern.compile("\\d[\\d ()./-]{5,24}\\d");
    private static final int LONGEST = 100;

    private Words() {}

    /** Addresses and ticket numbers count whole as well as in parts, and so do hyphenated words and phone numbers. */
    public static List<String> in(String text) {
        String plain = plain(text);
        // Unicode's classes are slow to match, so they get only the stretches that could hold what they look for.
        String joinable = Stream.of(plain.split(" ", -1))
                .filter(stretch -> stretch.chars().anyMatch(sign -> sign > 127 || "@-'".indexOf(sign) >= 0))
                .collect(Collectors.joining(" "));
        return Stream.of(
                        isAscii(plain)
                                ? ASCII_RUN
                                        .matcher(plain)
                                        .results()
                                        .map(MatchResult::group)
                                        .map(word -> word.substring(0, Math.min(word.length(), LONGEST)))
                                : RUN.matcher(plain).results().flatMap(run -> parts(run, true)),
                        CHUNK.matcher(joinable)
                                .results()
                                .map(chunk -> trimmed(chunk.group()))
                                .filter(Words::isWhole),
                        HYPHENATED.matcher(joinable).results().flatMap(word -> joined(word.group()).stream()),
                        GROUPED_DIGITS
                                .matcher(plain)
                                .results()
                                .map(MatchResult::group)
                                .flatMap(digits ->
                                        Stream.concat(joined(digits).stream(), endOfPhoneNumber(digits).stream())))
                .flatMap(words -> words)
                .distinct()
                .toList();
    }

    /** One tsquery for each word that was typed. A word also finds the longer ones that it begins. */
    public static List<String> queries(String typed) {
        return Pattern.compile("\\s+")
                .splitAsStream(plain(typed))
                .map(Words::trimmed)
                .map(word -> isWhole(word) && CHUNK.matcher(word).matches()
                        ? "'" + word + (NUMBER.matcher(word).matches() ? "'" : "':*")
                        : RUN.matcher(word)
                                .results()
                                .flatMap(run -> parts(run, false))
                                .map(part -> "'" + part + "':*")
                                .collect(Collectors.joining(" & ")))
                .filter(query -> !query.isEmpty())
                .distinct()
                .toList();
    }

    /** The words that a search for this text asks for. */
    static List<String> partsOf(String typed) {
        return RUN.matcher(plain(typed))
                .results()
                .flatMap(run -> parts(run, false))
                .distinct()
                .toList();
    }

    /** "Wi-Fi" as "wifi", and a number that is written in groups as its digits. */
    static Optional<String> joined(String typed) {
        return Optional.of(plain(typed))
                .filter(text -> HYPHENATED.matcher(text).matches()
                        || GROUPED_DIGITS
                                .matcher(text.replaceFirst("^[+(]+", ""))
                                .matches())
                .map(text -> text.replaceAll("[^\\p{L}\\p{N}]", ""));
    }

    /** The last eight digits, which stay the same with or without a country code. */
    static Optional<String> endOfPhoneNumber(String typed) {
        return Optional.of(typed)
                .filter(text -> text.matches("[+(]*\\d[\\d ()./-]*"))
                .map(text -> text.replaceAll("\\D", ""))
                .filter(digits -> digits.length() > 8 && digits.length() < 18)
                .map(digits -> digits.substring(digits.length() - 8));
    }

    static boolean isAddress(String word) {
        return ADDRESS.matcher(word).matches() && CHUNK.matcher(word).matches() && word.length() <= 254;
    }

    /**
     * Text without spaces is cut into overlapping pairs. Its last character is stored alone too, having no pair to
     * begin.
     */
    private static Stream<String> parts(MatchResult run, boolean toStore) {
        int[] letters = run.group().codePoints().toArray();
        if (run.group(1) == null || letters.length == 1) {
            return Stream.of(new String(letters, 0, Math.min(letters.length, LONGEST)));
        }
        return IntStream.range(0, toStore ? letters.length : letters.length - 1)
                .mapToObj(at -> new String(letters, at, Math.min(2, letters.length - at)));
    }

    private static boolean isWhole(String chunk) {
        return chunk.length() <= 254
                && (NUMBER.matcher(chunk).matches() || ADDRESS.matcher(chunk).matches());
    }

    private static String trimmed(String chunk) {
        return StringUtils.trimTrailingCharacter(chunk, '.');
    }

    private static boolean isAscii(String text) {
        return text.chars().allMatch(sign -> sign < 128);
    }

    static String plain(String text) {
        if (isAscii(text)) {
            return text.toLowerCase(Locale.ROOT);
        }
        String bare = Normalizer.normalize(text, Normalizer.Form.NFKD)
                .replaceAll("[\\u0300-\\u036F\\u0591-\\u05C7\\u064B-\\u065F\\p{Cf}]", "");
        return Normalizer.normalize(bare, Normalizer.Form.NFC)
                .toUpperCase(Locale.ROOT)
                .toLowerCase(Locale.ROOT)
                .replace('ς', 'σ')
                .replace('ø', 'o')
                .replace('ł', 'l')
                .replace('đ', 'd')
                .replace("æ", "ae")
                .replace("œ", "oe")
                .replace("ß", "ss");
    }
}
