package dev.loopdesk.notification;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.standardwebhooks.Webhook;
import dev.loopdesk.standin.Answer;
import dev.loopdesk.standin.Call;
import dev.loopdesk.standin.LoopbackServer;
import dev.loopdesk.support.ForgeTest;
import dev.loopdesk.support.Response;
import dev.loopdesk.ticket.TicketEvent;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class WebhooksOutTest extends ForgeTest {

    private final List<Call> calls = new CopyOnWriteArrayList<>();
    private volatile Answer answer = Answer.json(200, "{}");
    private final LoopbackServer receiver = new LoopbackServer(0, call -> {
        calls.add(call);
        return answer;
    });

    @AfterEach
    void stopTheReceiver() {
        receiver.close();
    }

    private Response subscribe(String path, String... events) {
        return admin.post("/admin/webhooks", "url", receiver.url() + path, "events", List.of(events))
                .expect(201);
    }

    private List<String> eventsAt(String path) {
        backstage.settle();
        return calls.stream()
                .filter(call -> call.path().equals(path))
                .map(call -> call.json().get("event").asText())
                .toList();
    }

    /** The library's verify() reads the real clock, so what it would compare with is asked for directly. */
    private boolean isSignedWith(String secret, Call call) throws Exception {
        long time = Long.parseLong(call.headers().getFirst("webhook-timestamp"));
        assertThat(Instant.ofEpochSecond(time)).isCloseTo(CLOCK.instant(), within(1, ChronoUnit.MINUTES));
        return List.of(call.headers().getFirst("webhook-signature").split(" "))
                .contains(new Webhook(secret).sign(call.headers().getFirst("webhook-id"), time, call.body()));
    }

    @Test
    void aTicketsLifeBringsEveryEventAndAStarLeavesNotesOut() {
        connect("github", "require_approval", true);
        subscribe("/all", "*");
        subscribe("/notes", "Ticket.Note_Added");

        String ticket = submit("project_id", project, "priority", "critical");
        act(agent, ticket, "approve");
        edit(ticket, "assignee_id", agent.id());
        backstage.pass(Duration.ofMinutes(16));
        act(agent, ticket, "replies", "body", "Secret", "is_internal", true);
        act(agent, ticket, "replies", "body", "Hello");
        Stream.of("resolve", "reopen", "close").forEach(step -> act(agent, ticket, step));
        act(customer, ticket, "rating", "score", 5);
        agent.patch("/tickets/" + ticket, "priority", "low", "assignee_id", "nobody")
                .expect(400);

        assertThat(Set.copyOf(eventsAt("/all")))
                .isEqualTo(TicketEvent.Type.OFFERED.stream()
                        .filter(type -> type != TicketEvent.Type.NOTE_ADDED)
                        .map(TicketEvent.Type::key)
                        .collect(Collectors.toSet()));
        assertThat(eventsAt("/notes")).containsExactly("ticket.note_added");
        assertThat(calls.get(0).json().at("/ticket/state").asText()).isEqualTo("awaiting_approval");
        assertThat(calls.stream().filter(call -> call.path().equals("/all")).map(Call::body))
                .noneMatch(body -> body.contains("Secret") || body.contains("\"Low\""));
    }

    @Test
    void bothSecretsSignForADayAfterARotation() throws Exception {
        Response webhook = subscribe("/", "ticket.created");
        String path = "/admin/webhooks/" + webhook.at("id");
        assertThat(admin.get(path).body()).doesNotContain("whsec_");
        String newer = admin.post(path + "/rotate").at("secret");

        submit("subject", "Grüße 字");
        assertThat(List.of(isSignedWith(webhook.at("secret"), calls.get(0)), isSignedWith(newer, calls.get(0))))
                .containsExactly(true, true);

        backstage.pass(Duration.ofDays(1));
        admin.post(path + "/sample").expect(200);
        backstage.settle();
        assertThat(List.of(isSignedWith(webhook.at("secret"), calls.get(1)), isSignedWith(newer, calls.get(1))))
                .containsExactly(false, true);
        assertThat(calls.get(1).json().get("test").asBoolean()).isTrue();
    }

    @Test
    void aFailureIsTriedOnScheduleUnderOneIdUntilItIsDeadAndCanBeReplayed() {
        String path = "/admin/webhooks/" + subscribe("/", "ticket.created").at("id") + "/deliveries";
        answer = new Answer(302, "x".repeat(5000), Map.of("Location", receiver.url() + "/elsewhere"));
        submit();

        for (String pause : List.of("PT5S", "PT1M", "PT5M", "PT30M", "PT2H", "PT12H", "PT24H")) {
            assertThat(admin.get(path).time("data.0.next_attempt_at"))
                    .isCloseTo(CLOCK.instant().plus(Duration.parse(pause)), within(4, ChronoUnit.SECONDS));
            backstage.pass(Duration.parse(pause));
        }

        Response log = admin.get(path);
        assertThat(Stream.of("status", "attempts", "response_status").map(field -> log.at("data.0." + field)))
                .containsExactly("failed", "8", "302");
        assertThat(log.at("data.0.response_body")).hasSize(1000);
        answer = Answer.json(204, "");
        admin.post("/admin/deliveries/" + log.at("data.0.id") + "/resend").expect(200);
        assertThat(eventsAt("/")).hasSize(9);
        assertThat(calls.stream()
                        .map(call -> call.headers().getFirst("webhook-id"))
                        .distinct())
                .hasSize(1);
    }

    @Test
    void oneThatIsMadeDisabledWaitsAndThenSignsWithItsOwnSecret() throws Exception {
        String own = "a sample secret of the receiver";
        Response made = admin.post(
                        "/admin/webhooks",
                        "url",
                        receiver.url(),
                        "events",
                        List.of("ticket.created"),
                        "enabled",
                        false,
                        "secret",
                        own)
                .expect(201);
        String path = "/admin/webhooks/" + made.at("id");
        submit();
        assertThat(calls).isEmpty();

        admin.patch(path, "enabled", true).expect(200);
        backstage.settle();

        assertThat(made.at("secret")).isEqualTo(own);
        assertThat(isSignedWith(Base64.getEncoder().encodeToString(own.getBytes(UTF_8)), calls.get(0)))
                .isTrue();
        assertThat(admin.get(path).body() + admin.get("/admin/audit-log").body())
                .doesNotContain(own);
    }

    @Test
    void aSecretGivenInAChangeReplacesTheOldOne() throws Exception {
        Response webhook = subscribe("/", "ticket.created");
        String path = "/admin/webhooks/" + webhook.at("id");
        String own = "whsec_" + Base64.getEncoder().encodeToString("a sample key of 24 bytes".getBytes(UTF_8));

        admin.patch(path, "secret", own).expect(200);
        backstage.pass(Duration.ofDays(1));
        submit();

        assertThat(List.of(isSignedWith(own, calls.get(0)), isSignedWith(webhook.at("secret"), calls.get(0))))
                .containsExactly(true, false);
        Stream.of("whsec_not base 64, though long enough", "whsec_", "x".repeat(501))
                .forEach(unfit -> assertThat(admin.patch(path, "secret", unfit).faultyFields())
                        .containsExactly("secret"));
    }

    @Test
    void aPausedOneWaitsAndAPlainAddressIsRefused() {
        String path = "/admin/webhooks/" + subscribe("/", "ticket.created").at("id");
        admin.patch(path, "active", false).expect(200);
        submit();
        assertThat(calls).isEmpty();

        admin.patch(path, "active", true).expect(200);

        assertThat(eventsAt("/")).hasSize(1);
        assertThat(admin.patch(path, "url", "http://example.test/", "events", List.of("nonsense"))
                        .faultyFields())
                .containsExactly("url", "events");
    }
}
