package dev.loopdesk.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.standin.GitHubStandIn;
import dev.loopdesk.standin.LoopbackServer;
import dev.loopdesk.support.Api;
import dev.loopdesk.support.Desk;
import dev.loopdesk.support.ExternalPostgres;
import dev.loopdesk.support.RunningJar;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Clock;
import org.junit.jupiter.api.Test;

/** Every fault at full length, one after another on the same data. {@code -Dkills=N} shortens the first. */
class FaultsBench {

    @Test
    void nothingIsLostOrDoneTwice() throws IOException {
        try (var rig = new Rig(new GitHubStandIn(Clock.systemUTC()));
                var postgres = new ExternalPostgres(rig.folder.resolve("external"))) {
            var faults = new Faults(rig, false);
            rig.jar = new RunningJar(rig.folder, rig.variables).ready();
            rig.setUp();
            faults.kill(Integer.getInteger("kills", 20));
            faults.hangForgeAndMailServer();
            faults.sendHostileInput();

            rig.jar.close();
            run(rig, "backup", "desk.zip");
            rig.variables.putAll(Api.json(
                    "DATABASE_URL", postgres.url(),
                    "DATA_DIR", rig.folder.resolve("restored"),
                    "ENCRYPTION_KEY", Files.readString(rig.folder.resolve("data/secrets/encryption-key"))));
            run(rig, "restore", "desk.zip");

            int port = LoopbackServer.freePort();
            var other = new Desk("http://127.0.0.1:" + port, Clock.systemUTC());
            rig.jar = new RunningJar(rig.folder, rig.variables);
            try (var first = rig.jar;
                    var second = new RunningJar(rig.folder, rig.secondNode(port)).ready()) {
                first.ready();
                faults.spreadOver(other);
                faults.restart(postgres);
                faults.killOneOfTwo(other, second);
                run(rig, "check");
            }
        }
    }

    private static void run(Rig rig, String... command) throws IOException {
        var jar = new RunningJar(rig.folder, rig.variables, command);
        assertThat(jar.exitCode()).as(jar::output).isZero();
    }
}
