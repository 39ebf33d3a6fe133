package dev.loopdesk.sla;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.LocalizedInput;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.audit.Audited;
import dev.loopdesk.platform.database.RowDeletion;
import io.swagger.v3.oas.annotations.media.Schema;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.data.repository.Repository;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.multipart.MultipartFile;

@Service
@Transactional
public class Calendars {

    /** In a change, fields left out stay as they are. */
    @Schema(name = "CalendarInput")
    public record Input(
            @Nullable String name,
            @Nullable String timezone,

            @Schema(description = "Spans by day, mon to sun") @Nullable
            Map<String, List<List<String>>> hours,

            @Schema(description = "Each a date, or --12-25 for every year, and optionally a name") @Nullable
            List<String> holidays) {}

    @Schema(name = "DeadlineQuestion")
    public record Question(
            @Nullable String timezone,
            @Nullable Map<String, List<List<String>>> hours,
            @Nullable List<String> holidays,

            @Schema(description = "Now if left out") @Nullable
            Instant start,

            @Nullable Integer minutes) {}

    public record Deadline(Instant dueAt) {}

    interface Store extends Repository<BusinessCalendar, String> {

        BusinessCalendar save(BusinessCalendar calendar);

        Optional<BusinessCalendar> findById(String id);

        List<BusinessCalendar> findAllByOrderByName();
    }

    private final Store store;
    private final RowDeletion deletion;
    private final Clock clock;

    Calendars(Store store, RowDeletion deletion, Clock clock) {
        this.store = store;
        this.deletion = deletion;
        this.clock = clock;
    }

    public List<BusinessCalendar.View> list(Caller caller) {
        caller.require(Role.MANAGER);
        return store.findAllByOrderByName().stream().map(BusinessCalendar::view).toList();
    }

    public BusinessCalendar.View show(Caller caller, String id) {
        return find(caller, id).view();
    }

    @Audited("calendar.added")
    public BusinessCalendar.View add(Caller caller, Input input) {
        caller.require(Role.ADMIN);
        return store.save(apply(new BusinessCalendar(), input)).view();
    }

    @Audited("calendar.changed")
    public BusinessCalendar.View change(Caller caller, String id, Input input) {
        return apply(find(caller, id), input).view();
    }

    public HolidayPreview previewHolidays(Caller caller, String id, MultipartFile file) {
        find(caller, id);
        if (file.getSize() > HolidayFile.LARGEST) {
            throw Refused.tooLarge("file", "A calendar file may be 1 MB at most.");
        }
        try {
            return HolidayFile.read(file.getBytes(), LocalDate.now(clock));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Audited("calendar.imported")
    public BusinessCalendar.View addHolidays(Caller caller, String id, List<String> holidays) {
        BusinessCalendar calendar = find(caller, id);
        return apply(
                        calendar,
                        new Input(
                                null,
                                null,
                                null,
                                Stream.concat(calendar.view().holidays().stream(), holidays.stream())
                                        .toList()))
                .view();
    }

    @Audited("calendar.deleted")
    public BusinessCalendar.View delete(Caller caller, String id) {
        BusinessCalendar calendar = find(caller, id);
        deletion.unlessInUse(calendar, "A policy uses this calendar. Change the policy first.");
        return calendar.view();
    }

    public Deadline preview(Caller caller, Question question) {
        caller.require(Role.ADMIN);
        Instant start = requireNonNullElse(question.start(), clock.instant());
        var check = new FieldCheck();
        int minutes = SlaPolicies.minutes(check, "minutes", question.minutes());
        check.that(
                start.isAfter(Instant.EPOCH) && start.isBefore(Instant.parse("9000-01-01T00:00:00Z")),
                "start",
                "Choose a time from 1970 to 8999.");
        check.done();
        return new Deadline(apply(
                        new BusinessCalendar(),
                        new Input("Preview", question.timezone(), question.hours(), question.holidays()))
                .workingTime()
                .after(start, Duration.ofMinutes(minutes)));
    }

    private static BusinessCalendar apply(BusinessCalendar calendar, Input input) {
        BusinessCalendar.View before = calendar.view();
        var check = new FieldCheck();
        String name = check.line("name", requireNonNullElse(input.name(), before.name()), 100);
        check.done();
        calendar.change(
                name,
                LocalizedInput.zone("timezone", requireNonNullElse(input.timezone(), before.timezone())),
                OpeningHours.tidy(requireNonNullElse(input.hours(), before.hours())),
                Holidays.tidy(requireNonNullElse(input.holidays(), before.holidays()).stream()));
        return calendar;
    }

    private BusinessCalendar find(Caller caller, String id) {
        caller.require(Role.ADMIN);
        return store.findById(id).orElseThrow(() -> Refused.notFound("calendar"));
    }
}
