package dev.loopdesk.federation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.platform.Tokens;
import dev.loopdesk.standin.Answer;
import dev.loopdesk.standin.Call;
import dev.loopdesk.standin.LoopbackServer;
import dev.loopdesk.standin.OpenIdProvider;
import dev.loopdesk.support.Api;
import dev.loopdesk.support.Desk;
import dev.loopdesk.support.DeskTest;
import dev.loopdesk.support.Response;
import dev.loopdesk.support.Visitor;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ProviderSignInTest extends DeskTest {

    private static OpenIdProvider provider;

    @BeforeEach
    void addTheProvider() {
        if (provider == null) {
            provider = new OpenIdProvider(
                    CLOCK,
                    Stream.of("oidc", "entra", "forgejo", "google")
                            .map(slug -> desk.url + "/login/with/" + slug + "/callback")
                            .toArray(String[]::new));
        }
        addProvider(admin, "oidc");
    }

    @AfterAll
    static void stopTheProvider() {
        provider.close();
    }

    private String addProvider(Api by, String kind) {
        return by.post(
                        "/admin/providers",
                        "kind",
                        kind,
                        "url",
                        provider.issuer() + "/",
                        "client_id",
                        OpenIdProvider.CLIENT,
                        "client_secret",
                        OpenIdProvider.SECRET)
                .expect(201)
                .at("id");
    }

    private Response signIn(String slug, Object... claims) {
        provider.claims = Api.json(claims);
        return desk.visitor().open("/login/with/" + slug + "?next=/account");
    }

    @Test
    void aNewcomerIsACustomerAndIsKnownAgainUnderAnotherAddress() {
        provider.claims =
                Api.json("sub", "1", "email", "Guest@Example.test", "email_verified", true, "name", "Sample Guest");
        Visitor browser = desk.visitor();

        Response landing = browser.open(browser.open("/account")
                .html()
                .selectFirst("a:contains(Sign in with OpenID Connect)")
                .attr("href"));

        assertThat(landing.expect(200).text()).contains(GUEST + " · Customer", "Your account has none");
        assertThat(signIn("oidc", "sub", "1", "email", agent.email(), "name", "Renamed Guest")
                        .text())
                .contains(GUEST, "Renamed Guest");
        assertThat(admin.get("/admin/providers").body()).doesNotContain("sample secret");
    }

    @Test
    void onlyAVerifiedAddressLinksAnAccount() {
        signIn("oidc", "sub", "1", "email", agent.email()).expect(403);
        signIn("oidc", "sub", "1", "email", agent.email(), "email_verified", "false")
                .expect(403);
        assertThat(signIn("oidc", "sub", "1", "email", agent.email(), "email_verified", true)
                        .text())
                .contains(agent.email() + " · Staff");

        String entra = addProvider(admin, "entra");
        signIn("entra", "sub", "2", "email", customer.email(), "email_verified", true)
                .expect(403);
        signIn("entra", "sub", "2", "email", customer.email(), "xms_edov", "1").expect(200);
        admin.patch("/admin/providers/" + entra, "trust_addresses", true).expect(200);
        signIn("entra", "sub", "3", "email", GUEST).expect(200);

        admin.patch("/admin/users/" + agent.id(), "disabled", true).expect(200);
        signIn("oidc", "sub", "1", "email", agent.email()).expect(403);
    }

    @Test
    void aMappingGivesANewcomerARoleAndAGroupButOnlyFromItsOwnSource() {
        addProvider(admin, "forgejo");
        add(
                "/group-mappings",
                "source",
                "forgejo",
                "outside_group",
                "Sample-Org:support",
                "role",
                "staff",
                "group_id",
                add("/groups", "name", "Support"));
        List<String> groups = List.of("sample-org", "sample-org:support");

        assertThat(signIn("oidc", "sub", "1", "email", "other@example.test", "email_verified", true, "groups", groups)
                        .text())
                .contains("· Customer");
        assertThat(signIn("forgejo", "sub", "2", "email", GUEST, "email_verified", true, "groups", groups)
                        .text())
                .contains("· Staff");

        assertThat(admin.get("/groups").at("data.0.member_ids.0"))
                .isEqualTo(admin.get("/admin/users?search=" + GUEST).at("data.0.id"));
        assertThat(admin.post("/admin/group-mappings", "source", "oidc", "outside_group", "x", "role", "super_admin")
                        .faultyFields())
                .containsExactly("role");
    }

    @Test
    void anAdminsProviderCannotStandForASuperAdmin() {
        addProvider(desk.account("Sample Admin", "admin"), "google");

        signIn("google", "sub", "1", "email", Desk.ADMIN, "email_verified", true)
                .expect(403);
    }

    @Test
    void aTokenForAnotherTripClientIssuerOrTimeIsRefused() {
        Api.json(
                        "nonce",
                        "another",
                        "aud",
                        List.of("another"),
                        "azp",
                        "another",
                        "iss",
                        "http://127.0.0.1:1",
                        "exp",
                        CLOCK.instant().minusSeconds(120))
                .forEach((claim, value) -> assertThat(
                                signIn("oidc", "sub", "1", "email", GUEST, "email_verified", true, claim, value)
                                        .expect(401)
                                        .text())
                        .contains("ID token"));
    }

    @Test
    void aTripEndsOnlyInTheBrowserThatBeganItAndOnlyOnOurOwnPages() {
        provider.claims = Api.json("sub", "1", "email", GUEST, "email_verified", true);
        String atTheProvider =
                Api.send(desk.anonymous.request("/login/with/oidc")).expect(303).header("Location");

        assertThat(desk.visitor().open(atTheProvider).expect(401).text()).contains("another browser");
        assertThat(desk.visitor()
                        .open("/login/with/oidc?next=//example.test")
                        .raw()
                        .uri())
                .hasToString(desk.url + "/tickets");
    }

    @Test
    void aProviderThatIsDownOrUnencryptedIsNamedAsSuch() {
        String id = admin.get("/admin/providers").at("data.0.id");
        assertThat(admin.patch("/admin/providers/" + id, "url", "http://sso.example.test")
                        .faultyFields())
                .containsExactly("url", "client_secret");
        admin.patch(
                        "/admin/providers/" + id,
                        "url",
                        "http://127.0.0.1:" + LoopbackServer.freePort(),
                        "client_secret",
                        "new")
                .expect(200);

        assertThat(signIn("oidc").expect(502).text()).contains("OpenID Connect cannot be reached");
    }

    @Test
    void gitHubIsAskedForTheVerifiedAddressAndTheTeams() {
        var verified = new AtomicBoolean();
        try (var gitHub = new LoopbackServer(0, call -> switch (call.path()) {
            case "/login/oauth/authorize" ->
                Answer.redirect(
                        302,
                        call.query().get("redirect_uri") + "?code="
                                + call.query().get("code_challenge") + "&state="
                                + call.query().get("state"));
            case "/login/oauth/access_token" -> {
                Map<String, String> form = Call.fields(call.body());
                boolean fits = Base64.getUrlEncoder()
                                .withoutPadding()
                                .encodeToString(Tokens.sha256(form.get("code_verifier")))
                                .equals(form.get("code"))
                        && form.get("client_secret").equals("s");
                yield Answer.json(
                        200,
                        fits
                                ? "{\"access_token\": \"gho_sample\", \"token_type\": \"bearer\"}"
                                : "{\"error\": \"bad_verification_code\"}");
            }
            case "/api/v3/user" ->
                Answer.json(
                        200,
                        "{\"id\": 7, \"login\": \"sample-engineer\", \"name\": null, \"email\": \"%s\"}"
                                .formatted(Desk.ADMIN));
            case "/api/v3/user/emails" ->
                Answer.json(
                        200, "[{\"email\": \"%s\", \"primary\": true, \"verified\": %s}]".formatted(GUEST, verified));
            default -> Answer.json(200, "[{\"slug\": \"support\", \"organization\": {\"login\": \"Sample-Org\"}}]");
        })) {
            String id = add(
                    "/providers", "kind", "github", "url", gitHub.url(), "client_id", "id", "client_secret", "wrong");
            add("/group-mappings", "source", "github", "outside_group", "sample-org/support", "role", "manager");
            assertThat(signIn("github").expect(502).text()).contains("bad_verification_code");
            admin.patch("/admin/providers/" + id, "client_secret", "s").expect(200);
            signIn("github").expect(403);

            verified.set(true);

            assertThat(signIn("github").text()).contains("sample-engineer", GUEST + " · Manager");
        }
    }
}
