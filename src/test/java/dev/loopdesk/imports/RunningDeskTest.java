package dev.loopdesk.imports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.standin.FreshdeskStandIn;
import dev.loopdesk.standin.OldDesk;
import dev.loopdesk.standin.ZammadStandIn;
import dev.loopdesk.standin.ZendeskStandIn;
import dev.loopdesk.support.IncomingMail;
import dev.loopdesk.support.Response;
import dev.loopdesk.support.Visitor;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunningDeskTest extends MovingInTest {

    private String connect(OldDesk old, String format, String key) {
        return "/admin/imports/"
                + admin.post(
                                "/admin/imports/connect",
                                "format",
                                format,
                                "url",
                                old.url() + "/",
                                "email",
                                "admin@example.test",
                                "token",
                                key)
                        .expect(201)
                        .at("id");
    }

    /** Lets rate limits pass. */
    private Response fetched(String run) {
        backstage.settle();
        for (int waits = 0; waits < 40 && admin.get(run).at("stage").equals("fetching"); waits++) {
            backstage.pass(Duration.ofSeconds(OldDesk.RETRY_AFTER));
        }
        return admin.get(run);
    }

    private static OldDesk standIn(String format) {
        return switch (format) {
            case "zendesk" -> new ZendeskStandIn(CLOCK);
            case "freshdesk" -> new FreshdeskStandIn(CLOCK);
            default -> new ZammadStandIn(CLOCK);
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"zendesk", "freshdesk", "zammad"})
    void theWholeHistoryComesWithinTheRateLimitAndTheKeyStaysWithTheDesk(String format) {
        try (OldDesk old = standIn(format)) {
            old.tickets = 105;
            old.callsInAMinute = 90;
            String run = connect(old, format, OldDesk.KEY);
            assertThat(parts(fetched(run), "stage", "problem")).containsExactly("uploaded", null);

            Response done = start(run);

            assertThat(done.at("comparison.here"))
                    .isEqualTo(done.at("comparison.source"))
                    .contains("\"tickets\":105", "\"replies\":1,", "\"notes\":1,", "\"files\":2");
            assertThat(parts(
                            former("1"),
                            "description",
                            "submitter.email",
                            "participants",
                            "tags",
                            "first_response_at",
                            "metadata.Plan",
                            "metadata.Former group",
                            "state"))
                    .containsExactly(
                            "It stops halfway.",
                            "pat@example.test",
                            "[\"kim@example.test\"]",
                            "[\"export\"]",
                            "2026-11-02T09:45:00Z",
                            "Gold",
                            "Billing",
                            "closed");
            assertThat(parts(
                            repliesOf("1"),
                            "data.0.author.name",
                            "data.0.author.id",
                            "data.0.created_at",
                            "data.1.is_internal",
                            "data.1.attachments.0.name"))
                    .containsExactly("Alex Agent", null, "2026-11-02T09:45:00Z", "true", "run.log");
            assertThat(repliesOf("1").at("data.0.body"))
                    .contains("Like this?", "[picture: " + repliesOf("1").at("data.0.attachments.0.name") + "]");
            assertThat(former("1").at("rating.score")).isEqualTo(format.equals("zammad") ? null : "5");
            assertThat(admin.get("/contacts/" + former("1").at("contact_id")).at("company.name"))
                    .isEqualTo("Example Ltd");
            assertThat(old.offences).isEmpty();
            assertThat(old.limited).isPositive();
            assertThat(database.sql("select count(sealed_key) from import_run")
                            .query(Long.class)
                            .single())
                    .isZero();
            assertThat(admin.get("/admin/deliveries").each("id")).isEmpty();
        }
    }

    @Test
    void anExpiredKeyStopsItAndASecondRunFetchesOnlyWhatChanged() {
        try (OldDesk old = standIn("zendesk")) {
            old.tickets = 6;
            old.callsUntilTheKeyExpires = 7;
            String run = connect(old, "zendesk", OldDesk.KEY);
            Response stopped = fetched(run);
            assertThat(stopped.at("problem")).contains("refuses the key");
            assertThat(Integer.parseInt(stopped.at("layout.rows"))).isBetween(1, 5);

            old.callsUntilTheKeyExpires = 1000;
            Visitor browser = desk.browserOf(admin);
            browser.press(browser.open(run), "Resume", "token", OldDesk.KEY).expect(200);
            fetched(run);
            assertThat(start(run).at("added")).isEqualTo("6");

            old.tickets = 7;
            old.asked.clear();
            String second = connect(old, "zendesk", OldDesk.KEY);
            fetched(second);

            assertThat(parts(start(second), "added", "known", "comparison.here.tickets"))
                    .containsExactly("1", "6", "7");
            assertThat(old.asked)
                    .filteredOn(path -> path.contains("comments"))
                    .containsExactly("/api/v2/tickets/7/comments.json");
        }
    }

    @Test
    void anAnswerToAnOldMailFindsItsTicket() {
        try (OldDesk old = standIn("zammad")) {
            old.isOpen = true;
            String run = connect(old, "zammad", OldDesk.KEY);
            fetched(run);
            start(run);

            IncomingMail.pipe(
                    admin,
                    "help-desk",
                    IncomingMail.mail("pat@example.test", "Yes, like that.", "In-Reply-To: " + OldDesk.MAIL_ID));
            backstage.settle();

            assertThat(repliesOf("1").each("body")).endsWith("Yes, like that.");
        }
    }

    @Test
    void anotherKindOfServerIsNamed() {
        try (OldDesk old = standIn("zammad")) {
            assertThat(fetched(connect(old, "freshdesk", "another")).at("problem"))
                    .contains("refuses the key");
        }
        assertThat(admin.post("/admin/imports/connect", "format", "jira", "url", "ftp://x", "token", " ")
                        .expect(400)
                        .faultyFields())
                .containsExactlyInAnyOrder("format", "url", "token");
    }
}
