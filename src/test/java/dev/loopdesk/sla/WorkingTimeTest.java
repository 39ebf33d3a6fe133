package dev.loopdesk.sla;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds the calculator, and a clock with pauses, against counting every minute. */
class WorkingTimeTest {

    private static final List<String> ZONES = List.of(
            "UTC",
            "Europe/Berlin",
            "America/New_York",
            "America/Santiago",
            "America/Havana",
            "Australia/Lord_Howe",
            "Asia/Kathmandu",
            "Pacific/Apia",
            "Africa/Casablanca");

    @Test
    void agreesWithAMinuteByMinuteCountOverRandomCalendarsAndPauses() {
        var random = new Random(20_270_328);
        for (int round = 0; round < 600; round++) {
            ZoneId zone = ZoneId.of(ZONES.get(random.nextInt(ZONES.size())));
            // Up to two days before a change of the clocks. In 2011, Samoa skipped a whole day.
            Instant around = Instant.parse(random.nextBoolean() ? "2011-09-01T00:00:00Z" : "2027-01-01T00:00:00Z")
                    .plus(Duration.ofDays(random.nextInt(200)));
            Instant start = Optional.ofNullable(zone.getRules().nextTransition(around))
                    .map(change -> change.getInstant())
                    .orElse(around)
                    .minus(Duration.ofMinutes(random.nextInt(2880)));
            WorkingTime time = calendar(random, zone, LocalDate.ofInstant(start, zone));
            int target = 5 * (1 + random.nextInt(400));
            List<Instant> marks = new ArrayList<>(List.of(start));
            var clock = new SlaClock(start);
            for (int left = 2 * random.nextInt(4); left > 0; left--) {
                marks.add(marks.get(marks.size() - 1).plus(Duration.ofMinutes(random.nextInt(900))));
                clock.setRunning(left % 2 == 1, marks.get(marks.size() - 1));
            }

            clock.keep(new SlaTargets("Sample", target, target, null), time);

            assertThat(clock.runningDeadline(Target.RESPONSE))
                    .as("round %d", round)
                    .contains(count(time, marks, target));
            assertThat(clock.pendingWarning(Target.RESOLUTION))
                    .as("round %d", round)
                    .contains(count(time, marks, target * 4 / 5));
        }
    }

    @Test
    void aCalendarOfHolidaysAloneStillGivesADeadline() {
        assertThat(new WorkingTime(ZoneOffset.UTC, WorkingTime.ALWAYS.week(), day -> true)
                        .after(Instant.EPOCH, Duration.ofMinutes(1)))
                .isAfter("1989-01-01T00:00:00Z");
    }

    private static WorkingTime calendar(Random random, ZoneId zone, LocalDate near) {
        Map<DayOfWeek, List<WorkingTime.Span>> week = new EnumMap<>(DayOfWeek.class);
        for (DayOfWeek day : DayOfWeek.values()) {
            int[] edges = random.ints(0, 49)
                    .distinct()
                    .limit(2L * random.nextInt(day == DayOfWeek.SUNDAY ? 2 : 0, 5))
                    .sorted()
                    .toArray();
            week.put(
                    day,
                    IntStream.range(0, edges.length / 2)
                            .mapToObj(i -> new WorkingTime.Span(30 * edges[2 * i], 30 * edges[2 * i + 1]))
                            .toList());
        }
        return new WorkingTime(
                zone,
                week,
                random.ints(random.nextInt(3), 0, 7).mapToObj(near::plusDays).toList()::contains);
    }

    private static Instant count(WorkingTime time, List<Instant> marks, int minutes) {
        Instant at = marks.get(0);
        for (int counted = 0; counted < minutes; at = at.plusSeconds(60)) {
            LocalDateTime wall = LocalDateTime.ofInstant(at, time.zone());
            int minute = wall.getHour() * 60 + wall.getMinute();
            boolean running = marks.stream().filter(Predicate.not(at::isBefore)).count() % 2 == 1;
            boolean open = time.week().get(wall.getDayOfWeek()).stream()
                    .anyMatch(span -> span.from() <= minute && minute < span.to());
            counted += running && open && !time.isHoliday().test(wall.toLocalDate()) ? 1 : 0;
        }
        return at;
    }
}
