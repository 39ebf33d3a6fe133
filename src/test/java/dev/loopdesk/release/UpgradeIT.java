package dev.loopdesk.release;

import dev.loopdesk.standin.ForgejoStandIn;
import dev.loopdesk.standin.Mailbox;
import dev.loopdesk.support.Desk;
import dev.loopdesk.support.LoopbackTls;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A release's backup under the present jar, set up as the manual says: behind nginx with TLS, and reading a Dovecot
 * mailbox. It uses only commands, pages and the API. The jar's clock starts at the backup and then jumps to today, so
 * the test is the same on whichever day it runs.
 */
class UpgradeIT {

    @ParameterizedTest(name = "{0}")
    @MethodSource("dev.loopdesk.release.Release#all")
    void aReleasedDeskOpensWholeAndGoesOnWorking(Release release, @TempDir Path folder) throws Exception {
        var tls = LoopbackTls.in(folder);
        var installation = new Installation(folder, Path.of("target/loopdesk.jar"));

        try (var nginx = new Nginx(tls);
                var dovecot = new Dovecot(tls);
                var mailbox = new Mailbox();
                var forge = new ForgejoStandIn(installation.clock)) {
            Release.Sample sample = release.sampleWithForgeAt(forge.webUrl());
            installation.clock.set(sample.backedUpAt().plus(Duration.ofMinutes(1)));
            sample.forge().restoreOn(forge);
            forge.goDown();
            Path backup = release.backupWithForgeAt(forge.webUrl(), folder.resolve("backup.zip"));
            installation.command("restore", backup.toString());

            installation.sendMailTo(mailbox.port());
            installation.variables.putAll(nginx.variables());
            installation.variables.put("JAVA_TOOL_OPTIONS", tls.javaOptions());
            try (var jar = installation.start()) {
                nginx.startInFrontOf(installation.port);
                dovecot.start();
                jar.ready();
                var scene = new Scene(new Desk(nginx.url(), installation.clock), installation.clock, forge, mailbox);

                var restored = new RestoredDesk(scene, sample);
                restored.answersAsTheReleaseDid();
                restored.hasItsPagesAndFiles();
                restored.takesItsKeysAndLinks();
                restored.finishesTheWorkThatWasQueued();

                installation.clock.set(Instant.now());
                restored.firesTheTimersThatAreYearsOverdue();
                restored.letsEveryTicketEnd();

                var proxy = new ProxyChecks(scene.desk(), nginx);
                proxy.visitorsCannotChooseTheirAddressOrOrganization();
                proxy.redirectsStayOnHttps();
                proxy.theLargestFileGetsThrough(scene.projectId("shop"));
                new MainJob(scene, dovecot).runsFromMailToMail();
                new ReleasedModels(scene, release.models()).deployAndRun();

                scene.comesToRest();
                installation.command("check");
            }
        }
    }
}
