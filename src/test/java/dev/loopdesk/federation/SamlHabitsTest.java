package dev.loopdesk.federation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.standin.Answer;
import dev.loopdesk.standin.LoopbackServer;
import dev.loopdesk.standin.SamlProvider;
import dev.loopdesk.support.Api;
import dev.loopdesk.support.DeskTest;
import dev.loopdesk.support.OpenSsl;
import dev.loopdesk.support.Response;
import dev.loopdesk.support.Upload;
import dev.loopdesk.support.Visitor;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.security.PublicKey;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.parser.Parser;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A provider that an admin adds, on a desk whose operator has given no SAML keys. */
class SamlHabitsTest extends DeskTest {

    private static final String CLAIMS = "http://schemas.xmlsoap.org/ws/2005/05/identity/claims/";

    private static OpenSsl keys;
    private SamlProvider provider;

    @BeforeAll
    static void makeKeys(@TempDir Path folder) {
        keys = new OpenSsl(folder).certificate("idp");
    }

    @BeforeEach
    void startTheProvider() {
        provider = new SamlProvider(keys, CLOCK);
        provider.attributes = Map.of("email", List.of(GUEST));
    }

    @AfterEach
    void stopTheProvider() {
        provider.close();
    }

    private void addWithMapping(String group) {
        add("/providers", "kind", "saml", "url", provider.metadataUrl());
        add("/group-mappings", "source", "saml", "outside_group", group, "role", "staff");
    }

    private Response signIn() {
        Visitor browser = desk.visitor();
        return browser.press(browser.open("/login/with/saml?next=/account"), "Continue");
    }

    @Test
    void withoutANameIdTheAddressServes() {
        addWithMapping("CORP\\Support");
        provider.asserting = assertion -> assertion.getSubject().setSubType(null);
        provider.attributes = Map.of(
                CLAIMS + "emailaddress",
                List.of(GUEST),
                CLAIMS + "givenname",
                List.of("Sample"),
                CLAIMS + "surname",
                List.of("Guest"),
                "http://schemas.xmlsoap.org/claims/Group",
                List.of("CORP\\Domain Users", "CORP\\Support"));
        assertThat(signIn().expect(200).text()).contains("Sample Guest", GUEST + " · Staff");
        assertThat(signIn().expect(200).text()).contains(GUEST + " · Staff");

        provider.attributes = Map.of(CLAIMS + "givenname", List.of("Nobody"));
        assertThat(signIn().expect(502).text()).contains("neither a lasting id nor an e-mail address");
    }

    @Test
    void attributesNamedByOidAreRead() {
        addWithMapping("urn:mace:example.test:support");
        provider.attributes = Map.of(
                "urn:oid:0.9.2342.19200300.100.1.3", List.of("\n  " + GUEST + "\n"),
                "urn:oid:2.16.840.1.113730.3.1.241", List.of("Sample Guest"),
                "urn:oid:1.3.6.1.4.1.5923.1.5.1.1", List.of("urn:mace:example.test:support"));

        assertThat(signIn().expect(200).text()).contains("Sample Guest", GUEST + " · Staff");
    }

    @Test
    void aLinkInPlaceOfTheGroupsIsSaid() {
        addWithMapping("Support");
        provider.attributes = Map.of(
                "email", List.of(GUEST),
                "http://schemas.microsoft.com/claims/groups.link", List.of("https://graph.example.test/groups"));

        assertThat(signIn().expect(200).text()).contains("did not send your groups");
        assertThat(admin.get("/admin/sign-in-problems").at("data.0.email")).isEqualTo(GUEST);
    }

    @Test
    void ourMetadataHasAKeyForEncryptedAssertions() throws CertificateException {
        addWithMapping("Support");
        String certificate = Jsoup.parse(
                        desk.anonymous.get("/auth/saml/metadata").body(), Parser.xmlParser())
                .selectFirst("md|KeyDescriptor[use=encryption]")
                .text();
        PublicKey ours = CertificateFactory.getInstance("X.509")
                .generateCertificate(
                        new ByteArrayInputStream(Base64.getMimeDecoder().decode(certificate)))
                .getPublicKey();
        provider.sealing = binding -> binding.signAssertions().encrypt(ours);

        assertThat(signIn().expect(200).text()).contains(GUEST);
    }

    @Test
    void metadataThatCannotBeUsedIsNotSaved() {
        try (var site = new LoopbackServer(
                0,
                call -> call.path().equals("/page") ? Answer.page("<html>Welcome</html>") : Answer.error(404, "No"))) {
            assertThat(admin.post("/admin/providers", "kind", "saml", "url", site.url() + "/typo")
                            .at("errors.url.0"))
                    .contains("404");
            assertThat(admin.post("/admin/providers", "kind", "saml", "url", site.url() + "/page")
                            .at("errors.url.0"))
                    .contains("no metadata");
            assertThat(admin.post("/admin/providers", "kind", "saml", "metadata", "<cut")
                            .faultyFields())
                    .containsExactly("metadata");
            desk.browserOf(agent);

            String id = add("/providers", "kind", "saml", "url", provider.metadataUrl());
            assertThat(admin.patch("/admin/providers/" + id, "url", site.url() + "/typo")
                            .faultyFields())
                    .containsExactly("url");
            signIn().expect(200);

            provider.publishes = List.of();
            assertThat(admin.patch("/admin/providers/" + id, "url", provider.metadataUrl() + "&b=2")
                            .at("detail"))
                    .contains("no signing certificate");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE"})
    void metadataComesAsAFileAndIsTestedBeforeAnyoneLosesTheirPassword(String encoding) {
        byte[] file = desk.visitor()
                .open(provider.metadataUrl())
                .body()
                .replace("\n", "\r\n")
                .getBytes(Charset.forName(encoding));
        Visitor browser = desk.browserOf(admin);
        Response page = browser.press(
                browser.open("/admin/sign-in/providers/new"),
                "Save",
                List.of(new Upload("metadata", "idp.xml", file)),
                "kind",
                "saml");
        desk.browserOf(agent);

        provider.sealing = binding -> {};
        assertThat(browser.press(browser.press(page, "Test sign-in"), "Continue")
                        .text())
                .contains("would be refused", "No Signature");
        provider.sealing = binding -> binding.signAssertions();
        Response tested = browser.press(browser.press(page, "Test sign-in"), "Continue");
        assertThat(tested.text()).contains("make a new account " + GUEST, "NameID");

        browser.press(tested, "Save", "enabled", "true").expect(200);
        assertThat(signIn().expect(200).text()).contains(GUEST + " · Customer");
        desk.visitor().trySignIn(agent.email(), Api.PASSWORD).expect(403);
    }
}
