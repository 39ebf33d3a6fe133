package dev.loopdesk.federation;

import static com.onelogin.saml2.util.Constants.NAMEID_EMAIL_ADDRESS;
import static com.onelogin.saml2.util.Constants.NAMEID_TRANSIENT;
import static com.onelogin.saml2.util.Constants.NAMEID_UNSPECIFIED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.standin.SamlProvider;
import dev.loopdesk.support.Api;
import dev.loopdesk.support.Desk;
import dev.loopdesk.support.DeskTest;
import dev.loopdesk.support.OpenSsl;
import dev.loopdesk.support.Response;
import dev.loopdesk.support.Visitor;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.Signature;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.keycloak.saml.BaseSAML2BindingBuilder;

class SamlTest extends DeskTest {

    private static final String RENAMED = "renamed@example.test";

    private static OpenSsl keys;
    private SamlProvider provider;
    private Visitor browser;

    @BeforeAll
    static void makeKeys(@TempDir Path folder) {
        keys = new OpenSsl(folder).certificate("idp").certificate("next").certificate("saml");
    }

    @BeforeEach
    void turnItOn() {
        agent.id();
        provider = new SamlProvider(keys, CLOCK);
        provider.attributes = Map.of(
                "email",
                List.of(GUEST),
                "firstName",
                List.of("Sämple"),
                "lastName",
                List.of("Guest"),
                "groups",
                List.of("Everyone", "Support"));
        Api.json(
                        "SAML_ENABLED",
                        "true",
                        "SAML_METADATA_URL",
                        provider.metadataUrl(),
                        "SAML_CERT_FILE",
                        keys.folder().resolve("saml.crt"),
                        "SAML_KEY_FILE",
                        keys.folder().resolve("saml.key"))
                .forEach(backstage::setVariable);
    }

    @AfterEach
    void stopTheProvider() {
        provider.close();
    }

    private Response atTheProvider() {
        browser = desk.visitor();
        return browser.open("/login/with/saml?next=/account").expect(200);
    }

    private Response signIn() {
        Response page = atTheProvider();
        return browser.press(page, "Continue");
    }

    private void assertRefused(Response answer, String reason) {
        assertThat(answer.expect(401).text()).containsIgnoringCase(reason);
        assertThat(browser.isSignedIn()).isFalse();
    }

    @Test
    void aSignedRequestBringsANewAccountWithItsMappedRole() throws GeneralSecurityException {
        add("/group-mappings", "source", "saml", "outside_group", "support", "role", "staff");
        Response page = atTheProvider();
        String[] query =
                page.raw().uri().getRawQuery().replaceFirst("^tenant=1&", "").split("&Signature=");
        Signature signature = Signature.getInstance("SHA256withRSA");
        signature.initVerify(keys.x509("saml.crt"));
        signature.update(query[0].getBytes(UTF_8));
        assertThat(signature.verify(Base64.getDecoder().decode(URLDecoder.decode(query[1], UTF_8))))
                .isTrue();

        assertThat(browser.press(page, "Continue").expect(200).text()).contains("Sämple Guest", GUEST + " · Staff");
    }

    @Test
    void aSignedResponseOrAnEncryptedAssertionWillDoToo() {
        provider.sealing = BaseSAML2BindingBuilder::signDocument;
        assertThat(signIn().path()).isEqualTo("/account");

        provider.sealing = binding ->
                binding.signAssertions().encrypt(keys.x509("saml.crt").getPublicKey());
        assertThat(signIn().expect(200).path()).isEqualTo("/account");
    }

    @Test
    void unsignedAlteredAndUnreadableResponsesAreRefused() {
        Response page = atTheProvider();
        String xml = new String(
                Base64.getDecoder()
                        .decode(page.html().selectFirst("[name=SAMLResponse]").val()),
                UTF_8);
        String signed = xml.replaceFirst("(?s).*(<saml:Assertion .*</saml:Assertion>).*", "$1");
        String forged = signed.replace(GUEST, Desk.ADMIN)
                .replaceFirst("(?s)<dsig:Signature.*</dsig:Signature>", "")
                .replaceFirst("ID=\"", "ID=\"x");
        for (String altered : List.of(
                xml.replace(GUEST, Desk.ADMIN),
                xml.replace(signed, forged + signed),
                "<!DOCTYPE x [<!ENTITY e \"e\">]>" + xml,
                "nonsense")) {
            assertRefused(
                    browser.press(
                            page,
                            "Continue",
                            "SAMLResponse",
                            Base64.getEncoder().encodeToString(altered.getBytes(UTF_8))),
                    "refused");
        }

        provider.sealing = binding -> {};
        assertRefused(signIn(), "No Signature");
    }

    @Test
    void expiredReplayedAndMisdirectedResponsesAreRefused() {
        Response late = atTheProvider();
        backstage.pass(Duration.ofMinutes(5));
        assertRefused(browser.press(late, "Continue"), "expired");

        Response used = atTheProvider();
        browser.press(used, "Continue").expect(200);
        browser = desk.visitor();
        assertRefused(browser.press(used, "Continue"), "has been used");

        Response someoneElses = atTheProvider();
        atTheProvider();
        assertRefused(browser.press(someoneElses, "Continue"), "another browser");

        provider.building = response -> response.requestIssuer("https://another.example.test");
        assertRefused(signIn(), "audience");
        provider.building = response -> response.requestID("another");
        assertRefused(signIn(), "InResponseTo");
        provider.building = response -> {};
        provider.asserting = assertion -> List.copyOf(assertion.getConditions().getConditions())
                .forEach(assertion.getConditions()::removeCondition);
        assertRefused(signIn(), "audience");
    }

    @Test
    void bothSidesRollTheirCertificatesOverWithoutAGap() {
        signIn().expect(200);
        provider.signsWith = "next";
        backstage.pass(Duration.ofMinutes(2));
        assertRefused(signIn(), "Signature validation failed");

        provider.publishes = List.of("idp", "next");
        backstage.pass(Duration.ofMinutes(2));
        signIn().expect(200);

        backstage.setVariable("SAML_NEXT_CERT_FILE", keys.folder().resolve("next.crt"));
        assertThat(desk.anonymous.get("/auth/saml/metadata").expect(200).body().replaceAll("\\s", ""))
                .contains(
                        desk.url + "/api/v1/auth/saml/acs",
                        Base64.getEncoder().encodeToString(keys.der("saml.crt")),
                        Base64.getEncoder().encodeToString(keys.der("next.crt")));
    }

    @Test
    void anAnswerNobodyAskedForOnlyStartsASignIn() {
        Response page = atTheProvider();

        assertThat(browser.press(page, "Continue", "RelayState", "").path()).isEqualTo("/sso");

        assertThat(browser.isSignedIn()).isFalse();
    }

    private Response signInAs(String format, String nameId, String email, String... entraObjectId) {
        provider.building = response -> response.nameIdentifier(format, nameId);
        provider.attributes = entraObjectId.length == 0
                ? Map.of("email", List.of(email))
                : Map.of(
                        "email",
                        List.of(email),
                        "http://schemas.microsoft.com/identity/claims/objectidentifier",
                        List.of(entraObjectId));
        return signIn();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"1.1:nameid-format:emailAddress", "2.0:nameid-format:persistent", "2.0:nameid-format:transient"})
    void aNewcomerWithARenamedAdminsOldAddressGetsHisOwnAccount(String kind) {
        String format = "urn:oasis:names:tc:SAML:" + kind;
        String her = desk.account("Sample Admin", "admin").id();
        String old = "sample.admin@example.test";
        assertThat(signInAs(format, old, old).text()).contains(old + " · Admin");

        admin.patch("/admin/users/" + her, "email", RENAMED).expect(200);

        assertThat(signInAs(format, old, old).text()).contains(old + " · Customer");
        assertThat(signInAs(format, RENAMED, RENAMED).text()).contains(RENAMED + " · Admin");
        assertThat(signInAs(format, "Renamed@example.test", RENAMED).text()).contains(RENAMED + " · Admin");
    }

    @Test
    void anAddressThatTheReleaseStoredAsSubjectNoLongerOpensTheRenamedAccount() {
        database.sql("""
                        insert into outside_identity (id, organization_id, issuer, subject, account_id)
                        select id, organization_id, ?, 'old.' || email, id from account where role <> 'SUPER_ADMIN'""").param(provider.metadataUrl()).update();
        String old = "old." + agent.email();

        assertThat(signInAs(NAMEID_EMAIL_ADDRESS, old, old).text()).contains(old + " · Customer");
        assertThat(signInAs(NAMEID_EMAIL_ADDRESS, customer.email(), customer.email())
                        .text())
                .contains("Sample Customer");
    }

    @Test
    void entrasObjectIdTellsThemApartEvenIfNobodyRenamedTheAccountHere() {
        signInAs(NAMEID_EMAIL_ADDRESS, "login@example.test", agent.email()).expect(200);
        signInAs(NAMEID_EMAIL_ADDRESS, "login@example.test", agent.email(), "her-id")
                .expect(200);

        assertThat(signInAs(NAMEID_EMAIL_ADDRESS, "login@example.test", agent.email(), "his-id")
                        .expect(403)
                        .text())
                .contains("ask an admin");
        signInAs(NAMEID_TRANSIENT, "_1", agent.email()).expect(403);
        assertThat(signInAs(NAMEID_EMAIL_ADDRESS, RENAMED, RENAMED, "her-id").text())
                .contains(agent.email() + " · Staff");
    }

    @Test
    void aNameIdThatIsNoAddressOutlastsAChangeOfAddress() {
        signInAs(NAMEID_UNSPECIFIED, "sagent", agent.email()).expect(200);

        assertThat(signInAs(NAMEID_UNSPECIFIED, "sagent", RENAMED, "her-id").text())
                .contains(agent.email() + " · Staff");
    }

    @Test
    void entrasFirstObjectIdTakesOverFromTheAddressThatTheReleaseStored() {
        for (String subject : List.of("former.login@example.test", "login@example.test")) {
            database.sql("""
                            insert into outside_identity (id, organization_id, issuer, subject, account_id)
                            select ?, organization_id, ?, ?, id from account where id = ?""")
                    .params(subject, provider.metadataUrl(), subject, agent.id())
                    .update();
        }

        assertThat(signInAs(NAMEID_EMAIL_ADDRESS, "login@example.test", agent.email(), "her-id")
                        .text())
                .contains(agent.email() + " · Staff");
        signInAs(NAMEID_EMAIL_ADDRESS, "login@example.test", agent.email(), "his-id")
                .expect(403);
    }

    @Test
    void onlyAdminsKeepTheirPassword() {
        assertThat(desk.visitor()
                        .trySignIn(agent.email(), Api.PASSWORD)
                        .expect(403)
                        .text())
                .contains("single sign-on");
        desk.browserOf(admin);

        assertThat(desk.neighbour().visitor().open("/login").text()).doesNotContain("SSO");
    }
}
