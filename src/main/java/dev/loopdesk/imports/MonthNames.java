package dev.loopdesk.imports;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Months in the languages that an export may be written in. */
final class MonthNames {

    /** Where two languages use one word for different months, the earlier language wins. */
    private static final List<String> LANGUAGES = List.of(
            "en", "de", "de-AT", "es", "fr", "pt", "it", "nl", "da", "nb", "sv", "fi", "is", "et", "pl", "cs", "sk",
            "hu", "ro", "tr", "ru", "uk");

    private static final Map<String, Month> BY_NAME = all();

    private MonthNames() {}

    static Optional<Month> of(String name) {
        return Optional.ofNullable(BY_NAME.get(bare(name)));
    }

    private static Map<String, Month> all() {
        Map<String, Month> names = new HashMap<>(
                Map.of("sep", Month.SEPTEMBER, "sept", Month.SEPTEMBER, "mrz", Month.MARCH, "mar", Month.MARCH));
        for (String language : LANGUAGES) {
            for (TextStyle style :
                    List.of(TextStyle.FULL, TextStyle.SHORT, TextStyle.FULL_STANDALONE, TextStyle.SHORT_STANDALONE)) {
                Stream.of(Month.values())
                        .forEach(month -> names.putIfAbsent(
                                bare(month.getDisplayName(style, Locale.forLanguageTag(language))), month));
            }
        }
        return Map.copyOf(names);
    }

    private static String bare(String name) {
        return Field.plain(name).replace(".", "");
    }
}
