package dev.loopdesk.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.loopdesk.standin.GitHubStandIn;
import dev.loopdesk.support.RunningJar;
import dev.loopdesk.support.Upload;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Imports a made-up history from Zendesk's JSON. With {@code -Dreleased.jar=FILE}, that jar then imports as many bare rows. */
class ImportBench {

    private static final int TICKETS = Integer.getInteger("tickets", 100_000);
    private static final int OPEN = Integer.getInteger("open", 20_000);

    @Test
    void aHistoryWithFourRepliesToATicket() throws IOException {
        byte[] export = export();
        try (var rig = new Rig(new GitHubStandIn(Clock.systemUTC()))) {
            rig.jar = RunningJar.byScript(rig.folder, rig.variables).ready();
            rig.setUp();
            List<Double> waits = new ArrayList<>();
            Set<String> progress = new HashSet<>();
            double millis = Load.millis(() -> {
                String run = "/admin/imports/"
                        + rig.api
                                .upload("/admin/imports", new Upload("file", "export.json.gz", export))
                                .expect(201)
                                .at("id");
                rig.api.post(run + "/start").expect(202);
                await().atMost(Duration.ofMinutes(20))
                        .pollInterval(Duration.ofSeconds(1))
                        .until(() -> {
                            waits.add(Load.millis(
                                    () -> rig.api.get("/tickets?state=open").expect(200)));
                            progress.add(rig.api.get(run).at("done"));
                            return rig.api.get(run).at("stage").equals("imported");
                        });
            });
            assertThat(rig.strings("select count(*) from reply")).containsExactly(String.valueOf(4 * TICKETS));
            waits.sort(Comparator.naturalOrder());
            Rig.note(
                    "Importing %d tickets with %d replies, %d open: %.0f s, in %d visible steps; the list's p95 meanwhile %.0f ms",
                    TICKETS, 4 * TICKETS, OPEN, millis / 1000, progress.size(), waits.get(waits.size() * 95 / 100));
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "released.jar", matches = ".+")
    void bareRowsInTheReleasedJar() throws IOException {
        try (var rig = new Rig(new GitHubStandIn(Clock.systemUTC()))) {
            Files.copy(Path.of(System.getProperty("released.jar")), rig.folder.resolve("loopdesk.jar"));
            rig.jar = new RunningJar(rig.folder, rig.variables).ready();
            rig.setUp();
            var history = new SampleHistory(rig);
            Rig.note(
                    "The released jar, 100,000 bare rows, %d open: %.0f s",
                    history.open, Load.millis(history::importRows) / 1000);
        }
    }

    private static byte[] export() throws IOException {
        var random = new Random(1);
        IntFunction<String> text = words ->
                Stream.generate(() -> SampleHistory.word(random)).limit(words).collect(Collectors.joining(" "));
        var bytes = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(bytes)) {
            for (int id = 0; id < TICKETS; id++) {
                Instant created = Instant.now().minus(Duration.ofDays(3)).minusSeconds(id * 940L);
                int customer = 100 + id % 20_000;
                String description = text.apply(20);
                String comments = IntStream.range(0, 5)
                        .mapToObj(at -> "{'id': %d, 'author_id': %d, 'public': %b, 'body': '%s', 'created_at': '%s'}"
                                .formatted(
                                        at,
                                        at % 2 == 0 ? customer : 5,
                                        at != 3,
                                        at == 0 ? description : text.apply(20),
                                        created.plusSeconds(at * 600L)))
                        .collect(Collectors.joining(","));
                out.write("""
                        {'id': %d, 'subject': '%s', 'description': '%s', 'status': '%s', 'created_at': '%s', 'updated_at': '%s', \
                        'requester': {'id': %d, 'email': 'c%d@example.test'}, 'comments': [%s]}
                        """.formatted(
                                id,
                                text.apply(4),
                                description,
                                id < OPEN ? "open" : "closed",
                                created,
                                created.plusSeconds(9000),
                                customer,
                                customer,
                                comments)
                        .replace('\'', '"')
                        .getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
