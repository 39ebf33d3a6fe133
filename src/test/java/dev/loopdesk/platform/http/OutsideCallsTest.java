package dev.loopdesk.platform.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.loopdesk.platform.Transactions;
import dev.loopdesk.platform.files.FileStore;
import dev.loopdesk.standin.Answer;
import dev.loopdesk.standin.LoopbackServer;
import dev.loopdesk.standin.StandInForge;
import dev.loopdesk.support.ForgeTest;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.apache.hc.client5.http.classic.methods.HttpGet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.transaction.IllegalTransactionStateException;

@ExtendWith(OutputCaptureExtension.class)
class OutsideCallsTest extends ForgeTest {

    @Autowired
    private OutboundHttp http;

    @Autowired
    private FileStore files;

    @Autowired
    private Transactions transactions;

    @Test
    void neitherHttpNorTheFileStoreWorksInsideATransaction() {
        StandInForge server = forge("github");

        transactions.run(() -> {
            assertThatThrownBy(() -> http.download(server.baseUrl() + "/user", 10))
                    .isInstanceOf(IllegalTransactionStateException.class);
            assertThatThrownBy(() -> files.open("sample")).isInstanceOf(IllegalTransactionStateException.class);
        });

        assertThat(server.exchanges).isEmpty();
    }

    @Test
    void noTransactionWaitsWhileAHookIsRegisteredOrAPluginFetched() {
        connect("forgejo");
        List<Integer> open = new CopyOnWriteArrayList<>();
        forge.fault = (call, real) -> {
            open.add(database.sql(
                            "select count(*) from pg_locks join pg_stat_activity using (pid) where locktype = 'advisory' and xact_start is not null")
                    .query(Integer.class)
                    .single());
            return real.get();
        };

        assertThat(admin.post("/admin/projects/" + project + "/forge/webhook").at("registered"))
                .isEqualTo("true");
        admin.post("/admin/plugins/from-url", "url", forge.baseUrl() + "/sample.wasm")
                .expect(400);

        assertThat(open).hasSizeGreaterThan(2).containsOnly(0);
    }

    @Test
    void aFailingForgeIsLoggedNowAndThenWithItsHostAndCauseAlone(CapturedOutput log) {
        connect("github");
        String line = "A call to %s failed: HTTP 503".formatted(forge.webUrl().replace("http://", ""));
        forge.fault = (call, real) -> Answer.error(503, "Marked answer");

        IntStream.range(0, 3).forEach(n -> submit("project_id", project, "subject", "Marked subject"));
        assertThat(log.getAll()).containsOnlyOnce(line);
        backstage.pass(Duration.ofMinutes(11));

        assertThat(log.getAll())
                .containsPattern(line + " \\(and \\d+ more")
                .doesNotContain("Marked", StandInForge.TOKEN, "sample-org");
    }

    @Test
    void aClosedPortAndASilentServerAreLoggedWithoutTheRestOfTheAddress(CapturedOutput log) {
        String closed = "127.0.0.1:" + LoopbackServer.freePort();
        var never = new CompletableFuture<Answer>();
        try (var silent = new LoopbackServer(0, call -> never.join())) {
            for (String root : List.of("http://" + closed, silent.url())) {
                assertThatThrownBy(() -> http.send(new HttpGet(root + "/marked?key=marked"), Duration.ofMillis(500)))
                        .isInstanceOf(IOException.class);
            }
            never.complete(Answer.LOST);

            assertThat(log.getAll())
                    .contains(
                            closed + " failed: the connection was refused",
                            silent.url().replace("http://", "") + " failed: no answer in time")
                    .doesNotContain("marked");
        }
    }
}
