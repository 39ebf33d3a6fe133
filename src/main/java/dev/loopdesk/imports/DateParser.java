package dev.loopdesk.imports;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.imports.Plan.DateOrder;
import dev.loopdesk.platform.LocalizedInput;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Text;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a date with or without a time, as exports and spreadsheets spell them. */
record DateParser(ZoneId zone, @Nullable DateOrder order) {

    private static final Pattern TIME = Pattern.compile(
            "(?i)(.+?),?(?: at |[ T]+)(\\d{1,2})[:.](\\d{2})(?:[:.](\\d{2})(?:[.,]\\d+)?)? ?(?:([ap])\\.? ?m\\.?)? ?(Z|UTC|GMT|(?:UTC|GMT)?[+-]\\d{2}:?(?:\\d{2})?)?");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?(\\d{4}|\\d{2})");
    private static final Pattern WEEKDAY = Pattern.compile("(?i)^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? ");
    private static final Pattern NONE =
            Pattern.compile("|[01]([.,]0+)?|(1899|1900|0000)[-/.].*|\\d\\d?[-/.]\\d\\d?[-/.](1899|1900).*");
    private static final Pattern HALF_DAY_FIRST = Pattern.compile("(午前|午後|上午|下午|오전|오후) ?([\\d:]+)$");
    private static final Pattern DAY_AND_MONTH = Pattern.compile(
            "(\\d{1,2})(?:\\.? |[-/.])(?:de )?(\\p{L}+|\\d{1,2}(?=月))月?\\.?[-/ ](?:de )?(\\d{2}|\\d{4})");
    private static final LocalDateTime SPREADSHEET_ZERO =
            LocalDate.of(1899, 12, 30).atStartOfDay();

    /** The day and month orders that fit this date. Empty if its spelling does not depend on the order. */
    static Optional<Set<DateOrder>> ordersFor(String cell) {
        Matcher date = YEAR_LAST.matcher(LocalizedInput.plain(cell));
        if (!date.lookingAt() || NONE.matcher(cell).matches() || date.group(1).equals(date.group(3))) {
            return Optional.empty();
        }
        boolean dayFirst = date.group(2).equals(".") || Integer.parseInt(date.group(1)) > 12;
        return Optional.of(
                dayFirst
                        ? Set.of(DateOrder.DAY_FIRST)
                        : Integer.parseInt(date.group(3)) > 12
                                ? Set.of(DateOrder.MONTH_FIRST)
                                : Set.of(DateOrder.values()));
    }

    /** Empty for an empty cell, and for what a spreadsheet or a database makes of one. */
    Optional<Instant> read(String field, String cell) {
        String plain = cell.isEmpty() ? cell : LocalizedInput.plain(cell);
        if (NONE.matcher(plain).matches()) {
            return Optional.empty();
        }
        try {
            Instant moment = parse(
                    field,
                    HALF_DAY_FIRST
                            .matcher(WEEKDAY.matcher(plain).replaceFirst(""))
                            .replaceFirst(time -> time.group(2) + (time.group(1).matches("午前|上午|오전") ? " am" : " pm")));
            if (moment.getEpochSecond() > 0 && moment.atZone(zone).getYear() < 2200) {
                return Optional.of(moment);
            }
        } catch (DateTimeException | Refused unreadable) {
            // Refused below, with the value.
        }
        throw Refused.invalid(
                field,
                "'%s' is no date that can be read%s. Write it as 2027-01-31 14:30."
                        .formatted(
                                Text.storable(cell, 60),
                                order == null
                                        ? ""
                                        : " with the " + order.label().toLowerCase(Locale.ROOT)));
    }

    private Instant parse(String field, String text) {
        if (text.matches("\\d{5}([.,]\\d{1,20})?")) {
            return SPREADSHEET_ZERO
                    .plusSeconds(Math.round(Double.parseDouble(text.replace(',', '.')) * 86_400))
                    .atZone(zone)
                    .toInstant();
        }
        if (text.matches("\\d{10}(\\d{3})?")) {
            return Instant.ofEpochSecond(Long.parseLong(text.substring(0, 10)));
        }
        Matcher parts = TIME.matcher(text);
        if (!parts.matches()) {
            return date(field, text).atStartOfDay(zone).toInstant();
        }
        int hour = Integer.parseInt(parts.group(2));
        LocalTime time = LocalTime.of(
                parts.group(5) == null ? hour : hour % 12 + (parts.group(5).equalsIgnoreCase("p") ? 12 : 0),
                Integer.parseInt(parts.group(3)),
                Integer.parseInt(requireNonNullElse(parts.group(4), "0")));
        return date(field, parts.group(1))
                .atTime(time)
                .atZone(parts.group(6) == null ? zone : ZoneId.of(parts.group(6).toUpperCase(Locale.ROOT)))
                .toInstant();
    }

    private LocalDate date(String field, String text) {
        Matcher date = YEAR_LAST.matcher(text);
        if (date.matches()) {
            boolean monthFirst = order == DateOrder.MONTH_FIRST;
            return LocalDate.of(
                    Integer.parseInt(inFull(date.group(4))),
                    Integer.parseInt(date.group(monthFirst ? 1 : 3)),
                    Integer.parseInt(date.group(monthFirst ? 3 : 1)));
        }
        Matcher named = DAY_AND_MONTH.matcher(text);
        if (named.matches()) {
            Month month = named.group(2).matches("\\d+")
                    ? Month.of(Integer.parseInt(named.group(2)))
                    : MonthNames.of(named.group(2)).orElseThrow(() -> new DateTimeException("No month"));
            return LocalDate.of(Integer.parseInt(inFull(named.group(3))), month, Integer.parseInt(named.group(1)));
        }
        return LocalizedInput.date(field, text.replaceFirst("^(\\d{4})(\\d{2})(\\d{2})$", "$1-$2-$3"));
    }

    private static String inFull(String year) {
        return year.length() == 4 ? year : (year.compareTo("70") < 0 ? "20" : "19") + year;
    }
}
