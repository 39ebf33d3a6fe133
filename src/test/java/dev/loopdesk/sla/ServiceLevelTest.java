package dev.loopdesk.sla;

import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.support.Api;
import dev.loopdesk.support.DeskTest;
import dev.loopdesk.support.Response;
import dev.loopdesk.support.Upload;
import dev.loopdesk.support.Visitor;
import java.io.IOException;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.core.io.ClassPathResource;

class ServiceLevelTest extends DeskTest {

    private static Map<String, Object> hours(int days, String... times) {
        Map<String, Object> week = new HashMap<>();
        OpeningHours.DAYS
                .subList(0, days)
                .forEach(day -> week.put(
                        day,
                        IntStream.range(0, times.length / 2)
                                .mapToObj(i -> List.of(times[2 * i], times[2 * i + 1]))
                                .toList()));
        return week;
    }

    private Response preview(String zone, Map<String, Object> hours, String start, int minutes, String... holidays) {
        return admin.post(
                "/admin/calendars/preview",
                "timezone",
                zone,
                "hours",
                hours,
                "holidays",
                holidays,
                "start",
                start,
                "minutes",
                minutes);
    }

    private String policy(String name, int minutes, Object... fields) {
        return add(
                "/sla-policies",
                Stream.concat(
                                Stream.of(
                                        "name", name, "response_minutes", minutes, "resolution_minutes", 10 * minutes),
                                Stream.of(fields))
                        .toArray());
    }

    private List<String> slaMailsTo(Api person) {
        return MAILBOX.titlesTo(person.email()).stream()
                .filter(subject -> subject.contains("SLA"))
                .map(subject -> subject.replaceAll(".*SLA |:.*", ""))
                .toList();
    }

    @Test
    void deadlinesCountWorkingTimeOnly() {
        assertThat(preview("UTC", hours(5, "08:00", "18:00"), "2027-01-04T17:00:00Z", 240)
                        .at("due_at"))
                .isEqualTo("2027-01-05T11:00:00Z");
        assertThat(preview("UTC", hours(7, "00:00", "24:00"), "2027-01-04T23:00:00Z", 120)
                        .at("due_at"))
                .isEqualTo("2027-01-05T01:00:00Z");
        assertThat(preview("UTC", hours(5, "2pm", "18", "9.00", "13:00"), "2027-01-04T12:30:00Z", 120)
                        .at("due_at"))
                .isEqualTo("2027-01-04T15:30:00Z");
        assertThat(preview("Europe/Berlin", hours(5, "09:00", "17:00"), "2027-03-26T14:00:00Z", 240)
                        .at("due_at"))
                .isEqualTo("2027-03-29T09:00:00Z");
        assertThat(preview(
                                "UTC",
                                hours(5, "08:00", "18:00"),
                                "2027-01-04T17:00:00Z",
                                240,
                                "2027-01-05",
                                "--01-06 Epiphany")
                        .at("due_at"))
                .isEqualTo("2027-01-07T11:00:00Z");
        assertThat(preview("UTC", hours(0), "2027-01-04T17:00:00Z", 1)
                        .expect(400)
                        .at("errors.hours.0"))
                .contains("needs opening hours");
        assertThat(preview("UTC", hours(1, "09:00", "13:00", "12:00", "14:00"), "2027-01-04T17:00:00Z", 1)
                        .expect(400)
                        .at("detail"))
                .isEqualTo("hours.mon: 09:00–13:00 overlaps 12:00–14:00.");
    }

    @Test
    void anAdminTriesSavesAndUsesACalendarOnThePages() throws IOException {
        Visitor browser = desk.browserOf(admin);
        Response tried = browser.press(
                        browser.open("/admin/calendars"),
                        "Preview",
                        "name",
                        "Office",
                        "timezone",
                        "europe/berlin",
                        "hours.mon",
                        "9–12, 13–17",
                        "start",
                        "2027-01-04T11:00")
                .expect(200);
        assertThat(tried.text()).contains("Monday 4 January 2027, 16:00 CET");

        Response saved = browser.press(tried, "Save calendar").expect(200);
        Response preview = browser.press(
                saved,
                "Import",
                List.of(new Upload(
                        "file", "h.ics", new ClassPathResource("calendars/google.ics").getContentAsByteArray())));
        assertThat(browser.press(preview, "Add the ticked days").text())
                .contains("--12-25 Christmas", "--12-26 Christmas");
        String calendar = admin.get("/admin/calendars").at("data.0.id");
        browser.press(
                        browser.open("/admin/sla-policies"),
                        "Save policy",
                        "name",
                        "Fallback",
                        "response_minutes",
                        "60",
                        "resolution_minutes",
                        "90",
                        "calendar_id",
                        calendar)
                .expect(200);

        admin.delete("/admin/calendars/" + calendar).expect(409);
    }

    @Test
    void theMostSpecificPolicyWinsAndAProjectsOwnComesFirst() {
        String category = add("/categories", "name", "Hardware");
        String project = add("/projects", "name", "Shop");
        Deque<String> policies = new ArrayDeque<>(List.of(
                policy("Own", 5, "project_id", project),
                policy("Both", 5, "priority", "low", "category_id", category),
                admin.get("/admin/sla-policies").at("data.3.id"),
                policy("Category", 5, "category_id", category),
                policy("Default", 5)));

        for (String expected : List.of("Own", "Both", "Low", "Category", "Default")) {
            assertThat(desk.ticket(submit("project_id", project, "category_id", category, "priority", "low"))
                            .at("sla.policy"))
                    .isEqualTo(expected);
            admin.delete("/admin/sla-policies/" + policies.pop()).expect(204);
        }
        assertThat(desk.ticket(submit("priority", "low")).at("sla")).isNull();
    }

    @Test
    void movingATicketCountsTheTimeReallyUsedAgainstTheNewPolicy() {
        String project = add("/projects", "name", "Shop");
        policy("Shop", 100, "project_id", project);
        String ticket = submit();
        Instant created = desk.ticket(ticket).time("created_at");
        backstage.pass(Duration.ofMinutes(30));
        edit(ticket, "status_id", desk.statusId("Pending"));
        backstage.pass(Duration.ofHours(3));
        act(customer, ticket, "replies", "body", "Here you are.");

        edit(ticket, "project_id", project);

        assertThat(desk.ticket(ticket).time("sla.response_due_at"))
                .isBetween(created.plusSeconds(280 * 60), created.plusSeconds(281 * 60));
        backstage.pass(Duration.ofMinutes(68));
        assertThat(desk.ticket(ticket).at("sla.standing")).isEqualTo("at_risk");
        backstage.pass(Duration.ofMinutes(2));
        assertThat(desk.ticket(ticket).at("sla.standing")).isEqualTo("breached");
    }

    @Test
    void theWarningAndTheBreachWaitForTheOfficeToOpenAndFireOnce() {
        String calendar = add("/calendars", "name", "Office", "hours", hours(5, "08:00", "18:00"));
        String project = add("/projects", "name", "Shop");
        policy("Office hours", 240, "project_id", project, "calendar_id", calendar);
        Api lead = desk.account("Sample Lead", "staff");
        admin.post("/admin/projects/" + project + "/agents", "user_id", lead.id(), "is_lead", true)
                .expect(200);
        admin.post("/admin/projects/" + project + "/agents", "user_id", agent.id())
                .expect(200);
        backstage.passUntil(LocalDate.now(CLOCK)
                .with(TemporalAdjusters.next(DayOfWeek.MONDAY))
                .atTime(17, 0));
        String ticket = submit("project_id", project);
        String answered = submit("project_id", project);
        Stream.of(ticket, answered).forEach(id -> edit(id, "assignee_id", agent.id()));
        LocalDate tuesday = LocalDate.now(CLOCK).plusDays(1);

        backstage.passUntil(tuesday.atTime(10, 11));
        act(agent, answered, "replies", "body", "Just in time.");
        assertThat(desk.ticket(ticket).at("sla.standing")).isEqualTo("on_track");
        backstage.passUntil(tuesday.atTime(10, 13));
        assertThat(slaMailsTo(agent)).containsExactly("at risk, response");
        edit(ticket, "status_id", desk.statusId("Pending"));
        edit(ticket, "status_id", desk.statusId("New"));
        backstage.passUntil(tuesday.atTime(11, 1));
        backstage.pass(Duration.ofHours(5));

        assertThat(slaMailsTo(agent)).containsExactly("at risk, response", "breached, no first response");
        assertThat(desk.tasklistOf(lead).under("My groups")).containsExactly("Escalation: no first response");
        assertThat(desk.tasklistOf(agent).under("My groups")).isEmpty();
    }
}
