package dev.loopdesk.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.standin.Answer;
import dev.loopdesk.standin.LoopbackServer;
import dev.loopdesk.support.Modeler;
import dev.loopdesk.support.Response;
import dev.loopdesk.support.Upload;
import dev.loopdesk.support.Visitor;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ImportTest extends MovingInTest {

    private static final String ZENDESK = """
Summation column,Id,Requester,Requester email,Assignee,Subject,Tags,Status,Priority,Ticket type,Created at,Updated at,Organization,Solved at,Status [list]
1,7001,Sample Zoë,Zoe@Example.test,Sample Agent,"Café, closed",vip billing,Solved,Urgent,Incident,2024-03-04 10:00,2024-03-06 09:00,Sample Ltd,2024-03-05 16:30,x
1,7002,Sample Zoë,zoe@example.test,Sample Leaver,Still waiting,-,Pending,-,-,2024-03-07 10:00,2024-03-08 10:00,Sample Ltd,-,x
1,7003,Sample Kim,kim@example.test,-,Open one,-,Open,Normal,-,2024-03-09 10:00,2024-03-09 10:00,-,-,x
""";

    @Test
    void zendeskTicketsKeepTheirDatesAndStatesAndNobodyHearsOfIt() {
        connect("github");
        add("/webhooks", "url", forge.baseUrl() + "/hook", "events", List.of("*"));
        String run = upload(ZENDESK.getBytes(UTF_8), "tickets");
        assertThat(start(run, "dry_run", true, "project_id", project, "timezone", "Europe/Berlin")
                        .at("added"))
                .isEqualTo("3");
        assertThat(listed(admin, "")).isEmpty();
        assertThat(start(run).at("added")).isEqualTo("3");

        Response solved = desk.ticket(listed(admin, "q=7001").get(0));
        assertThat(Stream.of(
                                "state",
                                "priority",
                                "tags",
                                "created_at",
                                "resolved_at",
                                "updated_at",
                                "submitter.email",
                                "assignee.name")
                        .map(solved::at))
                .containsExactly(
                        "resolved",
                        "critical",
                        "[\"billing\",\"vip\"]",
                        "2024-03-04T09:00:00Z",
                        "2024-03-05T15:30:00Z",
                        "2024-03-06T08:00:00Z",
                        "zoe@example.test",
                        "Sample Agent");
        assertThat(admin.get("/contacts/" + solved.at("contact_id")).at("company.name"))
                .isEqualTo("Sample Ltd");
        Response pending = desk.ticket(listed(admin, "q=7002").get(0));
        assertThat(Stream.of("state", "updated_at", "metadata.Former assignee").map(pending::at))
                .containsExactly("pending", "2024-03-08T09:00:00Z", "Sample Leaver");

        assertThat(tasksOf(listed(admin, "q=7003").get(0))).containsExactly("Work on ticket");
        backstage.pass(Duration.ofDays(5));
        assertThat(admin.get("/admin/deliveries").each("id")).isEmpty();
        assertThat(repo.issues).isEmpty();

        Response again = start(upload(ZENDESK.replace(',', ';').getBytes(StandardCharsets.UTF_16), "tickets"));
        assertThat(List.of(again.at("added"), again.at("known"))).containsExactly("0", "3");
        database.sql("delete from subscription").update();
        assertThat(act(agent, solved.at("id"), "reopen").at("state")).isEqualTo("open");
        assertThat(act(agent, pending.at("id"), "resolve").at("state")).isEqualTo("resolved");
    }

    @Test
    void aModelsOwnStepsAreQuietToo() {

        String webhookStep = """
        <bpmn:serviceTask id="reopenIssue" camunda:delegateExpression="${postWebhook}">
          <bpmn:extensionElements><camunda:inputOutput>
            <camunda:inputParameter name="url">%s/hook</camunda:inputParameter>
          </camunda:inputOutput></bpmn:extensionElements>""";
        try (var receiver = new LoopbackServer(0, call -> Answer.json(200, "{}"))) {
            new Modeler(desk)
                    .deploy(
                            "ticket.bpmn",
                            Modeler.file("ticket.bpmn")
                                    .replaceFirst(
                                            "<bpmn:serviceTask id=\"reopenIssue\"[^>]*>",
                                            Matcher.quoteReplacement(webhookStep.formatted(receiver.url()))))
                    .expect(200);

            start(upload("Subject,Status,Email\nStill open,Open,kim@example.test\n".getBytes(UTF_8), "tickets"));
            assertThat(admin.get("/admin/deliveries").each("event")).isEmpty();

            String ticket = listed(admin, "state=open").get(0);
            act(agent, ticket, "resolve");
            act(agent, ticket, "reopen");
            assertThat(admin.get("/admin/deliveries").each("event")).containsOnlyOnce("process_step");
        }
    }

    @Test
    void freshdeskAndOsTicketAreKnownByTheirHeaders() {
        Response freshdesk = start(upload("""
Ticket ID,Subject,Description,Status,Priority,Agent,Created time,Resolved time,Closed time,Initial response time,Full name,Contact ID
7,By phone,"Two
lines",Resolved,Medium,No Agent,2024-03-04 10:00:00,2024-03-05 10:00:00,,2024-03-04 10:30:00,Sample Kim,+1 555 0100
""".getBytes(UTF_8), "tickets"));
        Response osTicket = start(upload("""
\uFEFF"Ticket Number";"Date Created";Subject;From;"From Email";Priority;"Help Topic";"Current Status";"Closed Date"
7;"2024-03-04 10:00:00";Printer;"Sample Kim";kim@example.test;Emergency;"Report a Problem";Closed;"2024-03-06 10:00:00"
""".getBytes(UTF_8), "tickets"));

        assertThat(Stream.of(freshdesk, osTicket).map(run -> run.at("plan.format") + run.at("added")))
                .containsExactly("freshdesk1", "osticket1");
        String byPhone = listed(admin, "state=resolved").get(0);
        assertThat(desk.ticket(byPhone).at("description")).isEqualTo("Two\nlines");
        assertThat(act(agent, byPhone, "close").at("resolved_at")).isEqualTo("2024-03-05T10:00:00Z");
    }

    @Test
    void anAdminIsAskedAboutAmbiguousDatesAndSeesEachBadRow() {
        Visitor browser = desk.browserOf(admin);
        Response mapping = browser.press(
                browser.open("/admin/imports"), "Upload", List.of(new Upload("file", "old.csv", """
Export of the old desk,,,

Worum,Email,Status,Created
Good,a@example.test,open,03/04/2024 2:05 PM
Bad address,nobody,open,03/04/2024
Bad status,a@example.test,Parked,03/04/2024
""".getBytes(UTF_8))));
        assertThat(browser.press(mapping, "Import", "timezone", "UTC")
                        .expect(400)
                        .text())
                .contains("Choose the column");
        Response asked =
                browser.press(mapping, "Import", "columns.subject", "Worum").expect(400);
        assertThat(asked.text()).contains("'03/04/2024 2:05 PM' in row 4");
        browser.press(asked, "Import", "date_order", "day_first").expect(200);
        backstage.settle();

        assertThat(browser.open(mapping.path()).text())
                .contains("5 Email: Enter one e-mail address", "6 Status: There is no status 'Parked'");
        assertThat(admin.get("/tickets").each("created_at")).containsExactly("2024-04-03T14:05:00Z");
    }

    @Test
    void customersComeWithTheirCompanyAndOnlyOnce() {
        byte[] file =
                "Name,Organization,Email,Phone Number\nSample Kim,Sample Ltd,kim@example.test,'+1 555 0100\nKim again,,KIM@example.test,\n"
                        .getBytes(UTF_8);
        assertThat(start(upload(file, "customers")).at("added")).isEqualTo("1");
        assertThat(start(upload(file, "customers")).at("added")).isEqualTo("0");
        assertThat(admin.get("/contacts").each("phone")).containsExactly("+1 555 0100");
    }
}
