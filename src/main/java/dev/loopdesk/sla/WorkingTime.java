package dev.loopdesk.sla;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Counts time that passes during opening hours. A moment counts if the local wall clock then shows an open time. */
public record WorkingTime(ZoneId zone, Map<DayOfWeek, List<Span>> week, Predicate<LocalDate> isHoliday) {

    /** From and to a minute of the day; the end is not included, and may be 1440. */
    public record Span(int from, int to) {}

    public static final WorkingTime ALWAYS = new WorkingTime(
            ZoneOffset.UTC,
            Stream.of(DayOfWeek.values()).collect(Collectors.toMap(day -> day, day -> List.of(new Span(0, 1440)))),
            day -> false);

    /** A deadline further off than this is put here, so that a calendar of holidays alone cannot loop for ever. */
    private static final Duration HORIZON = Duration.ofDays(20 * 365);

    private record Stretch(Instant from, Instant to) {}

    public Duration between(Instant start, Instant end) {
        return open(start, end)
                .map(stretch -> Duration.between(stretch.from, stretch.to))
                .reduce(Duration.ZERO, Duration::plus);
    }

    /** The earliest moment at which this much working time has passed. */
    public Instant after(Instant start, Duration work) {
        Duration left = work;
        Instant last = start.plus(HORIZON);
        for (Instant day = start; day.isBefore(last) && !left.isZero(); day = endOfDay(day)) {
            for (Stretch stretch : openOn(day, last).toList()) {
                Duration length = Duration.between(stretch.from, stretch.to);
                if (length.compareTo(left) >= 0) {
                    return stretch.from.plus(left);
                }
                left = left.minus(length);
            }
        }
        return left.isZero() ? start : last;
    }

    private Stream<Stretch> open(Instant start, Instant end) {
        return Stream.iterate(start, day -> day.isBefore(end), this::endOfDay).flatMap(day -> openOn(day, end));
    }

    private Stream<Stretch> openOn(Instant from, Instant limit) {
        OffsetDateTime local = from.atZone(zone).toOffsetDateTime();
        Instant midnight = local.truncatedTo(ChronoUnit.DAYS).toInstant();
        Instant to = Collections.min(List.of(endOfDay(from), limit));
        return week.getOrDefault(local.getDayOfWeek(), List.of()).stream()
                .filter(span -> !isHoliday.test(local.toLocalDate()))
                .map(span -> new Stretch(
                        Collections.max(List.of(from, midnight.plusSeconds(60L * span.from))),
                        Collections.min(List.of(to, midnight.plusSeconds(60L * span.to)))))
                .filter(stretch -> stretch.from.isBefore(stretch.to));
    }

    /** The next midnight, or the next UTC offset change if that comes first. Up to then, one offset holds. */
    private Instant endOfDay(Instant from) {
        Instant midnight = from.atZone(zone)
                .toOffsetDateTime()
                .truncatedTo(ChronoUnit.DAYS)
                .plusDays(1)
                .toInstant();
        ZoneOffsetTransition change = zone.getRules().nextTransition(from);
        return change != null && change.getInstant().isBefore(midnight) ? change.getInstant() : midnight;
    }
}
