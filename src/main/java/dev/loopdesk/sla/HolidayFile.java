package dev.loopdesk.sla;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import biweekly.Biweekly;
import biweekly.component.VEvent;
import biweekly.util.Frequency;
import biweekly.util.ICalDate;
import biweekly.util.Recurrence;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Text;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Date;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.TimeZone;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Reads the whole-day events of an iCalendar file as {@link Holidays}. */
final class HolidayFile {

    static final int LARGEST = 1024 * 1024;

    /** How far a repeat is written out, unless it is the same date every year. */
    private static final int YEARS_AHEAD = 15;

    /** The library reads a date as midnight in this zone. */
    private static final ZoneId ZONE = ZoneId.systemDefault();

    /** In any language, Google's description of an observance goes on to say how Google Calendar can hide those. */
    private static final Pattern OBSERVANCE = Pattern.compile(
            "(?iu)^\\W*(\\w+ )?observance|not a (day off|public holiday)|^gedenktag|google.?(calendar|kalender|agenda|カレンダー)");

    private HolidayFile() {}

    static HolidayPreview read(byte[] content, LocalDate today) {
        List<HolidayPreview.Event> events = new ArrayList<>();
        Set<String> leftOut = new LinkedHashSet<>();
        int days = 0;
        // The library takes an empty rule for a yearly one.
        String text = decode(content)
                .replaceAll("\\r\\n?|\\n", "\r\n")
                .replaceAll("(?im)^RRULE(;[^:\\r]*)?:[ \\t]*\\r\\n(?![ \\t])", "");
        try {
            for (VEvent event : Biweekly.parse(text).all().stream()
                    .flatMap(calendar -> calendar.getEvents().stream())
                    .toList()) {
                String name = nameOf(event).isEmpty() ? "Unnamed" : nameOf(event);
                Optional<String> objection = objectionTo(event);
                List<String> lines = objection.isPresent()
                        ? List.of()
                        : linesOf(event, today)
                                .distinct()
                                .limit(Holidays.MOST + 1)
                                .toList();
                days += lines.size();
                if (days > Holidays.MOST) {
                    throw refused("This file holds more than 3,000 days.");
                }
                if (lines.isEmpty()) {
                    leftOut.add(name + ": " + objection.orElse("it was before last year"));
                } else {
                    events.add(new HolidayPreview.Event(name, lines, !isObservance(event)));
                }
            }
        } catch (IllegalArgumentException e) {
            throw refused("This calendar has a repeat that cannot be read.");
        }
        if (events.isEmpty()) {
            throw refused("This is no .ics file, or it has no whole-day events from last year on.");
        }
        return new HolidayPreview(events, List.copyOf(leftOut));
    }

    private static Optional<String> objectionTo(VEvent event) {
        ICalDate start =
                event.getDateStart() == null ? null : event.getDateStart().getValue();
        var outlook = event.getExperimentalProperty("X-MICROSOFT-CDO-ALLDAYEVENT");
        if (event.getStatus() != null && event.getStatus().isCancelled()) {
            return Optional.of("it is cancelled");
        }
        if (start == null
                || (start.getRawComponents() != null
                        && start.getRawComponents().getDate() != dayOf(start).getDayOfMonth())) {
            return Optional.of("it has no date that can be read");
        }
        return start.hasTime() && (outlook == null || !"TRUE".equalsIgnoreCase(outlook.getValue()))
                ? Optional.of("it lasts only part of a day")
                : Optional.empty();
    }

    private static boolean isObservance(VEvent event) {
        Stream<String> categories = event.getCategories().stream().flatMap(list -> list.getValues().stream());
        return Stream.concat(
                        categories,
                        Stream.ofNullable(event.getDescription())
                                .map(description -> String.valueOf(description.getValue())))
                .anyMatch(OBSERVANCE.asPredicate());
    }

    private static String nameOf(VEvent event) {
        return event.getSummary() == null
                ? ""
                : Text.line(Text.storable(requireNonNullElse(event.getSummary().getValue(), ""), 100));
    }

    private static Stream<String> linesOf(VEvent event, LocalDate today) {
        LocalDate first = dayOf(event.getDateStart().getValue());
        int days = (int) Math.min(366, Math.max(1, lengthOf(event, first)));
        String name = (" " + nameOf(event)).stripTrailing();
        Recurrence rule = event.getRecurrenceRule() == null
                ? null
                : event.getRecurrenceRule().getValue();
        Set<LocalDate> skipped = event.getExceptionDates().stream()
                .flatMap(dates -> dates.getValues().stream())
                .map(HolidayFile::dayOf)
                .collect(Collectors.toSet());
        List<LocalDate> further = event.getRecurrenceDates().stream()
                .flatMap(dates -> dates.getDates().stream())
                .map(HolidayFile::dayOf)
                .toList();
        if (rule != null
                && skipped.isEmpty()
                && further.isEmpty()
                && !first.isAfter(today.plusYears(1))
                && isSameDateEveryYear(rule, first)) {
            return first.datesUntil(first.plusDays(days)).map(day -> MonthDay.from(day) + name);
        }
        return Stream.concat(rule == null ? Stream.of(first) : repeats(rule, first, today), further.stream())
                .filter(day -> !skipped.contains(day))
                .flatMap(day -> day.datesUntil(day.plusDays(days)))
                .filter(day -> day.getYear() >= today.getYear() - 1)
                .map(day -> day + name);
    }

    private static long lengthOf(VEvent event, LocalDate first) {
        if (event.getDateEnd() != null && event.getDateEnd().getValue() != null) {
            return ChronoUnit.DAYS.between(first, dayOf(event.getDateEnd().getValue()));
        }
        return event.getDuration() == null || event.getDuration().getValue() == null
                ? 1
                : TimeUnit.MILLISECONDS.toDays(event.getDuration().getValue().toMillis());
    }

    private static boolean isSameDateEveryYear(Recurrence rule, LocalDate first) {
        boolean endless =
                rule.getCount() == null && rule.getUntil() == null && requireNonNullElse(rule.getInterval(), 1) == 1;
        return endless
                && rule.getFrequency() == Frequency.YEARLY
                && Stream.of(rule.getByDay(), rule.getByYearDay(), rule.getByWeekNo(), rule.getBySetPos())
                        .allMatch(List::isEmpty)
                && List.of(first.getMonthValue()).containsAll(rule.getByMonth())
                && List.of(first.getDayOfMonth()).containsAll(rule.getByMonthDay());
    }

    private static Stream<LocalDate> repeats(Recurrence rule, LocalDate first, LocalDate today) {
        Iterator<Date> dates = rule.getDateIterator(
                new ICalDate(Date.from(first.atStartOfDay(ZONE).toInstant()), false), TimeZone.getTimeZone(ZONE));
        return StreamSupport.stream(Spliterators.spliteratorUnknownSize(dates, Spliterator.ORDERED), false)
                .limit(10_000)
                .map(date -> LocalDate.ofInstant(date.toInstant(), ZONE))
                .takeWhile(day -> day.getYear() <= today.getYear() + YEARS_AHEAD);
    }

    /** The date as it is written, whatever zone it names. */
    private static LocalDate dayOf(ICalDate date) {
        var written = date.getRawComponents();
        return written == null
                ? LocalDate.ofInstant(date.toInstant(), ZONE)
                : LocalDate.of(written.getYear(), 1, 1)
                        .plusMonths(written.getMonth() - 1)
                        .plusDays(written.getDate() - 1);
    }

    /** Falls back to windows-1252 instead of refusing the file, since a wrong charset can only garble names. */
    private static String decode(byte[] content) {
        boolean wide = content.length > 1 && (content[0] & 0xFE) == 0xFE;
        String text = new String(content, wide ? StandardCharsets.UTF_16 : UTF_8);
        return (text.indexOf('\uFFFD') < 0 ? text : new String(content, Charset.forName("windows-1252")))
                .replace("\uFEFF", "")
                .strip();
    }

    private static Refused refused(String problem) {
        return Refused.invalid("file", problem);
    }
}
