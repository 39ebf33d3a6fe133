package dev.loopdesk.sla;

import dev.loopdesk.platform.LocalizedInput;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Text;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.MonthDay;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A holiday is one line: a date, or --MM-DD for every year, and then its name if it has one. */
final class Holidays {

    static final int MOST = 3000;

    private static final String FIELD = "holidays";

    private Holidays() {}

    /** Sorted, with ISO dates, and each day once. */
    static List<String> tidy(Stream<String> typed) {
        SortedMap<String, String> names = new TreeMap<>();
        typed.map(Text::line).filter(line -> !line.isEmpty()).forEach(line -> {
            String[] parts = line.split(" ", 2);
            names.putIfAbsent(day(parts[0]), parts.length == 1 ? "" : " " + Text.storable(parts[1], 100));
            if (names.size() > MOST) {
                throw Refused.invalid(FIELD, "A calendar takes at most 3,000 holidays.");
            }
        });
        return names.entrySet().stream()
                .map(holiday -> holiday.getKey() + holiday.getValue())
                .toList();
    }

    static Predicate<LocalDate> among(List<String> tidy) {
        Set<String> days = tidy.stream().map(line -> line.split(" ", 2)[0]).collect(Collectors.toSet());
        return date -> days.contains(date.toString())
                || days.contains(MonthDay.from(date).toString());
    }

    private static String day(String typed) {
        try {
            return typed.startsWith("--")
                    ? MonthDay.parse(typed).toString()
                    : LocalizedInput.date(FIELD, typed).toString();
        } catch (DateTimeException | Refused e) {
            throw Refused.invalid(
                    FIELD,
                    "'%s' is no certain date. Start each line with one such as 2027-01-31, or --12-25 for every year."
                            .formatted(Text.storable(typed, 30)));
        }
    }
}
