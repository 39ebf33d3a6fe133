package dev.loopdesk.sla;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.stream.Stream;

/** What a calendar file holds, for an admin to choose from. */
public record HolidayPreview(
        List<Event> events,

        @Schema(description = "The events that give no holiday, each with the reason")
        List<String> leftOut) {

    @Schema(name = "HolidayEvent")
    public record Event(
            String name,

            @Schema(description = "As a calendar takes them")
            List<String> holidays,

            @Schema(description = "false if the file calls it an observance")
            boolean isDayOff) {}

    public List<String> daysOff() {
        return events.stream()
                .filter(Event::isDayOff)
                .flatMap(event -> event.holidays().stream())
                .toList();
    }

    /** What an import of the days off alone leaves out. */
    public List<String> allButDaysOff() {
        return Stream.concat(
                        events.stream()
                                .filter(event -> !event.isDayOff())
                                .map(event -> event.name() + ": an observance, and no day off")
                                .distinct(),
                        leftOut.stream())
                .toList();
    }
}
