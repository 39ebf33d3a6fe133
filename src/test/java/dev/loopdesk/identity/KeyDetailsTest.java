package dev.loopdesk.identity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.support.Api;
import dev.loopdesk.support.DeskTest;
import dev.loopdesk.support.Response;
import dev.loopdesk.support.Visitor;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class KeyDetailsTest extends DeskTest {

    @Test
    void aKeyHasItsOwnRateLimitAlsoThroughItsTokens() {
        Response made = agent.post("/me/api-keys", "name", "Script", "scopes", List.of("read"), "rateLimitPerMinute", 2)
                .expect(201);
        Api key = desk.anonymous.bearing(made.at("key"));
        Api token = desk.anonymous.bearing(desk.anonymous
                .post("/auth/token", "client_id", made.at("id"), "client_secret", made.at("key"))
                .at("access_token"));

        key.get("/me").expect(200);
        token.get("/me").expect(200);

        assertThat(key.get("/me").expect(429).header("Retry-After")).isNotNull();
        agent.get("/me").expect(200);
        backstage.pass(Duration.ofMinutes(1));
        key.get("/me").expect(200);
        assertThat(agent.get("/me/api-keys").at("data.0.last_used_address")).isEqualTo("127.0.0.1");
    }

    @Test
    void soHasAProjectsKey() {
        String keys = "/admin/projects/%s/keys".formatted(admin.get("/projects").at("data.0.id"));
        assertThat(admin.post(keys, "rate_limit_per_minute", 0).faultyFields())
                .containsExactly("rate_limit_per_minute");
        Response key = admin.post(keys, "rate_limit", 1).expect(201);
        Supplier<Response> ping = () -> Api.send(desk.anonymous
                .request("/api/v1/external/ping")
                .header("X-Api-Key", key.at("key"))
                .header("X-Api-Secret", key.at("secret")));

        ping.get().expect(200);
        ping.get().expect(429);
        assertThat(admin.get(keys).at("data.0.last_used_address")).isEqualTo("127.0.0.1");
    }

    @Test
    void anAdminMakesAClientOnItsPageAndRevokesAnyonesButASuperAdmins() {
        Api agentsKey = desk.keyOf(agent, "read");
        String superAdmins = admin.post("/me/api-keys", "name", "Operator", "scopes", List.of("read"))
                .at("id");
        Api second = desk.account("Second Admin", "admin");
        Visitor browser = desk.browserOf(second);

        Response page = browser.press(
                browser.open("/admin/oauth-clients"), "Make client", "name", "Chat bot", "scopes[]", "write");

        desk.anonymous
                .post(
                        "/auth/token",
                        "client_id",
                        page.html().getElementById("client-id").val(),
                        "client_secret",
                        page.html().getElementById("client-secret").val())
                .expect(200);
        Response clients = second.get("/admin/oauth-clients");
        assertThat(clients.each("owner.name")).containsExactly("Second Admin", "Sample Agent");
        second.delete("/admin/oauth-clients/" + superAdmins).expect(403);
        second.delete("/admin/oauth-clients/" + clients.at("data.1.id")).expect(204);
        agentsKey.get("/me").expect(401);
    }

    @Test
    void usersHaveAPhoneADepartmentAndALastSignIn() {
        String path = "/admin/users/"
                + add(
                        "/users",
                        "name",
                        "New",
                        "email",
                        GUEST,
                        "password",
                        Api.PASSWORD,
                        "phone",
                        " +49 30 1234 ",
                        "department",
                        "Vertrieb");
        assertThat(admin.get(path).at("last_login_at")).isNull();

        Api person = new Api(desk.url, GUEST, CLOCK);
        assertThat(person.get("/me").at("phone")).isEqualTo("+49 30 1234");
        person.patch("/me", "phone", "").expect(200);
        person.post("/auth/logout").expect(204);

        Response found = admin.get("/admin/users?search=vertrieb");
        assertThat(found.at("data.0.phone")).isNull();
        assertThat(found.at("data.0.last_login_at")).isNotNull();
        assertThat(desk.browserOf(admin).open("/admin/users?search=" + GUEST).text())
                .contains("Login", "Vertrieb Customer Password");
    }
}
