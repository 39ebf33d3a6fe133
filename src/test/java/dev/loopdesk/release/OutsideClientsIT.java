package dev.loopdesk.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import dev.loopdesk.standin.Call;
import dev.loopdesk.standin.LoopbackServer;
import dev.loopdesk.standin.OpenIdProvider;
import dev.loopdesk.support.Api;
import dev.loopdesk.support.Chromium;
import dev.loopdesk.support.Desk;
import dev.loopdesk.support.LoopbackTls;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The jar behind nginx, with real identity providers on another site, Chromium, and a generated TypeScript client. */
class OutsideClientsIT {

    private Desk desk;

    @Test
    void peopleSignInAndProgramsListTickets(@TempDir Path folder) throws Exception {
        OutsideProgram.require(
                OutsideProgram.NODE.resolve("node_modules"), "run npm install in " + OutsideProgram.NODE);
        OutsideProgram.require(SimpleSamlPhp.HOME, "simplesamlphp is not installed");
        var installation = new Installation(folder, Path.of("target/loopdesk.jar"));
        installation.clock.set(Instant.now());
        try (var nginx = new Nginx(LoopbackTls.in(folder));
                var chromium = new Chromium()) {
            installation.variables.putAll(nginx.variables());
            installation.variables.putAll(Api.json(
                    "ADMIN_EMAIL",
                    Desk.ADMIN,
                    "ADMIN_PASSWORD",
                    Api.PASSWORD,
                    "ALLOWED_PRIVATE_HOSTS",
                    "127.0.0.1,localhost"));
            try (var jar = installation.start().ready()) {
                nginx.startInFrontOf(installation.port);
                desk = new Desk(nginx.url(), installation.clock);

                aTypeScriptClientSendsTwoStates("http://127.0.0.1:" + installation.port);
                withOpenIdConnect(chromium);
                withSaml(chromium, folder.resolve("saml"));

                assertThat(desk.admin.get("/admin/sign-in-problems").each("cause"))
                        .singleElement()
                        .asString()
                        .contains("access_denied");
                assertThat(jar.output()).doesNotContain("ERROR", "sample secret");
            }
        }
    }

    private void aTypeScriptClientSendsTwoStates(String url) throws IOException {
        for (String step : List.of("", "/resolve", "/close")) {
            String id = desk.admin
                    .post("/tickets", "subject", "The export is empty", "description", "No rows.")
                    .at("id");
            if (!step.isEmpty()) {
                desk.admin.post("/tickets/" + id + step).expect(200);
            }
        }
        node("node_modules/.bin/openapi-typescript", url + "/api/v1/openapi.json", "-o", "generated/api.d.ts");
        node(
                "node_modules/.bin/tsc",
                "--strict",
                "--module",
                "nodenext",
                "--target",
                "es2022",
                "--skipLibCheck",
                "--outDir",
                "generated",
                "client.ts");

        assertThat(node("generated/client.js", url, desk.admin.token()).strip())
                .isEqualTo("open unassigned, resolved unassigned");
    }

    private void withOpenIdConnect(Chromium chromium) throws IOException {
        int port = LoopbackServer.freePort();
        try (var provider = new OutsideProgram(
                OutsideProgram.NODE,
                Map.of(),
                "node",
                "provider.js",
                "" + port,
                desk.url + "/login/with/oidc/callback")) {
            provider.listeningOn(port);
            Page admin = addProvider(chromium, "oidc", "http://localhost:" + port, "Support", "staff");
            Consumer<Page> atTheProvider = page -> {
                page.locator("[name=login]").fill("agent");
                page.locator("[name=password]").fill("any");
                press(page, "Sign-in");
                press(page, "Continue");
            };
            testAndSwitchOn(admin, atTheProvider, "agent@example.test, with the role Staff");

            Page cancels = chromium.window(desk.url);
            cancels.navigate("/login/with/oidc");
            cancels.getByText("Cancel").click();
            cancels.getByText("access_denied: End-User aborted interaction").waitFor();
            assertThat(signIn(chromium, "OpenID Connect", atTheProvider))
                    .contains("Sämple Agent", "agent@example.test · Staff");
        }
    }

    private void withSaml(Chromium chromium, Path folder) throws IOException {
        int port = LoopbackServer.freePort();
        try (var provider = SimpleSamlPhp.start(
                folder, port, desk.anonymous.get("/auth/saml/metadata").body())) {
            Page admin = addProvider(
                    chromium, "saml", "http://localhost:%d/saml2/idp/metadata.php".formatted(port), "Leads", "manager");
            List<String> posted = new CopyOnWriteArrayList<>();
            admin.onRequest(request -> posted.add(requireNonNullElse(request.postData(), "")));
            Consumer<Page> atTheProvider = page -> {
                page.locator("[name=username]").fill("manager");
                page.locator("[name=password]").fill("sample");
                page.locator("[name=password]").press("Enter");
            };
            testAndSwitchOn(admin, atTheProvider, "manager@example.test, with the role Manager");

            assertThat(posted.stream()
                            .map(body -> Call.fields(body).get("SAMLResponse"))
                            .filter(Objects::nonNull))
                    .singleElement()
                    .satisfies(sent -> assertThat(new String(Base64.getDecoder().decode(sent), UTF_8))
                            .contains("EncryptedAssertion")
                            .doesNotContain("manager@"));
            assertThat(signIn(chromium, "SSO", atTheProvider))
                    .contains("Sämple Manager", "manager@example.test · Manager");
        }
    }

    private Page addProvider(Chromium chromium, String kind, String url, String group, String role) {
        Page admin = chromium.windowOf(Desk.ADMIN, desk.url, "/admin/sign-in/providers/new");
        admin.getByLabel("Kind").selectOption(kind);
        admin.locator("#url").fill(url);
        if (kind.equals("oidc")) {
            admin.getByLabel("Client id").fill(OpenIdProvider.CLIENT);
            admin.getByLabel("Client secret").fill(OpenIdProvider.SECRET);
        }
        press(admin, "Save");
        admin.getByText("It is off").waitFor();
        desk.admin
                .post("/admin/group-mappings", "source", kind, "outside_group", group, "role", role)
                .expect(201);
        return admin;
    }

    private static void testAndSwitchOn(Page admin, Consumer<Page> atTheProvider, String account) {
        press(admin, "Test sign-in");
        atTheProvider.accept(admin);
        assertThat(admin.locator("#test .notice").innerText()).contains("It works", account);
        admin.getByLabel("Switched on").check();
        press(admin, "Save");
        admin.getByText("Saved.").waitFor();
    }

    private String signIn(Chromium chromium, String name, Consumer<Page> atTheProvider) {
        Page page = chromium.window(desk.url);
        page.navigate("/account");
        page.getByText("Sign in with " + name).click();
        atTheProvider.accept(page);
        page.waitForURL(desk.url + "/account");
        return page.locator("body").innerText();
    }

    private static void press(Page page, String button) {
        page.getByRole(
                        AriaRole.BUTTON,
                        new Page.GetByRoleOptions().setName(button).setExact(true))
                .click();
    }

    private static String node(String... arguments) throws IOException {
        try (var run = new OutsideProgram(
                OutsideProgram.NODE,
                Map.of(),
                Stream.concat(Stream.of("node"), Stream.of(arguments)).toArray(String[]::new))) {
            return run.output();
        }
    }
}
