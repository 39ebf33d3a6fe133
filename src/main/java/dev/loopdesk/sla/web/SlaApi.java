package dev.loopdesk.sla.web;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import dev.loopdesk.sla.BusinessCalendar;
import dev.loopdesk.sla.Calendars;
import dev.loopdesk.sla.HolidayPreview;
import dev.loopdesk.sla.SlaPolicies;
import dev.loopdesk.sla.SlaPolicy;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;

@RestController
@RequestMapping("/api/v1/admin")
@Tag(name = "Service levels")
class SlaApi {

    record CalendarWithImportedHolidays(@JsonUnwrapped BusinessCalendar.View calendar, List<String> leftOut) {}

    private final SlaPolicies policies;
    private final Calendars calendars;

    SlaApi(SlaPolicies policies, Calendars calendars) {
        this.policies = policies;
        this.calendars = calendars;
    }

    @GetMapping("/sla-policies")
    @Operation(summary = "List the SLA policies")
    Paged<SlaPolicy.View> listSlaPolicies(Caller caller, Paging paging) {
        return Paged.slice(policies.list(caller), paging);
    }

    @PostMapping("/sla-policies")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Add a policy")
    SlaPolicy.View addSlaPolicy(Caller caller, @RequestBody SlaPolicies.Input input) {
        return policies.add(caller, input);
    }

    @PatchMapping("/sla-policies/{id}")
    @Operation(summary = "Change a policy", description = "Tickets that are under it keep their deadlines.")
    SlaPolicy.View changeSlaPolicy(Caller caller, @PathVariable String id, @RequestBody SlaPolicies.Input input) {
        return policies.change(caller, id, input);
    }

    @DeleteMapping("/sla-policies/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a policy")
    void deleteSlaPolicy(Caller caller, @PathVariable String id) {
        policies.delete(caller, id);
    }

    @GetMapping("/calendars")
    @Operation(summary = "List the business calendars")
    Paged<BusinessCalendar.View> listCalendars(Caller caller, Paging paging) {
        return Paged.slice(calendars.list(caller), paging);
    }

    @PostMapping("/calendars")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Add a calendar")
    BusinessCalendar.View addCalendar(Caller caller, @RequestBody Calendars.Input input) {
        return calendars.add(caller, input);
    }

    @PatchMapping("/calendars/{id}")
    @Operation(summary = "Change a calendar")
    BusinessCalendar.View changeCalendar(Caller caller, @PathVariable String id, @RequestBody Calendars.Input input) {
        return calendars.change(caller, id, input);
    }

    @PostMapping(path = "/calendars/{id}/holidays", consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
    @Operation(summary = "Add the days off of an .ics file as holidays")
    CalendarWithImportedHolidays importHolidays(
            Caller caller, @PathVariable String id, @RequestPart MultipartFile file) {
        HolidayPreview read = calendars.previewHolidays(caller, id, file);
        return new CalendarWithImportedHolidays(
                calendars.addHolidays(caller, id, read.daysOff()), read.allButDaysOff());
    }

    @PostMapping(path = "/calendars/{id}/holidays/preview", consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
    @Operation(summary = "List the events of an .ics file, and add nothing")
    HolidayPreview previewHolidays(Caller caller, @PathVariable String id, @RequestPart MultipartFile file) {
        return calendars.previewHolidays(caller, id, file);
    }

    @DeleteMapping("/calendars/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a calendar that no policy uses")
    void deleteCalendar(Caller caller, @PathVariable String id) {
        calendars.delete(caller, id);
    }

    @PostMapping("/calendars/preview")
    @Operation(summary = "Work out a deadline, saving nothing")
    Calendars.Deadline previewDeadline(Caller caller, @RequestBody Calendars.Question question) {
        return calendars.preview(caller, question);
    }
}
