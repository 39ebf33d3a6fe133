package dev.loopdesk.release;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.standin.ForgeSnapshot;
import dev.loopdesk.standin.ForgejoStandIn;
import dev.loopdesk.standin.Mailbox;
import dev.loopdesk.support.Api;
import dev.loopdesk.support.Desk;
import dev.loopdesk.support.Upload;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.camunda.bpm.model.bpmn.Bpmn;
import org.camunda.bpm.model.bpmn.instance.EventBasedGateway;
import org.camunda.bpm.model.bpmn.instance.FlowNode;
import org.camunda.bpm.model.bpmn.instance.UserTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Makes a {@link Release} from a checkout whose jar is built. It runs only when it is named:
 * {@code mvn test -Dtest=HoldRelease -Drelease.checkout=DIR -Drelease.name=COMMIT}.
 */
class HoldRelease {

    /** Long ago, so that the upgrade is tried on old data from the first day on, and not only as the years pass. */
    private static final Instant OPENING_DAY = Instant.parse("2022-03-07T09:00:00Z");

    @Test
    void keepASampleDeskWithTheModelsAndTheApiDescription(@TempDir Path folder) throws IOException {
        Path checkout = Path.of(requireNonNull(System.getProperty("release.checkout"), "Set -Drelease.checkout"));
        String name = requireNonNull(System.getProperty("release.name"), "Set -Drelease.name");
        var release = new Release(Files.createDirectory(Release.ALL.resolve(name)));
        copyFiles(checkout, release.folder());

        var installation = new Installation(folder, checkout.resolve("target/loopdesk.jar"));
        installation.clock.set(OPENING_DAY);
        installation.variables.putAll(Api.json("ADMIN_EMAIL", Desk.ADMIN, "ADMIN_PASSWORD", Api.PASSWORD));
        var desk = new Desk("http://127.0.0.1:" + installation.port, installation.clock);
        installation.variables.put("BASE_URL", desk.url);

        try (var mailbox = new Mailbox();
                var forge = new ForgejoStandIn(installation.clock)) {
            SampleDesk sample;
            installation.sendMailTo(mailbox.port());
            try (var jar = installation.start()) {
                jar.ready();
                sample = new SampleDesk(desk, installation.clock, forge, mailbox);
                sample.addTickets(release.models());
            }
            installation.variables.remove("SMTP_HOST");
            // The engine then runs only the jobs of models that were deployed since this start, which is none.
            installation.variables.put("CAMUNDA_BPM_JOBEXECUTION_DEPLOYMENTAWARE", true);
            try (var jar = installation.start()) {
                jar.ready();
                Release.Secrets secrets = sample.addSecrets(forge.webUrl() + "/sample-hook");
                sample.addQueuedWork();
                assertThat(occupiedSteps(desk)).containsAll(waitStatesIn(release.models()));
                release.keep(new Release.Sample(
                        installation.clock.instant(),
                        sample.tickets,
                        secrets,
                        ForgeSnapshot.of(forge),
                        sample.answers()));
            }
        }
        installation.command("backup", release.backup().toString());
    }

    private static void copyFiles(Path checkout, Path folder) throws IOException {
        Files.copy(checkout.resolve("docs/openapi.json"), folder.resolve("openapi.json"));
        Path models = Files.createDirectory(folder.resolve("models"));
        try (Stream<Path> files =
                Stream.concat(Files.walk(checkout.resolve("processes")), Files.walk(checkout.resolve("forms")))) {
            for (Path file : files.filter(file -> file.toString().matches(".*\\.(bpmn|dmn|form)"))
                    .toList()) {
                Files.copy(file, models.resolve(file.getFileName()));
            }
        }
    }

    private static List<String> occupiedSteps(Desk desk) {
        return desk.admin
                .send("GET", "/engine-rest/process-definition", null)
                .expect(200)
                .json()
                .valueStream()
                .map(model -> "/engine-rest/process-definition/%s/statistics"
                        .formatted(model.get("id").asText()))
                .flatMap(path ->
                        desk.admin.send("GET", path, null).expect(200).json().valueStream())
                .map(step -> step.get("id").asText())
                .toList();
    }

    private static List<String> waitStatesIn(List<Upload> models) {
        return models.stream()
                .filter(model -> model.name().endsWith(".bpmn"))
                .map(model -> Bpmn.readModelFromStream(new ByteArrayInputStream(model.content())))
                .flatMap(model -> model.getModelElementsByType(FlowNode.class).stream())
                .filter(step ->
                        step instanceof UserTask || step instanceof EventBasedGateway || step.isCamundaAsyncBefore())
                .map(FlowNode::getId)
                .distinct()
                .toList();
    }
}
