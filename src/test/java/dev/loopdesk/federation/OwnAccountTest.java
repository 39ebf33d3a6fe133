package dev.loopdesk.federation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.standin.OpenIdProvider;
import dev.loopdesk.support.Api;
import dev.loopdesk.support.Desk;
import dev.loopdesk.support.DeskTest;
import dev.loopdesk.support.Response;
import dev.loopdesk.support.Visitor;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Which account an identity from OpenID Connect opens, and how admins and owners decide on identities. */
class OwnAccountTest extends DeskTest {

    private static OpenIdProvider provider;

    private Visitor browser;
    private String agentsIdentities;

    @BeforeEach
    void addTheProviders() {
        if (provider == null) {
            provider = new OpenIdProvider(
                    CLOCK, desk.url + "/login/with/oidc/callback", desk.url + "/login/with/google/callback");
        }
        Stream.of("oidc", "google")
                .forEach(kind -> add(
                        "/providers",
                        "kind",
                        kind,
                        "url",
                        provider.issuer(),
                        "client_id",
                        OpenIdProvider.CLIENT,
                        "client_secret",
                        OpenIdProvider.SECRET));
        agentsIdentities = "/admin/users/" + agent.id() + "/identities";
    }

    @AfterAll
    static void stopTheProvider() {
        provider.close();
    }

    private Response signIn(String slug, String subject, String email, Object... more) {
        provider.claims = Api.json(more);
        provider.claims.putAll(Api.json("sub", subject, "email", email, "email_verified", true));
        browser = desk.visitor();
        return browser.open("/login/with/" + slug + "?next=/account");
    }

    private void assertOpensTheAgents(Response landing) {
        assertThat(landing.expect(200).text()).contains(agent.email() + " · Staff");
    }

    /** The release kept nothing but these columns. */
    private void storeAsTheReleaseDid(String subject, Api owner) {
        database.sql("""
                        insert into outside_identity (id, organization_id, issuer, subject, account_id)
                        select ?, organization_id, ?, ?, id from account where id = ?""")
                .params(owner.id() + subject, provider.issuer(), subject, owner.id())
                .update();
    }

    @Test
    void googleVouchesOnlyForGmailAndForWorkspaceAccounts() {
        admin.patch("/admin/providers/" + admin.get("/admin/providers").at("data.1.id"), "trust_addresses", true)
                .expect(200);

        Response known = signIn("google", "1", customer.email()).expect(403);
        Response unknown = signIn("google", "1", GUEST).expect(403);

        assertThat(known.text()).contains("sign in another way").isEqualTo(unknown.text());
        assertThat(admin.get("/admin/users?search=" + GUEST).each("id")).isEmpty();
        signIn("google", "3", "sample@gmail.com.example.test").expect(403);
        signIn("google", "4", "Sample@Gmail.com").expect(200);
        assertOpensTheAgents(signIn("google", "5", agent.email(), "hd", "example.test"));
    }

    @Test
    void theOwnerCanLetInAGoogleAccountThatGoogleDoesNotVouchFor() {
        signIn("google", "1", agent.email()).expect(403);

        agent.post("/me/identities/" + agent.get("/me/identities").at("data.0.id") + "/confirm")
                .expect(200);

        assertOpensTheAgents(signIn("google", "1", agent.email()));
    }

    @Test
    void identitiesThatTheReleaseLinkedKeepOpeningTheirAccount() {
        Stream.of("first", "second", "without-hd").forEach(subject -> storeAsTheReleaseDid(subject, agent));

        assertOpensTheAgents(signIn("oidc", "first", GUEST));
        assertOpensTheAgents(signIn("oidc", "second", agent.email()));
        assertOpensTheAgents(signIn("google", "without-hd", agent.email()));
    }

    @Test
    void aSubjectThatIsAnAddressFollowsTheAddress() {
        assertOpensTheAgents(signIn("oidc", agent.email(), agent.email()));

        admin.patch("/admin/users/" + agent.id(), "email", "renamed@example.test")
                .expect(200);

        assertThat(signIn("oidc", agent.email(), agent.email()).text()).contains(agent.email() + " · Customer");
    }

    @Test
    void aSecondSubjectIsRefusedUntilAnAdminConfirmsIt() {
        assertOpensTheAgents(signIn("oidc", "first", agent.email()));

        signIn("oidc", "second", agent.email(), "name", "Sample Newcomer").expect(403);
        String refusal = signIn("oidc", "second", agent.email()).expect(403).text();

        assertThat(browser.isSignedIn()).isFalse();
        assertThat(agent.get("/me").at("name")).isEqualTo("Sample Agent");
        Response listed = admin.get(agentsIdentities);
        assertThat(listed.each("state")).containsExactly("linked", "awaiting_confirmation");
        String code = listed.at("data.1.code");
        assertThat(refusal).contains("ask an admin", code);

        Visitor admins = desk.browserOf(admin);
        Response page = admins.open("/admin/users/" + agent.id());
        assertThat(page.text()).contains("OpenID Connect", "first", "second", code);
        admins.press(page, "Confirm").expect(200);

        assertOpensTheAgents(signIn("oidc", "second", agent.email()));
        assertOpensTheAgents(signIn("oidc", "first", agent.email()));
        assertThat(admin.get("/admin/audit-log").each("action")).contains("identity.confirmed");
    }

    @Test
    void theOwnerConfirmsOnlyInPersonAndSoonAfterSigningIn() {
        signIn("oidc", "first", agent.email()).expect(200);
        Visitor earlier = desk.browserOf(agent);
        backstage.pass(Duration.ofMinutes(16));
        signIn("oidc", "second", agent.email()).expect(403);
        String confirm = "/me/identities/" + agent.get("/me/identities").at("data.1.id") + "/confirm";

        desk.keyOf(agent, "write").post(confirm).expect(403);
        customer.post(confirm).expect(404);
        assertThat(earlier.press(earlier.open("/account/security"), "Confirm").text())
                .contains("Sign in again");
        signIn("oidc", "second", agent.email()).expect(403);

        Visitor owner = desk.browserOf(agent);
        owner.press(owner.open("/account/security"), "Confirm").expect(200);

        assertOpensTheAgents(signIn("oidc", "second", agent.email()));
    }

    @Test
    void aRefusedNewcomerGetsHisOwnAccountOnceTheAddressIsFree() {
        signIn("oidc", "first", agent.email()).expect(200);
        signIn("oidc", "second", agent.email()).expect(403);

        admin.patch("/admin/users/" + agent.id(), "email", "renamed@example.test")
                .expect(200);

        assertThat(admin.get(agentsIdentities).each("subject")).containsExactly("first");
        assertThat(signIn("oidc", "second", agent.email()).text()).contains(agent.email() + " · Customer");
    }

    @Test
    void unlinkingEndsItsSignInsAndTheIdentityDoesNotComeBackByItself() {
        signIn("oidc", "first", agent.email()).expect(200);
        Visitor admins = desk.browserOf(admin);

        assertThat(admins.press(admins.open("/admin/users/" + agent.id()), "Unlink")
                        .text())
                .contains("No identity provider is linked");

        assertThat(browser.isSignedIn()).isFalse();
        agent.get("/me").expect(200);
        assertThat(admin.get("/admin/audit-log").body())
                .contains("identity.unlinked", "subject: first", "Sample Agent");
        signIn("oidc", "first", agent.email()).expect(403);
        admin.delete(agentsIdentities + "/" + admin.get(agentsIdentities).at("data.0.id"))
                .expect(204);
        assertThat(signIn("oidc", "first", GUEST).text()).contains(GUEST + " · Customer");
        signIn("oidc", "replacement", agent.email()).expect(403);
    }

    @Test
    void anotherSubjectWaitsForConfirmationAfterAnUnlinking() {
        signIn("oidc", "first", agent.email()).expect(200);
        admin.delete(agentsIdentities + "/" + admin.get(agentsIdentities).at("data.0.id"))
                .expect(204);

        signIn("oidc", "second", agent.email()).expect(403);
        signIn("oidc", "first", agent.email()).expect(403);
        signIn("oidc", "third", agent.email()).expect(403);

        assertThat(desk.browserOf(agent).open("/account/security").text()).contains("Confirm only if that was you");
        admin.post(agentsIdentities + "/" + admin.get(agentsIdentities).at("data.1.id") + "/confirm")
                .expect(200);
        assertOpensTheAgents(signIn("oidc", "second", agent.email()));
    }

    @Test
    void subjectsAreComparedExactly() {
        assertOpensTheAgents(signIn("oidc", "00u1AbCd", agent.email()));

        signIn("oidc", "00u1AbCd ", agent.email()).expect(403);
        assertThat(signIn("oidc", " 00u1AbCd", GUEST).text()).contains(GUEST + " · Customer");
    }

    @Test
    void aSubjectThatTheReleaseTrimmedStillOpensItsAccount() {
        storeAsTheReleaseDid("padded", agent);

        assertOpensTheAgents(signIn("oidc", "padded  ", agent.email()));
        assertOpensTheAgents(signIn("oidc", "padded  ", agent.email()));
        signIn("oidc", "padded ", agent.email()).expect(403);
    }

    @Test
    void anAdminManagesNeitherASuperAdminsIdentitiesNorAnotherOrganizations() {
        signIn("oidc", "first", Desk.ADMIN).expect(200);
        signIn("oidc", "second", Desk.ADMIN).expect(403);
        String theirs = "/admin/users/" + admin.id() + "/identities";
        String waiting = "/" + admin.get(theirs).at("data.1.id");
        Api lesser = desk.account("Sample Admin", "admin");

        assertThat(Stream.of(
                                lesser.get(theirs),
                                lesser.post(theirs + waiting + "/confirm"),
                                lesser.delete(theirs + waiting),
                                lesser.post(agentsIdentities + waiting + "/confirm"),
                                desk.neighbour().admin.post(theirs + waiting + "/confirm"))
                        .map(Response::status))
                .isEqualTo(List.of(403, 403, 403, 404, 404));
        assertThat(desk.browserOf(lesser)
                        .open("/admin/users/" + admin.id())
                        .expect(200)
                        .text())
                .doesNotContain("Identities", "OpenID Connect");
    }

    @Test
    void anAddressThatOnlyFoldsIntoAKnownOneOpensNothing() {
        Api kim = desk.account("Kim Sample", "admin");

        signIn("oidc", "1", kim.email().replace('k', '\u212A')).expect(403);
    }
}
