package dev.loopdesk.ticket;

import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.support.Api;
import dev.loopdesk.support.ForgeTest;
import dev.loopdesk.support.Response;
import dev.loopdesk.support.Visitor;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TicketWorkTest extends ForgeTest {

    @ParameterizedTest
    @CsvSource({
        "false, automatic, true,  awaiting_approval", "false, automatic, false, open",
        "false, manual,    true,  open", "true,  manual,    false, awaiting_approval"
    })
    void routingAsksForApprovalWhenRequiredOrWhenAStrangerWouldReachTheForge(
            boolean required, String createIssue, boolean asGuest, String state) {
        connect("github", "require_approval", required, "create_issue", createIssue);

        String ticket = asGuest
                ? desk.idOf(desk.submitAsGuest(project, GUEST, "Hello", "There"))
                : submit("project_id", project);

        assertThat(stateOf(ticket)).isEqualTo(state);
        assertThat(repo.issues).hasSize(state.equals("open") && createIssue.equals("automatic") ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource({"critical, PT15M, PT2H", "high, PT1H, PT8H", "medium, PT4H, PT24H", "low, PT8H, PT80H"})
    void deadlinesRunFromIntakeAlsoWhileApprovalIsAwaited(String priority, Duration response, Duration resolution) {
        connect("github", "require_approval", true);
        String ticket = submit("project_id", project, "priority", priority);
        Response created = desk.ticket(ticket);

        assertThat(created.time("sla.response_due_at"))
                .isEqualTo(created.time("created_at").plus(response));
        assertThat(created.time("sla.resolution_due_at"))
                .isEqualTo(created.time("created_at").plus(resolution));
        backstage.pass(response.minusMinutes(1));
        assertThat(tasksOf(ticket)).containsExactly("Approve ticket");
        backstage.pass(Duration.ofMinutes(1));
        assertThat(tasksOf(ticket)).contains("Escalation: no first response");
        act(agent, ticket, "reject");
        assertThat(tasksOf(ticket)).isEmpty();
    }

    @Test
    void aNewPriorityMovesTheTimersAndAnAnswerStopsOne() {
        String ticket = submit("priority", "low");
        act(agent, ticket, "replies", "body", "On it.");
        backstage.pass(Duration.ofHours(1));

        edit(ticket, "priority", "critical");
        backstage.pass(Duration.ofMinutes(59));
        assertThat(tasksOf(ticket)).containsExactly("Work on ticket");
        backstage.pass(Duration.ofMinutes(1));

        assertThat(tasksOf(ticket)).containsExactlyInAnyOrder("Work on ticket", "Escalation: still unresolved");
        assertThat(desk.ticket(ticket).at("sla.response_breached")).isEqualTo("false");
    }

    @Test
    void aWindowOfZeroTurnsCustomerReopeningOff() {
        admin.patch("/admin/settings", "reopen_window", "PT0S").expect(200);
        String ticket = submit();

        agent.post("/tickets/" + ticket + "/resolve").expect(200);

        customer.post("/tickets/" + ticket + "/replies", "body", "No!").expect(409);
        assertThat(stateOf(ticket)).isEqualTo("closed");
        assertThat(MAILBOX.only(customer.email(), "Resolved").text())
                .contains("follow-up")
                .doesNotContain("opens again");
        assertThat(act(agent, ticket, "reopen").at("state")).isEqualTo("open");
    }

    @Test
    void aStepThatTheProcessIsNotWaitingForIsRefusedAndChangesNothing() {
        connect("github", "require_approval", true);
        String ticket = submit("project_id", project);

        for (String step : List.of("resolve", "close", "reopen")) {
            assertThat(agent.post("/tickets/" + ticket + "/" + step).expect(409).at("detail"))
                    .startsWith("BILL-1 is awaiting approval");
        }
        agent.patch("/tickets/" + ticket, "priority", "high", "status_id", desk.statusId("New"))
                .expect(409);
        assertThat(desk.ticket(ticket).at("priority")).isEqualTo("medium");

        Supplier<Integer> approve =
                () -> agent.post("/tickets/" + ticket + "/approve").status();
        assertThat(together(List.of(approve, approve, approve))).containsExactlyInAnyOrder(200, 409, 409);
        agent.post("/tickets/" + ticket + "/reject", "reason", "Too late").expect(409);
        backstage.settle();
        assertThat(repo.issues).hasSize(1);
    }

    @Test
    void aReplyAWebhookAndAResolutionRacingLoseNothing() {
        connect("github");
        for (int round = 1; round <= 5; round++) {
            String ticket = ticketWithIssue();
            int number = round;

            together(List.<Supplier<Object>>of(
                    () -> customer.post("/tickets/" + ticket + "/replies", "body", "Still broken")
                            .expect(201),
                    () -> agent.post("/tickets/" + ticket + "/resolve"),
                    () -> {
                        forge.close(repo, number, "completed");
                        return number;
                    }));

            boolean open = stateOf(ticket).equals("open");
            assertThat(repo.issue(number).open).isEqualTo(open);
            assertThat(tasksOf(ticket)).hasSize(open ? 1 : 0);
            assertThat(customer.get("/tickets/" + ticket + "/replies").each("body"))
                    .containsExactly("Still broken");
        }
    }

    @Test
    void theTimelineIsPagedOverWhatItsReaderMaySee() {
        connect("github");
        String ticket = ticketWithIssue();
        act(agent, ticket, "resolve");
        String timeline = "/tickets/" + ticket + "/timeline";
        assertThat(customer.get(timeline).each("id"))
                .hasSizeLessThan(agent.get(timeline).each("id").size());
        for (Api reader : List.of(agent, customer)) {
            List<String> all = reader.get(timeline).each("id");
            var second = reader.get(timeline + "?per_page=1&page=2");
            assertThat(second.each("id")).containsExactly(all.get(1));
            assertThat(second.at("total")).isEqualTo(String.valueOf(all.size()));
            assertThat(reader.get(timeline + "?page=99").expect(200).each("id")).isEmpty();
        }
    }

    @Test
    void customersReachTheirOwnTicketsAndNeverANote() {
        connect("github");
        String ticket = ticketWithIssue();
        act(agent, ticket, "replies", "body", "Between us", "is_internal", true);
        Api other = desk.account("Other Customer", "user");

        for (String part : List.of("", "/replies", "/timeline")) {
            assertThat(customer.get("/tickets/" + ticket + part).expect(200).body())
                    .doesNotContain("Between us", "sample-org", "issue_linked");
            other.get("/tickets/" + ticket + part).expect(404);
        }
        assertThat(other.get("/tickets").at("total")).isEqualTo("0");
        desk.browserOf(other).open("/tickets/BILL-1").expect(404);
        other.post("/tickets/" + ticket + "/replies", "body", "Hi").expect(404);
        other.post("/tickets", "subject", "a", "description", "b", "follows", "BILL-1")
                .expect(404);
        customer.post("/tickets/" + ticket + "/replies", "body", "Hi", "is_internal", true)
                .expect(403);
        customer.post("/tickets/" + ticket + "/resolve").expect(403);
        customer.patch("/tickets/" + ticket, "priority", "critical").expect(403);
        customer.post("/tickets", "subject", "a", "description", "b", "customer_email", other.email())
                .expect(403);
    }

    @Test
    void staffWorkATicketOnItsPage() {
        connect("forgejo", "require_approval", true);
        Visitor own = desk.browserOf(customer);
        own.press(
                        own.open("/tickets/new?project=billing"),
                        "Submit ticket",
                        "subject",
                        "The export is empty",
                        "description",
                        "No rows.")
                .expect(200);
        Visitor browser = desk.browserOf(agent);
        assertThat(browser.open("/tickets?tab=approvals").text()).contains("The export is empty");

        Response page = browser.press(browser.open("/tickets/bill-1"), "Approve");
        edit(desk.idOf("BILL-1"), "priority", "high");
        page = browser.press(page, "Save", "assignee_id", agent.id());
        page = browser.press(page, "Add note", "body", "Between us", "is_internal", "true");
        browser.press(page, "Resolve", "body", "Also between us", "is_internal", "true")
                .expect(400);
        page = browser.press(page, "Resolve", "body", "Use the new export.", "resolution", "not_planned");
        backstage.settle();

        assertThat(page.text())
                .contains(
                        "Sample Agent approved the ticket",
                        "assigned the ticket to Sample Agent",
                        "Between us",
                        "from New to Resolved");
        assertThat(desk.ticket(desk.idOf("BILL-1")).at("priority"))
                .as("a colleague's change to another field")
                .isEqualTo("high");
        assertThat(own.open("/tickets/BILL-1").text())
                .contains("Not planned", "Use the new export.")
                .doesNotContain("Between us");
        assertThat(repo.issue(1).open).isFalse();
    }

    @Test
    void customersChangeTheirOwnRepliesForFifteenMinutesAndStaffKeepTheOriginal() {
        String ticket = submit();
        String replies = "/tickets/" + ticket + "/replies/";
        String own = replies
                + act(customer, ticket, "replies", "body", "My pasword is hunter2")
                        .at("id");
        String answer =
                replies + act(agent, ticket, "replies", "body", "Thanks").at("id");
        String note = replies
                + act(agent, ticket, "replies", "body", "Between us", "is_internal", true)
                        .at("id");

        assertThat(customer.patch(own, "body", "Never mind").expect(200).at("edited_at"))
                .isNotNull();
        customer.patch(answer, "body", "Not mine").expect(403);
        customer.delete(note).expect(404);
        backstage.pass(Duration.ofMinutes(15));
        customer.delete(own).expect(403);
        agent.delete(answer).expect(204);

        assertThat(customer.get("/tickets/" + ticket + "/replies").each("body")).containsExactly("Never mind");
        assertThat(customer.get("/tickets/" + ticket + "/timeline").body()).doesNotContain("hunter2", "Thanks");
        assertThat(agent.get("/tickets/" + ticket + "/timeline").each("note"))
                .contains("My pasword is hunter2", "Thanks");
    }

    @Test
    void listsArePagedByNumberOrByCursorAndFiltered() {
        List<String> ids = IntStream.range(0, 5)
                .mapToObj(n -> submit("subject", n == 0 ? "100% Überweisung" : "Ticket " + n))
                .toList();
        edit(ids.get(1), "assignee_id", agent.id());

        Response first = agent.get("/tickets?per_page=2");
        assertThat(Stream.of("page", "per_page", "total", "total_pages", "total_capped")
                        .map(first::at))
                .containsExactly("1", "2", "5", "3", "false");
        Response second = agent.get("/tickets?per_page=2&cursor=" + first.at("next_cursor"));
        assertThat(second.each("id"))
                .isEqualTo(agent.get("/tickets?per_page=2&page=2").each("id"))
                .containsExactly(ids.get(3), ids.get(2));
        assertThat(agent.get("/tickets?per_page=2&cursor=" + second.at("next_cursor"))
                        .at("next_cursor"))
                .isNull();
        assertThat(agent.get("/tickets?per_page=500").at("per_page")).isEqualTo("100");

        assertThat(agent.get("/tickets?q=%25%20%C3%BCber").each("id")).containsExactly(ids.get(0));
        assertThat(agent.get("/tickets?assignee_id=none&state=OPEN&status=new").each("id"))
                .hasSize(4)
                .doesNotContain(ids.get(1));
        edit(ids.get(1), "assignee_id", null);
        assertThat(agent.get("/tickets?assignee_id=none").at("total")).isEqualTo("5");
    }
}
