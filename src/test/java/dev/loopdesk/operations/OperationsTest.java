package dev.loopdesk.operations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.platform.DataDirectory;
import dev.loopdesk.platform.Install;
import dev.loopdesk.platform.database.DirectDatabase;
import dev.loopdesk.support.ForgeTest;
import dev.loopdesk.support.Tasklist;
import dev.loopdesk.support.Upload;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.mock.env.MockEnvironment;

class OperationsTest extends ForgeTest {

    @Autowired
    private Install install;

    @TempDir
    private Path folder;

    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

    @Test
    void aBackupOfTheRunningDeskRestoresIntoAnExternalDatabase() throws IOException, SQLException {
        connect("forgejo");
        String ticket = ticketWithIssue("subject", "Tab\\t, 日本語 and \\N");
        agent.upload("/tickets/" + ticket + "/attachments", new Upload("a.txt", "text"))
                .expect(201);
        backstage.settle();
        String file = folder.resolve("desk.zip").toString();
        assertThat(run(install, "backup", file)).as(printed::toString).isZero();
        assertThat(run(install, "restore", file)).isOne();

        database.sql("create role owner login password 'sample'").update();
        database.sql("create database restored owner owner").update();
        Path data = folder.resolve("data");
        var external = new Install(new MockEnvironment()
                .withProperty("DATA_DIR", data.toString())
                .withProperty(
                        "DATABASE_URL",
                        "postgres://owner:sample@127.0.0.1:%s/restored"
                                .formatted(database.sql("show port")
                                        .query(String.class)
                                        .single())));
        assertThat(run(external, "restore", file)).as(printed::toString).isZero();

        assertThat(run(external, "check")).as(printed::toString).isZero();
        try (var restored = DirectDatabase.open(external)) {
            JdbcClient copy = JdbcClient.create(restored.source());
            for (String table : List.of(
                    "ticket", "attachment", "issue_link", "install_secret", "act_ru_execution", "act_ge_bytearray")) {
                String rows = "select md5(cast(t as text)) from %s t order by 1".formatted(table);
                assertThat(copy.sql(rows).query(String.class).list())
                        .as(table)
                        .isNotEmpty()
                        .isEqualTo(database.sql(rows).query(String.class).list());
            }
            assertThat(copy.sql("select nextval(?)")
                            .param("ticket_number_" + project)
                            .query(Long.class)
                            .single())
                    .isEqualTo(2);
        }
        Path own = DataDirectory.of(install);
        Stream.of(own.resolve(Backup.KEY), backstage.storedFiles().get(0))
                .forEach(original ->
                        assertThat(data.resolve(own.relativize(original))).hasSameBinaryContentAs(original));
    }

    @Test
    void checkNamesWhatIsWrong() {
        String lost = submit();
        String astray = submit();
        assertThat(run(install, "check")).as(printed::toString).isZero();
        engine.getRuntimeService()
                .deleteProcessInstance(instanceOf("ticket", lost).getId(), "On purpose");
        database.sql("update ticket set state = 'PENDING' where id = ?")
                .param(astray)
                .update();

        assertThat(run(install, "check")).isOne();
        assertThat(printed.toString(UTF_8))
                .contains(
                        "Not exactly one process: " + desk.ticket(lost).at("number"),
                        desk.ticket(astray).at("number"));
    }

    @Test
    void probesAreOpenAndMetricsNeedTheirToken() {
        Stream.of("readiness", "liveness").forEach(probe -> assertThat(
                        desk.visitor().open("/actuator/health/" + probe).at("status"))
                .isEqualTo("UP"));
        admin.send("GET", "/actuator/prometheus", null).expect(401);
        backstage.setVariable("METRICS_TOKEN", "sample-token");
        connect("github");
        forge.goDown();
        submit("project_id", project);

        desk.anonymous.send("GET", "/actuator/%70rometheus", null).expect(401);
        assertThat(desk.anonymous
                        .bearing("sample-token")
                        .send("GET", "/actuator/prometheus", null)
                        .expect(200)
                        .body())
                .contains(
                        "loopdesk_backlog{queue=\"issue_sync\"} 1.0",
                        "loopdesk_incidents 0.0",
                        "loopdesk_timer_lateness_seconds",
                        "loopdesk_sync_lag_seconds");
    }

    @Test
    void replyWebhookTasklistAndAutoCloseRaceToOneOutcome() {
        connect("github");
        Tasklist tasklist = desk.tasklistOf(agent);
        admin.patch("/admin/settings", "reopen_window", "PT1S").expect(200);
        for (int round = 1; round <= 3; round++) {
            String ticket = ticketWithIssue();
            String task = tasklist.taskId(ticket, "Work on ticket");
            tasklist.claim(task).expect(204);
            int number = round;
            List<Integer> answers = together(List.<Supplier<Integer>>of(
                    () -> customer.post("/tickets/" + ticket + "/replies", "body", "One more thing")
                            .status(),
                    () -> tasklist.submit(task, "nextStep", "resolve").status(),
                    () -> {
                        forge.close(repo, number, "completed");
                        backstage.pass(Duration.ofSeconds(2));
                        return 200;
                    }));
            backstage.pass(Duration.ofSeconds(2));

            assertThat(answers).allMatch(status -> status < 500);
            assertThat(messagesOn(ticket).contains("One more thing")).isEqualTo(answers.get(0) == 201);
            assertThat(repo.issue(number).open).isEqualTo(stateOf(ticket).equals("open"));
            assertThat(ConsistencyCheck.faultsIn(database)).isEmpty();
        }
    }

    private int run(Install where, String... words) {
        return new Commands(where, new PrintStream(printed, true, UTF_8)).run(List.of(words));
    }
}
