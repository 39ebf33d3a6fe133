package dev.loopdesk.forge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.loopdesk.standin.Answer;
import dev.loopdesk.standin.Repo;
import dev.loopdesk.support.ForgeTest;
import dev.loopdesk.support.Response;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class MannersTest extends ForgeTest {

    private static final String CREATE = "POST .*/issues";

    static Stream<Arguments> waysToSayWait() {
        Function<Instant, Answer> inSeconds =
                until -> Answer.error(429, "Slow down").with("Retry-After", 1200);
        Function<Instant, Answer> asADate = until -> Answer.error(503, "Back soon")
                .with("Retry-After", DateTimeFormatter.RFC_1123_DATE_TIME.format(until.atOffset(ZoneOffset.UTC)));
        Function<Instant, Answer> asAReset = until -> Answer.error(403, "API rate limit exceeded")
                .with("x-ratelimit-remaining", 0)
                .with("x-ratelimit-reset", until.getEpochSecond());
        return Stream.of(
                        Named.of("Retry-After in seconds", inSeconds),
                        Named.of("Retry-After as a date", asADate),
                        Named.of("x-ratelimit-reset", asAReset))
                .map(Arguments::of);
    }

    @ParameterizedTest
    @MethodSource("waysToSayWait")
    void aCredentialMakesNoCallUntilTheForgeSaysSoAndWaitingIsNoFailure(Function<Instant, Answer> wait) {
        connect("github");
        String sameToken = desk.connect("Other", forge, forge.addRepo("sample-org", "other"));
        backstage.settle();
        forge.once(CREATE, (call, real) -> wait.apply(CLOCK.instant().plusSeconds(1200)));
        String ticket = submit("project_id", project);
        forge.exchanges.clear();

        String other = submit("project_id", sameToken);
        backstage.pass(Duration.ofMinutes(19));
        assertThat(forge.exchanges).isEmpty();
        assertThat(database.sql("select sum(failures) from issue_link")
                        .query(Long.class)
                        .single())
                .isZero();

        backstage.pass(Duration.ofMinutes(2));
        assertThat(Stream.of(ticket, other).map(id -> desk.ticket(id).at("issue.number")))
                .containsExactly("1", "1");
    }

    @Test
    void aSuccessThatUsedTheLastOfTheQuotaStopsTheNextCall() {
        connect("github");
        forge.once(CREATE, (call, real) -> real.get()
                .with("x-ratelimit-remaining", 0)
                .with("x-ratelimit-reset", CLOCK.instant().plusSeconds(200).getEpochSecond()));

        ticketWithIssue();
        submit("project_id", project);
        assertThat(repo.issues).hasSize(1);

        backstage.pass(Duration.ofSeconds(201));
        assertThat(repo.issues).hasSize(2);
    }

    @Test
    void writesWithOneCredentialArePacedAcrossProjects() {
        connect("forgejo");
        String sameToken = desk.connect("Other", forge, forge.addRepo("sample-org", "other"));
        admin.patch("/admin/settings", "forge_write_interval", "PT1M").expect(200);

        Stream.of(project, sameToken, project, sameToken).forEach(id -> submit("project_id", id));

        for (int minute = 1; minute <= 4; minute++) {
            assertThat(forge.calls(CREATE)).hasSize(minute);
            backstage.pass(Duration.ofSeconds(61));
        }
    }

    @Test
    void aBurstWaitsWithoutCostAndGoesOutInOrder() {
        connect("forgejo");
        admin.patch("/admin/channels/email", "per_minute", 1).expect(200);
        admin.patch("/admin/settings", "forge_write_interval", "PT20S", "forge_poll_interval", "PT24H")
                .expect(200);
        List<String> subjects =
                IntStream.range(0, 300).mapToObj(n -> "Request " + n).toList();
        subjects.forEach(
                subject -> customer.post("/tickets", "subject", subject, "description", "x", "project_id", project)
                        .expect(201));
        backstage.settle();
        int before = repo.issues.size();

        List<String> whileWaiting =
                STATEMENTS.during(() -> backstage.pass(Duration.ofSeconds(21))).writes();

        assertThat(repo.issues.size()).isLessThan(10).isEqualTo(before + 1);
        assertThat(whileWaiting)
                .filteredOn(sql -> sql.matches("(?i)(insert into|update|delete from) act_ru_job .*"))
                .as("what one turn does to the 300 jobs")
                .hasSizeBetween(1, 4);

        admin.patch("/admin/settings", "forge_write_interval", "PT0S").expect(200);
        backstage.pass(Duration.ofSeconds(21));

        List<Integer> places = forge.calls(CREATE).stream()
                .map(call -> subjects.indexOf(call.json().get("title").asText()))
                .toList();
        assertThat(places).hasSize(300).doesNotHaveDuplicates();
        // Two calls are under way at a time, so one may pass the few that began just before it.
        assertThat(IntStream.range(0, 300)).allMatch(turn -> places.get(turn) <= turn + 1);
    }

    @Test
    void aRepositoryThatHangsDelaysNeitherOtherProjectsNorTimers() {
        connect("github");
        Repo healthy = forge.addRepo("sample-org", "healthy");
        String other = desk.connect("Healthy", forge, healthy);
        admin.patch("/admin/settings", "reopen_window", "PT0S").expect(200);
        String plain = submit();
        var release = new CompletableFuture<Boolean>();
        var hanging = new AtomicInteger();
        forge.fault = (call, real) -> {
            if (call.is("POST .*/billing/issues")) {
                hanging.incrementAndGet();
                release.join();
            }
            return real.get();
        };

        // More tickets than the engine has threads.
        together(IntStream.range(0, 16)
                .<Supplier<Response>>mapToObj(n ->
                        () -> customer.post("/tickets", "subject", "Stuck", "description", "x", "project_id", project)
                                .expect(201))
                .toList());
        customer.post("/tickets", "subject", "Fine", "description", "x", "project_id", other)
                .expect(201);
        agent.post("/tickets/" + plain + "/resolve").expect(200);

        await().until(() ->
                healthy.issues.size() == 1 && desk.ticket(plain).at("state").equals("closed"));
        assertThat(hanging.get())
                .as("calls that the hanging repository got meanwhile")
                .isBetween(2, 6);
        release.complete(true);
    }
}
