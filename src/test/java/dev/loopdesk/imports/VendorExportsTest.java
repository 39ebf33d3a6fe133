package dev.loopdesk.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.standin.Answer;
import dev.loopdesk.standin.LoopbackServer;
import dev.loopdesk.support.Response;
import dev.loopdesk.support.SampleFiles;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class VendorExportsTest extends MovingInTest {

    @Test
    void jirasTicketsComeWithTheirCommentsAsNotes() {
        assertThat(parts(start(upload(export("jira-service-management.csv"))), "plan.format", "added"))
                .containsExactly("jira", "5");

        assertThat(parts(former("HELP-11"), "state", "submitter.email", "tags"))
                .containsExactly("open", "pat@example.test", "[\"remote\",\"vpn\"]");
        assertThat(repliesOf("HELP-11").each("body"))
                .containsExactly("Which client do you use?", "The desktop one; version 4.");
        assertThat(repliesOf("HELP-11").each("is_internal")).containsOnly("true");
        assertThat(former("HELP-12").at("priority")).isEqualTo("critical");
        assertThat(Stream.of("HELP-13", "HELP-15").map(key -> former(key).at("resolution")))
                .containsOnly("not_planned");
        assertThat(listed(admin, "q=desktop")).containsExactly(idOf("HELP-11"));

        start(upload(export("jira-wide.csv")));
        assertThat(repliesOf("HELP-21").each("created_at")).containsExactly("2026-11-03T09:30:00Z");
    }

    @Test
    void zendesksJsonIsKnownByItsContentHoweverItIsPacked() {
        String lines = new String(export("zendesk-full.ndjson"), UTF_8);
        assertThat(start(upload(lines.getBytes(UTF_8)), "fetch_files", false).at("added"))
                .isEqualTo("2");

        assertThat(former("1").at("description")).isEqualTo("It stops halfway.");
        assertThat(parts(repliesOf("1"), "data.0.is_internal", "data.0.body"))
                .containsExactly("true", "Seen before, see the log.\n\n[File not imported: run.log]");
        String list = "[\n" + lines.strip().replace("\n", ",\n") + "]";
        for (byte[] same : List.of(
                SampleFiles.zip("export.json", lines),
                ("\uFEFF" + lines.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE),
                list.getBytes(UTF_8),
                ("{\"tickets\": " + list + "}").getBytes(UTF_8))) {
            assertThat(parts(start(upload(same), "fetch_files", false), "added", "known", "updated"))
                    .containsExactly("0", "2", "0");
        }
    }

    @Test
    void aCutOffFileAndADeadLinkKeepWhatCameAndAreMendedByAnotherRun() {
        var isUp = new AtomicBoolean();
        try (var files = new LoopbackServer(
                0, call -> isUp.get() ? Answer.file("the log".getBytes(UTF_8)) : Answer.error(404, "Gone"))) {
            String lines =
                    new String(export("zendesk-full.ndjson"), UTF_8).replace("https://desk.example.test", files.url());
            String cut = upload(lines.substring(0, lines.length() - 200).getBytes(UTF_8));

            assertThat(parts(run(cut), "added", "refused", "comparison.source.files", "comparison.here.files"))
                    .containsExactly("1", "1", "1", "0");
            assertThat(String.join(" ", problemsOf(cut)))
                    .contains("run.log is missing", "HTTP 404", "Line 2 breaks off");

            isUp.set(true);
            Response whole = start(upload(lines.getBytes(UTF_8)));

            assertThat(whole.at("comparison.here")).isEqualTo(whole.at("comparison.source"));
            assertThat(parts(repliesOf("1"), "data.0.body", "data.0.attachments.0.name"))
                    .containsExactly("Seen before, see the log.", "run.log");
        }
    }

    @Test
    void aPrivateFirstCommentIsNoDescription() {
        start(upload("""
                {"id": 3, "subject": "Call", "description": "Rude on the phone", "status": "open", "requester": {"id": 1, "email": "kim@example.test"}, \
                "comments": [{"id": 1, "author_id": 5, "body": "Rude on the phone", "public": false}, {"id": 2, "author_id": 5, "body": "Unmarked"}]}""".getBytes(UTF_8)));

        assertThat(former("3").at("description")).isEqualTo("Call");
        assertThat(repliesOf("3").each("is_internal")).containsExactly("true", "true");
    }

    @Test
    void zendesksCsvKeepsFirstReplyRatingGroupAndFieldsAndNamesTheRest() {
        String run = upload(new String(export("zendesk-account.csv"), UTF_8)
                .replace("\"\",\"Not Offered\"", "\"1900-01-01 00:00:00\",\"Not Offered\"")
                .getBytes(UTF_8));
        assertThat(admin.get(run).at("unused_columns"))
                .contains("Via", "Due date")
                .doesNotContain("Plan");

        start(run, "groups", Map.of("Billing", "create"), "fields", Map.of("Plan [list]", "create"));

        assertThat(parts(former("7101"), "first_response_at", "rating.score", "group.name", "custom_fields.plan"))
                .containsExactly("2026-10-01T09:45:00Z", "5", "Billing", "Gold");
        assertThat(parts(former("7102"), "state", "resolved_at", "metadata.Former group"))
                .containsExactly("open", null, "Support");
    }

    @Test
    void onlyWaitingForTheCustomerIsPendingUnlessTheAdminSaysSo() {
        String run = upload(export("waiting-on-us.csv"));
        start(run);
        assertThat(Stream.of("9101", "9102", "9103", "9104")
                        .map(number -> former(number).at("state")))
                .containsExactly("open", "open", "open", "pending");

        start(run, "statuses", Map.of("waiting for approval", "create:pending"));
        assertThat(parts(former("9103"), "state", "status")).containsExactly("pending", "Waiting for approval");
    }

    @Test
    void aStatusWithAHyphenIsMatched() {
        Stream.of("Follow-up", "Escalated - L2").forEach(name -> add("/statuses", "name", name, "state", "open"));

        start(upload(export("status-with-hyphen.csv")));

        assertThat(Stream.of("9301", "9302", "9303")
                        .map(number -> former(number).at("status")))
                .containsExactly("Follow-up", "Escalated - L2", "New");
    }

    @Test
    void theAdminCanNameAnotherHeaderRow() {
        String run = upload(export("header-in-german.csv"));
        assertThat(parts(admin.get(run), "layout.header_row", "layout.rows")).containsExactly("1", "3");
        assertThat(admin.patch(run, "header_row", 2).expect(200).at("layout.rows"))
                .isEqualTo("2");

        start(run, "header_row", 1);

        assertThat(parts(former("500101"), "subject", "submitter.email", "created_at"))
                .containsExactly("Drucker hängt", "pat@example.test", "2026-11-02T09:00:00Z");
    }

    @Test
    void zammadsNamesWithoutAddressesAreContactsOfTheirOwn() {
        Response done = start(upload(export("zammad-names-without-address.csv")));

        assertThat(done.at("warnings")).contains("The customer of 4 of the tickets has no e-mail address");
        assertThat(former("31001").at("metadata.Former assignee")).isEqualTo("Alex Agent");
        assertThat(admin.get("/contacts/" + former("31002").at("contact_id")).at("company.name"))
                .isEqualTo("Sample GmbH");
        assertThat(Stream.of("31001", "31002", "31003", "31004")
                        .map(number -> former(number).at("contact_id"))
                        .distinct())
                .hasSize(3);
        act(agent, idOf("31002"), "replies", "body", "Does it work now?");
        backstage.settle();
        assertThat(admin.get("/admin/deliveries").body()).doesNotContain(".invalid");
    }

    @Test
    void osTicketsDeletedIsNotPlanned() {
        start(upload(export("osticket.csv")));

        assertThat(Stream.of("002847", "002848").map(number -> former(number).at("resolution")))
                .containsExactly("completed", "not_planned");
    }
}
