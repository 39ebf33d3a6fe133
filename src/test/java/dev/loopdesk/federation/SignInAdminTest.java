package dev.loopdesk.federation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.platform.Tokens;
import dev.loopdesk.standin.Answer;
import dev.loopdesk.standin.Call;
import dev.loopdesk.standin.LoopbackServer;
import dev.loopdesk.standin.OpenIdProvider;
import dev.loopdesk.support.Api;
import dev.loopdesk.support.Desk;
import dev.loopdesk.support.Response;
import dev.loopdesk.support.Visitor;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SignInAdminTest extends ThinProviderTest {

    @Test
    void aProviderFromThePageIsOffUntilItIsTestedAndSwitchedOn() {
        Visitor browser = desk.browserOf(admin);
        Response page = browser.press(
                browser.open("/admin/sign-in/providers/new"),
                "Save",
                "kind",
                "oidc",
                "url",
                provider.issuer(),
                "client_id",
                OpenIdProvider.CLIENT,
                "client_secret",
                "s");
        mapSupportToStaff("oidc");
        assertThat(desk.visitor().open("/login").text()).doesNotContain("OpenID Connect");
        signIn("oidc").expect(404);

        provider.grantsGroups = false;
        assertThat(browser.press(page, "Test sign-in").expect(200).text())
                .contains("would be refused", "invalid_scope");

        provider.grantsGroups = true;
        provider.idToken = Api.json("email", GUEST);
        assertThat(browser.press(page, "Test sign-in").text()).contains("Trust its addresses", "email " + GUEST);

        provider.userInfo = Api.json("email_verified", true, "groups", List.of("Everyone", "Support"));
        Response tested = browser.press(page, "Test sign-in");
        assertThat(tested.text())
                .contains("make a new account " + GUEST + ", with the role Staff", "groups Everyone, Support");
        assertThat(admin.get("/admin/users?search=" + GUEST).at("total")).isEqualTo("0");
        assertThat(browser.open("/account").text()).contains(Desk.ADMIN);

        assertThat(browser.press(tested, "Save", "enabled", "true").text()).contains("It works");
        assertThat(signIn("oidc").text()).contains(GUEST + " · Staff");
    }

    @Test
    void aTestNamesAnExistingAccountWithoutLinkingItAndAProviderThatIsDown() {
        String id = addProvider("oidc");
        Visitor browser = desk.browserOf(admin);
        Response page = browser.open("/admin/sign-in/providers/" + id);
        provider.idToken = Api.json("email", agent.email(), "email_verified", true);

        browser.press(page, "Test sign-in");
        assertThat(admin.get("/admin/providers/" + id + "/test").at("outcome")).isEqualTo("existing_account");
        assertThat(agent.get("/me/identities").at("total")).isEqualTo("0");

        provider.close();
        assertThat(browser.press(page, "Test sign-in").expect(200).text()).contains("cannot be reached");
    }

    @Test
    void noChangeTakesTheLastAdminsWayInAway() {
        String path = "/admin/providers/" + addProvider("oidc");
        provider.idToken = Api.json("email", Desk.ADMIN, "email_verified", true);
        signIn("oidc").expect(200);
        String hash = database.sql("select password_hash from account where id = ?")
                .param(admin.id())
                .query(String.class)
                .single();
        database.sql("update account set password_hash = null where id = ?")
                .param(admin.id())
                .update();
        try {
            assertThat(List.of(
                            admin.delete(path),
                            admin.patch(path, "enabled", false),
                            admin.patch(path, "client_secret", "typo")))
                    .allSatisfy(
                            answer -> assertThat(answer.expect(409).at("code")).isEqualTo("locks_out"));
            admin.patch(path, "name", "Company").expect(200);

            admin.delete("/me/identities/" + admin.get("/me/identities").at("data.0.id"))
                    .expect(409);
            database.sql("delete from outside_identity").update();
            admin.patch("/admin/sign-in-policy", "mailed_links", false).expect(409);

            desk.account("Second Admin", "admin");
            admin.delete(path).expect(204);
        } finally {
            database.sql("update account set password_hash = ? where id = ?")
                    .params(hash, admin.id())
                    .update();
        }
    }

    @Test
    void onlyAdminsLearnWhyAPasswordWasRefusedAndOnlyForThirtyDays() {
        admin.patch("/admin/users/" + agent.id(), "disabled", true).expect(200);

        for (String email : List.of(agent.email(), "my-password@example.test", customer.email())) {
            assertThat(desk.anonymous
                            .post("/auth/login", "email", email, "password", "not the password")
                            .expect(401)
                            .at("detail"))
                    .isEqualTo("The e-mail address or the password is wrong.");
        }

        Response problems = admin.get("/admin/sign-in-problems");
        assertThat(problems.each("cause"))
                .containsExactly(
                        "The password is wrong.",
                        "No account has the address that was typed.",
                        "The account is disabled.");
        assertThat(problems.each("email")).containsExactly(customer.email(), null, agent.email());
        backstage.pass(Duration.ofDays(31));
        assertThat(admin.get("/admin/sign-in-problems").at("total")).isEqualTo("0");
    }

    @Test
    void anApiClientGetsTokensThroughSingleSignOn() {
        addProvider("oidc");
        provider.idToken = Api.json("email", agent.email(), "email_verified", true);
        String verifier = "v".repeat(43);
        String challenge = Base64.getUrlEncoder().withoutPadding().encodeToString(Tokens.sha256(verifier));
        try (var program = new LoopbackServer(0, call -> Answer.page("Done"))) {
            String start = "/api/v1/auth/sso/oidc?state=s1&code_challenge=%s&redirect_uri=%s/back"
                    .formatted(challenge, program.url());
            Visitor browser = desk.visitor();
            assertThat(browser.open(start).faultyFields()).containsExactly("redirect_uri");
            assertThat(admin.patch("/admin/sign-in-policy", "client_redirect_uris", List.of("javascript:alert(1)"))
                            .faultyFields())
                    .containsExactly("client_redirect_uris");
            admin.patch("/admin/sign-in-policy", "client_redirect_uris", List.of("http://127.0.0.1/back"))
                    .expect(200);

            Map<String, String> back =
                    Call.fields(browser.open(start).raw().uri().getRawQuery());

            assertThat(back).containsEntry("state", "s1");
            assertThat(browser.isSignedIn()).isFalse();
            desk.anonymous
                    .post("/auth/sso", "code", back.get("code"), "code_verifier", "w".repeat(43))
                    .expect(401);
            Response tokens = desk.anonymous
                    .post("/auth/sso", "code", back.get("code"), "code_verifier", verifier)
                    .expect(200);
            assertThat(desk.anonymous
                            .bearing(tokens.at("access_token"))
                            .get("/me")
                            .at("email"))
                    .isEqualTo(agent.email());
            desk.anonymous
                    .post("/auth/sso", "code", back.get("code"), "code_verifier", verifier)
                    .expect(401);

            admin.patch("/admin/users/" + agent.id(), "disabled", true).expect(200);
            assertThat(browser.open(start).raw().uri().getQuery()).contains("error=access_denied", "disabled");
        }
    }

    @Test
    void aNewDeskHasSecondFactorsAndAnAdminSwitchesThemInTheSettings() {
        agent.post("/me/mfa/enroll").expect(200);
        Visitor browser = desk.browserOf(admin);

        browser.press(browser.open("/admin/settings"), "Save", "mfa_enabled", "false")
                .expect(200);
        assertThat(agent.post("/me/mfa/enroll").expect(409).at("detail")).contains("Admin, Settings");

        backstage.setVariable("MFA_ENABLED", "false");
        admin.patch("/admin/sign-in-policy", "mfa_enabled", true, "require_mfa_for", List.of("staff"))
                .expect(200);
        assertThat(desk.visitor().trySignIn(agent.email(), Api.PASSWORD).path()).isEqualTo("/login/enrol");
    }
}
