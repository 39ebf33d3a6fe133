package dev.loopdesk.federation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.support.Api;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OpenIdHabitsTest extends ThinProviderTest {

    @Test
    void aThinIdTokenIsMergedWithTheUserInfo() {
        addProvider("oidc");
        mapSupportToStaff("oidc");
        provider.idToken = Api.json("email", GUEST, "name", "Sample Guest");
        provider.userInfo = Api.json("email", GUEST, "email_verified", true, "groups", List.of("Everyone", "support"));

        assertThat(signIn("oidc").expect(200).text()).contains("Sample Guest", GUEST + " · Staff");
        assertThat(admin.get("/admin/users?search=" + GUEST).at("data.0.logins"))
                .isEqualTo("[\"OpenID Connect\"]");
    }

    @Test
    void aProofCountsOnlyForTheAddressThatCameWithIt() {
        addProvider("oidc");
        provider.idToken = Api.json("email", agent.email());
        provider.userInfo = Api.json("email", GUEST, "email_verified", true);
        signIn("oidc").expect(403);

        provider.idToken = Api.json("email_verified", true);
        provider.userInfo = Api.json("email", agent.email());
        signIn("oidc").expect(403);
        assertThat(latestProblem("email")).isEqualTo(agent.email());
    }

    @Test
    void whileTheUserInfoFailsNoNewcomerGetsTheWrongRoleAndKnownPeopleStillGetIn() {
        addProvider("oidc");
        mapSupportToStaff("oidc");
        provider.idToken = Api.json("email", GUEST, "email_verified", true);
        provider.userInfo = null;
        assertThat(signIn("oidc").expect(502).text()).contains("answered HTTP 503", "Try again");

        provider.userInfo = Api.json("groups", "Support");
        assertThat(signIn("oidc").text()).contains(GUEST + " · Staff");
        provider.userInfo = null;
        assertThat(signIn("oidc").text()).contains(GUEST + " · Staff");
    }

    @Test
    void groupsAreAskedForOnlyWhereAMappingNeedsThemAndTheProvidersErrorIsShownAndKept() {
        addProvider("oidc");
        provider.grantsGroups = false;
        provider.idToken = Api.json("email", GUEST, "email_verified", true);
        signIn("oidc").expect(200);

        mapSupportToStaff("oidc");

        String said = "invalid_scope: <b>groups</b> is not configured.";
        assertThat(signIn("oidc").expect(401).text()).contains(said, "tell an admin", "Back to signing in");
        assertThat(desk.browserOf(admin)
                        .open("/admin/sign-in/problems?search=SCOPE")
                        .text())
                .contains(said);
    }

    @Test
    void theDescriptionAndTheKeysAreKeptWhileTheyAreValidAndANewKeyIsFetchedAtOnce() {
        addProvider("oidc");
        provider.idToken = Api.json("email", GUEST, "email_verified", true);
        signIn("oidc").expect(200);
        provider.paths.clear();
        signIn("oidc").expect(200);
        assertThat(provider.paths).containsExactly("/authorize", "/token");

        backstage.pass(Duration.ofMinutes(61));
        provider.paths.clear();
        signIn("oidc").expect(200);
        assertThat(provider.paths).containsExactly("/.well-known/openid-configuration", "/authorize", "/token");

        provider.changeKey();
        signIn("oidc").expect(200);
    }

    @Test
    void entraOpensTheAccountsThatItProvisionedWithoutVouchingForTheirAddress() {
        addProvider("entra");
        desk.keyOf(admin, "admin")
                .send(
                        "POST",
                        "/scim/v2/Users",
                        "{\"userName\": \"sguest@corp.example.test\", \"emails\": [{\"value\": \"%s\"}]}"
                                .formatted(GUEST))
                .expect(201);

        provider.idToken = Api.json("email", agent.email(), "preferred_username", agent.email());
        assertThat(signIn("entra").expect(403).text()).contains("xms_edov", "SCIM");
        provider.idToken = Api.json("email", GUEST, "idp", "https://sts.windows.net/another-tenant/");
        signIn("entra").expect(403);
        provider.idToken = Api.json("preferred_username", "SGuest@corp.example.test");
        assertThat(signIn("entra").expect(200).text()).contains(GUEST + " · Customer");
    }

    @Test
    void aLinkInPlaceOfTheGroupsIsSaidToThePersonAndToAdmins() {
        addProvider("entra");
        mapSupportToStaff("entra");
        provider.idToken = Api.json("email", GUEST, "xms_edov", true, "_claim_names", Map.of("groups", "src1"));

        assertThat(signIn("entra").expect(200).text()).contains("did not send your groups");
        assertThat(latestProblem("cause")).contains("a link in place of the groups");
        assertThat(latestProblem("refused")).isEqualTo("false");
    }
}
