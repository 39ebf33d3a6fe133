package dev.loopdesk.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.support.Response;
import dev.loopdesk.support.Visitor;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class TryThenSwitchTest extends MovingInTest {

    @Test
    void aLaterExportUpdatesATicketThatNobodyHasWorkedOn() {
        start(upload(export("freshdesk-first-export.csv")));

        assertThat(start(upload(export("freshdesk-later-export.csv"))).at("updated"))
                .isEqualTo("1");

        assertThat(parts(former("9201"), "state", "priority", "resolved_at"))
                .containsExactly("resolved", "high", "2026-11-09T15:00:00Z");
        assertThat(tasksOf(idOf("9201"))).isEmpty();
    }

    @Test
    void whatWasChangedHereIsLeftAloneAndCannotBeUndone() {
        String first = upload(export("freshdesk-first-export.csv"));
        start(first);
        edit(idOf("9201"), "priority", "critical");

        String later = upload(export("freshdesk-later-export.csv"));

        assertThat(run(later).at("left_alone")).isEqualTo("1");
        assertThat(problemsOf(later)).singleElement().asString().contains("was changed here too");
        assertThat(parts(former("9201"), "state", "priority")).containsExactly("open", "critical");
        assertThat(admin.post(first + "/undo").expect(409).at("detail"))
                .contains(former("9201").at("number"));
    }

    @Test
    void undoingTakesOutWhatTheImportAddedAndNothingElse() {
        String own = submit();
        String run = upload(export("jira-service-management.csv"));
        start(run);

        admin.post(run + "/undo").expect(202);
        backstage.settle();

        assertThat(admin.get(run).at("stage")).isEqualTo("undone");
        assertThat(listed(admin, "")).containsExactly(own);
        assertThat(admin.get("/contacts").each("email")).containsExactly(customer.email());
        assertThat(database.sql("select count(*) from tag").query(Long.class).single())
                .isZero();
        assertThat(engine.getRuntimeService()
                        .createProcessInstanceQuery()
                        .rootProcessInstances()
                        .count())
                .isEqualTo(1);
        assertThat(start(run).at("added")).isEqualTo("5");
    }

    @Test
    void aResolvedTicketCanBeMerged() {
        start(upload(export("merge-imported-resolved.csv")));

        act(agent, idOf("9401"), "merge", "target_id", idOf("9402"));

        assertThat(parts(former("9401"), "state", "resolution")).containsExactly("closed", "duplicate");
    }

    @Test
    void deadlinesCountFromTheImportAndTimersTellNobody() {
        admin.patch("/admin/settings", "sla_enabled", true).expect(200);
        add("/sla-policies", "name", "Standard", "response_minutes", 60, "resolution_minutes", 600);
        start(upload(export("osticket.csv")));

        assertThat(former("002846").at("sla.standing")).isEqualTo("on_track");
        assertThat(former("002847").at("sla")).isNull();

        backstage.pass(Duration.ofDays(40));

        assertThat(former("002846").at("sla.standing")).isEqualTo("breached");
        assertThat(parts(former("002845"), "state", "resolved_at")).containsExactly("closed", "2026-06-25T12:45:34Z");
        assertThat(admin.get("/admin/deliveries").each("event")).isEmpty();
        assertThat(act(agent, idOf("002847"), "reopen").at("sla.standing")).isEqualTo("on_track");
    }

    @Test
    void anAdminMapsPreviewsImportsAndComparesOnOnePage() {
        Visitor browser = desk.browserOf(admin);
        Response page = browser.open(upload(export("jira-service-management.csv")));
        assertThat(page.text()).contains("Waiting for support", "Which client do you use?", "Left out Issue id");
        String alex = page.html().select("label:containsOwn(Alex Agent)").attr("for");

        Response previewed =
                browser.press(page, "Update the preview", alex, agent.id()).expect(200);
        assertThat(previewed.text()).contains("Assignee Sample Agent");
        browser.press(previewed, "Import").expect(200);
        backstage.settle();

        assertThat(browser.open(page.path()).text()).contains("Source 5 0 2 1", "Here 5 0 2 0");
        assertThat(former("HELP-12").at("assignee.id")).isEqualTo(agent.id());
    }

    @Test
    void aMergedTicketsNewMessagesFollowItAndWhatBecamePrivateIsHidden() {
        String lines = new String(export("zendesk-full.ndjson"), UTF_8);
        start(upload(lines.replace("false", "true").getBytes(UTF_8)), "fetch_files", false);
        act(agent, idOf("1"), "merge", "target_id", idOf("2"));

        run(
                upload(lines.replace(
                                "{\"id\":11,",
                                "{\"id\":12,\"author_id\":71,\"body\":\"Any news?\",\"public\":true},{\"id\":11,")
                        .getBytes(UTF_8)),
                "fetch_files",
                false);

        assertThat(repliesOf("2").each("body")).contains("Any news?");
        assertThat(repliesOf("2").each("is_internal")).containsOnly("true");
    }
}
