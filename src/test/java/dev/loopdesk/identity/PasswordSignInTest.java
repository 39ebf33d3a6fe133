package dev.loopdesk.identity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.support.Api;
import dev.loopdesk.support.DeskTest;
import dev.loopdesk.support.Response;
import dev.loopdesk.support.Visitor;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PasswordSignInTest extends DeskTest {

    private Response login(String email, String password) {
        return desk.anonymous.post("/auth/login", "email", email, "password", password);
    }

    private Response me(String accessToken) {
        return Api.send(desk.anonymous.request("/api/v1/me").header("Authorization", "Bearer " + accessToken));
    }

    @Test
    void anAccessTokenLastsFifteenMinutesAndIsRenewedOnce() {
        Response tokens = login(" Sample.Agent@Example.test ", Api.PASSWORD).expect(200);
        assertThat(tokens.at("expires_in")).isEqualTo("900");
        assertThat(me(tokens.at("access_token")).at("role")).isEqualTo("staff");

        backstage.pass(Duration.ofMinutes(16));
        me(tokens.at("access_token")).expect(401);
        Response renewed = desk.anonymous
                .post("/auth/refresh", "refresh_token", tokens.at("refresh_token"))
                .expect(200);
        me(renewed.at("access_token")).expect(200);

        desk.anonymous
                .post("/auth/refresh", "refresh_token", tokens.at("refresh_token"))
                .expect(401);
        me(renewed.at("access_token")).expect(401);
    }

    @Test
    void aWrongPasswordAndAnUnknownAddressGetTheSameAnswer() {
        assertThat(login(agent.email(), "not the password")
                        .expect(401)
                        .body()
                        .replaceAll("\\w{26}|[\\p{XDigit}-]{36}", "ID"))
                .isEqualTo(login("nobody@example.test", "not the password")
                        .body()
                        .replaceAll("\\w{26}|[\\p{XDigit}-]{36}", "ID"));
    }

    @Test
    void guessingIsThrottledForAWhile() {
        IntStream.range(0, 20).forEach(n -> login(agent.email(), Api.PASSWORD).expect(200));
        IntStream.range(0, 10).forEach(n -> login(agent.email(), "guess " + n).expect(401));

        assertThat(Integer.parseInt(
                        login(agent.email(), Api.PASSWORD).expect(429).header("Retry-After")))
                .isBetween(1, 901);
        Visitor browser = desk.visitor();
        assertThat(browser.press(browser.open("/login"), "Sign in", "email", agent.email(), "password", Api.PASSWORD)
                        .expect(429)
                        .text())
                .contains("Too many failed sign-ins");
        login(customer.email(), Api.PASSWORD).expect(200);

        backstage.pass(Duration.ofMinutes(15));
        login(agent.email(), Api.PASSWORD).expect(200);
    }

    @Test
    void aLongPassphraseCountsToItsEnd() {
        String passphrase = "ありがとう".repeat(20);
        admin.patch("/admin/users/" + agent.id(), "password", passphrase + "a").expect(200);

        login(agent.email(), passphrase + "b").expect(401);
        login(agent.email(), passphrase + "a").expect(200);
    }

    @ParameterizedTest
    @CsvSource({
        "/tickets/new, /tickets/new",
        "//elsewhere.test, /tickets",
        "/\\elsewhere.test, /tickets",
        "http://elsewhere.test, /tickets"
    })
    void signingInLeadsBackToOurOwnPagesOnly(String next, String landing) {
        Visitor browser = desk.visitor();
        Response form = browser.open("/login?next=" + URLEncoder.encode(next, UTF_8));

        assertThat(browser.press(form, "Sign in", "email", agent.email(), "password", Api.PASSWORD)
                        .raw()
                        .uri())
                .hasToString(desk.url + landing);
    }

    @Test
    void cookiesOpenNoApiAndTokensOpenNoPage() {
        Visitor browser = desk.browserOf(admin);

        browser.open("/api/v1/tickets").expect(401);
        browser.open("/engine-rest/process-definition").expect(401);
        assertThat(Api.send(admin.request("/admin")).expect(302).header("Location"))
                .endsWith("/login?next=%2Fadmin");
        browser.postForm(
                        "/admin/settings",
                        List.of(Map.entry("reopen_window", "1"), Map.entry("guest_link_lifetime", "1")))
                .expect(403);
    }

    @Test
    void changingThePasswordEndsEveryOtherSignIn() {
        Visitor here = desk.browserOf(agent);
        Visitor elsewhere = desk.browserOf(agent);
        String token = agent.token();

        assertThat(here.press(
                                here.open("/account"),
                                "Change password",
                                "current_password",
                                "wrong",
                                "new_password",
                                "short")
                        .expect(400)
                        .text())
                .contains("not your password", "at least 10");
        here.press(
                        here.open("/account"),
                        "Change password",
                        "current_password",
                        Api.PASSWORD,
                        "new_password",
                        "a brand new password")
                .expect(200);

        assertThat(here.open("/tickets").text()).contains("Queue");
        assertThat(elsewhere.open("/tickets").raw().uri().getPath()).isEqualTo("/login");
        me(token).expect(401);
        here.press(here.open("/tickets"), "Sign out");
        assertThat(here.open("/tickets").raw().uri().getPath()).isEqualTo("/login");
    }
}
