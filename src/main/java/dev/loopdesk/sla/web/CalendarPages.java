package dev.loopdesk.sla.web;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.LocalizedInput;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.web.Form;
import dev.loopdesk.sla.BusinessCalendar;
import dev.loopdesk.sla.Calendars;
import dev.loopdesk.sla.OpeningHours;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.multipart.MultipartFile;

@Controller
@RequestMapping("/admin/calendars")
class CalendarPages {

    private static final String PAGE = "/admin/calendars";

    private final Calendars calendars;

    CalendarPages(Calendars calendars) {
        this.calendars = calendars;
    }

    @GetMapping({"", "/{id}"})
    String show(Caller caller, @PathVariable(required = false) @Nullable String id, Form form, Model model) {
        model.addAttribute("calendars", calendars.list(caller));
        if (id == null) {
            OpeningHours.DAYS.subList(0, 5).forEach(day -> form.prefill("hours." + day, "09:00-17:00"));
        } else {
            BusinessCalendar.View chosen = calendars.show(caller, id);
            form.suggestAll(chosen);
            form.suggest("holidays", String.join("\n", chosen.holidays()));
            chosen.hours()
                    .forEach((day, spans) -> form.suggest(
                            "hours." + day,
                            spans.stream().map(span -> String.join("-", span)).collect(Collectors.joining(", "))));
            OpeningHours.DAYS.forEach(closed -> form.suggest("hours." + closed, null));
            model.addAttribute("chosenId", id);
        }
        form.prefill("timezone", "UTC");
        form.prefill("minutes", 240);
        return "admin/calendars";
    }

    @PostMapping({"", "/{id}"})
    String save(Caller caller, @PathVariable(required = false) @Nullable String id, Form form, Model model) {
        return form.attempt(
                () -> {
                    var input = new Calendars.Input(
                            form.value("name"), form.value("timezone"), hoursIn(form), form.list("holidays"));
                    if (form.has("preview", "true")) {
                        model.addAttribute("dueAt", preview(caller, input, form));
                        return show(caller, id, form, model);
                    }
                    BusinessCalendar.View saved =
                            id == null ? calendars.add(caller, input) : calendars.change(caller, id, input);
                    return form.done(PAGE + "/" + saved.id(), saved.name() + " is saved.");
                },
                () -> show(caller, id, form, model));
    }

    @PostMapping("/{id}/holidays")
    String importHolidays(Caller caller, @PathVariable String id, Form form, Model model) {
        return form.attempt(
                () -> {
                    if (form.has("previewed", "true")) {
                        List<String> ticked = form.list("days[]").stream()
                                .flatMap(String::lines)
                                .toList();
                        return form.done(
                                PAGE + "/" + id,
                                "The calendar now has %s holidays."
                                        .formatted(calendars
                                                .addHolidays(caller, id, ticked)
                                                .holidays()
                                                .size()));
                    }
                    MultipartFile file = form.files("file").stream()
                            .findFirst()
                            .orElseThrow(() -> Refused.invalid("file", "Choose a file."));
                    model.addAttribute("calendarId", id);
                    model.addAttribute("preview", calendars.previewHolidays(caller, id, file));
                    return "admin/holidayPreview";
                },
                () -> show(caller, id, form, model));
    }

    @PostMapping("/{id}/delete")
    String delete(Caller caller, @PathVariable String id, Form form, Model model) {
        return form.attempt(
                () -> form.done(PAGE, calendars.delete(caller, id).name() + " is deleted."),
                () -> show(caller, id, form, model));
    }

    private ZonedDateTime preview(Caller caller, Calendars.Input input, Form form) {
        ZoneId zone = LocalizedInput.zone("timezone", form.value("timezone"));
        try {
            Instant start = form.value("start").isBlank()
                    ? null
                    : LocalDateTime.parse(form.value("start")).atZone(zone).toInstant();
            int minutes = (int) form.duration("minutes", ChronoUnit.MINUTES).toMinutes();
            return calendars
                    .preview(
                            caller,
                            new Calendars.Question(input.timezone(), input.hours(), input.holidays(), start, minutes))
                    .dueAt()
                    .atZone(zone);
        } catch (DateTimeException e) {
            throw Refused.invalid("start", "Enter a time such as 2027-01-31T09:00.");
        }
    }

    private static Map<String, List<List<String>>> hoursIn(Form form) {
        return OpeningHours.DAYS.stream().collect(Collectors.toMap(day -> day, day -> Pattern.compile("[,;、]")
                .splitAsStream(form.value("hours." + day))
                .filter(span -> !span.isBlank())
                .map(span -> List.of(span.split("[-–—~]")))
                .toList()));
    }
}
