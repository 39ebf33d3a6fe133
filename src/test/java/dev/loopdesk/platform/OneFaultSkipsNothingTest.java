package dev.loopdesk.platform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.standin.Mailbox;
import dev.loopdesk.standin.StandInForge;
import dev.loopdesk.support.IncomingMail;
import dev.loopdesk.support.MishapTest;
import dev.loopdesk.support.Modeler;
import dev.loopdesk.support.Upload;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.actuate.health.HealthEndpointGroups;

class OneFaultSkipsNothingTest extends MishapTest {

    @Autowired
    private BackgroundWork background;

    @Autowired
    private HealthEndpointGroups probes;

    private final List<String> visited = new ArrayList<>();

    private void failInTheFirst() {
        visited.add(Organization.current().orElseThrow().slug());
        if (Organization.isInFirst()) {
            throw new StackOverflowError("Sample fault");
        }
    }

    @Test
    void housekeepingAndTheStartReachEveryOrganization() {
        desk.neighbour();
        var housekeeping = background.every(Duration.ofDays(1), "sample", this::failInTheFirst);

        housekeeping.execute(housekeeping.instance("recurring"), null);
        new Organizations(database, event -> failInTheFirst()).resume();

        assertThat(visited).containsExactly("default", "neighbour", "default", "neighbour");
    }

    @Test
    void theTrashIsEmptiedAroundATicketOrAnImportThatWillNotGo() {
        List<String> tickets = List.of(submit(), submit());
        tickets.forEach(ticket -> admin.delete("/tickets/" + ticket).expect(204));
        List<String> imports = List.of(upload("Subject\nOne"), upload("Subject\nTwo"));

        try (var ignored = mishaps.refuse("delete on import_run", "old.id = '%s'".formatted(imports.get(1)))) {
            backstage.pass(Duration.ofDays(8));
        }
        assertThat(admin.get("/admin/imports").each("id")).containsExactly(imports.get(1));
        try (var ignored = mishaps.refuse("delete on ticket", "old.id = '%s'".formatted(tickets.get(0)))) {
            backstage.pass(Duration.ofDays(23));
        }
        assertThat(database.sql("select id from ticket").query(String.class).list())
                .containsExactly(tickets.get(0));
    }

    @Test
    void housekeepingThatKeepsFailingNeedsAttentionUntilItWorks() {
        admin.delete("/tickets/" + submit()).expect(204);

        try (var ignored = mishaps.refuse("delete on ticket", "true")) {
            backstage.pass(Duration.ofDays(31));
            IntStream.range(0, 5).forEach(attempt -> backstage.pass(Duration.ofMinutes(2)));
            assertThat(admin.get("/admin/attention").body()).contains("The task purge-deleted-tickets has failed");
        }
        backstage.pass(Duration.ofMinutes(5));

        assertThat(admin.get("/admin/attention").each("kind")).isEmpty();
        assertThat(database.sql("select id from ticket").query(String.class).list())
                .isEmpty();
    }

    @Test
    void oldMailIsPurgedAroundOneThatWillNotGo() {
        Stream.of("Faulty", "Sound")
                .forEach(subject -> IncomingMail.pipe(
                        admin,
                        "help-desk",
                        IncomingMail.mail(GUEST, "Away", "Subject: " + subject, "Auto-Submitted: auto-replied")));

        try (var ignored = mishaps.refuse("delete on inbound_mail", "old.subject = 'Faulty'")) {
            backstage.pass(Duration.ofDays(32));
        }

        assertThat(database.sql("select subject from inbound_mail")
                        .query(String.class)
                        .list())
                .containsExactly("Faulty");
    }

    @Test
    void livenessAsksTheWorkers() {
        assertThat(probes.get("liveness").isMember("workers")).isTrue();
        assertThat(desk.anonymous
                        .send("GET", "/actuator/health/liveness", null)
                        .expect(200)
                        .at("status"))
                .isEqualTo("UP");
    }

    @Test
    void anImportNamesTheRowThatCannotBeStoredAndTakesTheRest() {
        String path = "/admin/imports/" + upload("Subject\nFirst\nFaulty\nLast");

        try (var ignored = mishaps.refuse("insert on ticket", "new.subject = 'Faulty'")) {
            admin.post(path + "/start").expect(202);
            backstage.settle();
        }

        assertThat(Stream.of("stage", "added", "refused").map(admin.get(path)::at))
                .containsExactly("imported", "2", "1");
        assertThat(admin.get(path + "/problems").each("detail"))
                .singleElement()
                .asString()
                .contains("could not be stored");
        assertThat(admin.get("/tickets").each("subject")).containsExactlyInAnyOrder("First", "Last");
    }

    @Test
    void aPostsOtherFollowersAreToldWhenOneCannotBe() {
        String ticket = submit("project_id", add("/projects", "name", "Ideas", "public_board", true));
        agent.patch("/tickets/" + ticket + "/post", "published", true).expect(200);
        database.sql(
                        "insert into follower select 'f' || n, organization_id, id, n || '@crowd.example.test', null, true from post, generate_series(1, 3) n")
                .update();

        try (var ignored = mishaps.refuse("insert on delivery", "new.recipient = '2@crowd.example.test'")) {
            agent.patch("/tickets/" + ticket + "/post", "status", "planned").expect(200);
            backstage.settle();
        }

        assertThat(MAILBOX.all())
                .map(Mailbox.Mail::to)
                .containsOnlyOnce("1@crowd.example.test", "3@crowd.example.test");
    }

    @Test
    void aMigrationMovesTheOtherTickets() {
        String faulty = submit();
        submit();
        new Modeler(desk).deploy("ticket.bpmn", Modeler.withSecondApproval()).expect(200);

        database.sql("update ticket set priority = 'UNKNOWN' where id = ?")
                .param(faulty)
                .update();
        admin.post("/admin/processes/bpmn/ticket/1/migrate").expect(200);
        backstage.settle();

        assertThat(admin.get("/admin/migrations").body())
                .contains("\"moved\":1", "\"finished\":true", "log has the cause");
        database.sql("update ticket set priority = 'LOW'").update();
    }

    @Test
    void aCommentThatCannotBeStoredHoldsUpNoOtherAndComesLater() {
        connect("github");
        String ticket = ticketWithIssue();

        try (var ignored = mishaps.refuse("insert on reply", "new.body = 'Faulty'")) {
            forge.comment(repo, 1, StandInForge.ENGINEER, "Faulty");
            forge.comment(repo, 1, StandInForge.ENGINEER, "Sound");
            assertThat(messagesOn(ticket)).containsExactly("note: Sound");
        }
        poll();

        assertThat(messagesOn(ticket)).containsExactly("note: Sound", "note: Faulty");
    }

    @Test
    void aPollChecksTheOtherIssues() {
        connect("forgejo");
        ticketWithIssue();
        String deleted = ticketWithIssue();
        forge.deleteIssue(repo, 2);
        database.sql("update forge_issue set checked_at = case when number = 2 then now() end")
                .update();

        try (var ignored = mishaps.refuse("update on forge_issue", "new.number = 1")) {
            poll();
        }

        assertThat(desk.ticket(deleted).at("issue.state")).isEqualTo("deleted");
    }

    private String upload(String csv) {
        return admin.upload("/admin/imports?kind=tickets", new Upload("file", "export.csv", csv.getBytes(UTF_8)))
                .expect(201)
                .at("id");
    }
}
