package dev.loopdesk.external;

import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.support.Api;
import dev.loopdesk.support.DeskTest;
import dev.loopdesk.support.Response;
import dev.loopdesk.support.Visitor;
import java.net.URI;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OtherProgramsTest extends DeskTest {

    private static final String TICKET =
            "{\"subject\": \"Hello\", \"description\": \"There\", \"customer_email\": \"guest@example.test\"}";

    private static Response post(HttpRequest.Builder request, String body) {
        return Api.send(
                request.header("Content-Type", "application/json").POST(HttpRequest.BodyPublishers.ofString(body)));
    }

    private HttpRequest.Builder external(Response key, String path) {
        return desk.anonymous
                .request("/api/v1/external" + path)
                .header("X-Api-Key", key.at("key"))
                .header("X-Api-Secret", key.at("secret"));
    }

    @Test
    void aRequestUnderOneKeyIsDoneOnceForSevenDaysEvenAtTheSameMoment() {
        agent.id();
        BiFunction<Api, String, Response> send =
                (caller, body) -> post(caller.request("/api/v1/tickets").header("Idempotency-Key", "k"), body);

        List<String> answers = together(Collections.<Supplier<String>>nCopies(
                4, () -> send.apply(agent, TICKET).expect(201).body()));

        assertThat(Set.copyOf(answers)).hasSize(1);
        String ticket = listed(admin, "").get(0);
        edit(ticket, "subject", "Changed since");
        assertThat(send.apply(agent, TICKET.replace(", ", ",\n")).body()).isEqualTo(answers.get(0));
        assertThat(send.apply(agent, TICKET.replace("Hello", "Other"))
                        .expect(409)
                        .at("code"))
                .isEqualTo("idempotency_conflict");
        send.apply(admin, "{}").expect(400);
        send.apply(admin, TICKET).expect(201);
        IntStream.range(0, 2).forEach(n -> post(
                        agent.request("/api/v1/tickets/" + ticket + "/replies").header("Idempotency-Key", "r"),
                        "{\"body\": \"Once\"}")
                .expect(201));
        assertThat(agent.get("/tickets/" + ticket + "/replies").each("body")).containsExactly("Once");
        backstage.pass(Duration.ofDays(7));
        send.apply(agent, TICKET).expect(201);
        assertThat(listed(admin, "")).hasSize(3);
    }

    @Test
    void eachKeyHasItsOwnRateAndEveryAnswerAnId() {
        Api first = desk.keyOf(agent, "read");
        Api second = desk.keyOf(agent, "read");
        admin.patch("/admin/settings", "api_rate_limit", 2).expect(200);
        IntStream.range(0, 2).forEach(n -> first.get("/me").expect(200));

        Response refused = first.get("/me").expect(429);

        assertThat(Integer.parseInt(refused.header("Retry-After"))).isBetween(1, 61);
        assertThat(refused.header("X-Request-Id")).hasSize(26);
        assertThat(Api.send(second.request("/api/v1/me").header("X-Request-Id", "mine-1"))
                        .expect(200)
                        .header("X-Request-Id"))
                .isEqualTo("mine-1");
        backstage.pass(Duration.ofMinutes(1));
        first.get("/me").expect(200);
    }

    @Test
    void aProjectKeyHoldsItsExpiryAndAddressesAndShowsItsLastUse() {
        String keys = "/admin/projects/" + add("/projects", "name", "Billing") + "/keys";
        String soon = LocalDate.now(CLOCK).plusDays(2).toString();
        Response here = admin.post(keys, "expires_at", soon, "allowed_ips", List.of("127.0.0.0/8"))
                .expect(201);
        Response elsewhere =
                admin.post(keys, "allowed_ips", List.of("203.0.113.7")).expect(201);

        Api.send(external(elsewhere, "/ping")).expect(401);
        Api.send(external(here, "/ping")).expect(200);

        Response listed = admin.get(keys);
        assertThat(listed.time("data.0.last_used_at")).isBetween(CLOCK.instant().minusSeconds(60), CLOCK.instant());
        assertThat(listed.each("use_count")).containsExactly("1", "0");
        assertThat(listed.at("data.1.allowed_ips.0")).isEqualTo("203.0.113.7");
        backstage.pass(Duration.ofDays(2));
        assertThat(Api.send(external(here, "/ping")).expect(401).at("detail")).contains("expired");
        assertThat(admin.post(keys, "expires_at", soon, "allowed_ips", List.of("example.test"))
                        .faultyFields())
                .containsExactly("expires_at", "allowed_ips");
    }

    @Test
    void anApplicationThatAsksForANoteIsRefused() {
        Response key = admin.post("/admin/projects/" + add("/projects", "name", "Billing") + "/keys");
        String ticket = post(external(key, "/tickets"), TICKET).at("id");
        String note = "{\"customer_email\": \"guest@example.test\", \"body\": \"Between us\", \"type\": \"note\"}";

        assertThat(post(external(key, "/tickets/BILL-1/replies"), note).faultyFields())
                .containsExactly("type");
        assertThat(admin.get("/tickets/" + ticket + "/replies").each("id")).isEmpty();
    }

    @Test
    void theKeysPageTakesAndShowsTheLimits() {
        Visitor browser = desk.browserOf(admin);
        Response page = browser.open("/admin/projects/" + add("/projects", "name", "Billing") + "/keys");
        LocalDate day = LocalDate.now(CLOCK).plusYears(3);

        Response refused = browser.press(page, "Make key", "expires_at", day.toString(), "allowed_ips[]", "nowhere")
                .expect(400);
        assertThat(refused.html().getElementById("expires_at").val()).isEqualTo(day.toString());
        Response made = browser.press(refused, "Make key", "allowed_ips[]", " 203.0.113.7,10.0.0.0/8 ")
                .expect(200);

        assertThat(made.html().select("table.list").text())
                .contains("from 203.0.113.7, 10.0.0.0/8", "Never", String.valueOf(day.getYear()));
    }

    @Test
    void anApplicationWorksItsOwnProjectsTicketsAndSeesNoNote() {
        String project = add("/projects", "name", "Billing");
        Response key = admin.post("/admin/projects/" + project + "/keys").expect(201);
        String elsewhere = desk.ticket(submit()).at("number");
        String asGuest = "{\"customer_email\": \"Guest@example.test\", \"body\": \"Thanks\"}";
        assertThat(Api.send(external(key, "/ping")).at("project.slug")).isEqualTo("billing");

        Response made = post(
                        external(key, "/tickets"),
                        TICKET.replace(
                                "}",
                                ", \"customer_id\": \"U-1\", \"customer_phone\": \"123\", \"metadata\": {\"page\": \"<b>\"}}"))
                .expect(201);
        act(agent, made.at("id"), "replies", "body", "Secret", "is_internal", true);
        post(external(key, "/tickets/bill-1/replies"), asGuest).expect(201);

        assertThat(Api.send(external(key, "/tickets/BILL-1")).body())
                .contains("Thanks", "\"customer_id\":\"U-1\"")
                .doesNotContain("Secret");
        assertThat(desk.browserOf(agent).open("/tickets/BILL-1").text()).contains("page <b>");
        assertThat(Api.send(external(key, "/tickets?status=open&customer_email=GUEST@example.test"))
                        .each("number"))
                .containsExactly("BILL-1");
        Api.send(external(key, "/tickets/" + elsewhere)).expect(404);
        post(external(key, "/tickets/BILL-1/close"), asGuest.replace("Guest@", "other@"))
                .expect(403);
        assertThat(post(external(key, "/tickets/BILL-1/close"), asGuest).at("state"))
                .isEqualTo("closed");
        Api.send(external(key, "/ping").setHeader("X-Api-Secret", "a guess")).expect(401);
        Api.send(external(key, "/ping").uri(URI.create(desk.url + "/api/v1/tickets")))
                .expect(401);
        admin.delete("/admin/projects/" + project + "/keys/" + key.at("id")).expect(204);
        Api.send(external(key, "/ping")).expect(401);
    }
}
