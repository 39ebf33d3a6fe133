package dev.loopdesk.forge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.standin.Answer;
import dev.loopdesk.standin.Call;
import dev.loopdesk.standin.ForgejoStandIn;
import dev.loopdesk.standin.GitHubAppStandIn;
import dev.loopdesk.standin.GitHubStandIn;
import dev.loopdesk.standin.OAuthStandIn;
import dev.loopdesk.standin.StandInForge;
import dev.loopdesk.standin.Webhook;
import dev.loopdesk.support.Api;
import dev.loopdesk.support.Desk;
import dev.loopdesk.support.ForgeTest;
import dev.loopdesk.support.OnBothForges;
import dev.loopdesk.support.Response;
import dev.loopdesk.support.Visitor;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;

class ConnectingTest extends ForgeTest {

    @Autowired
    private ConfigurableEnvironment environment;

    private Visitor browser;

    @BeforeEach
    void signIn() {
        browser = desk.browserOf(admin);
    }

    @AfterEach
    void forgetTheVariables() {
        environment.getPropertySources().remove("app");
    }

    private void addUnconnectedProject(String kind) {
        forge = forge(kind);
        repo = forge.addRepo("sample-org", "billing");
        project = admin.post("/admin/projects", "name", "Billing").expect(201).at("id");
    }

    private GitHubAppStandIn app() {
        return ((GitHubStandIn) forge).app;
    }

    private Response handover() {
        return browser.press(
                        browser.open("/admin/forges"),
                        "Make a GitHub App",
                        "app.base_url",
                        forge.baseUrl(),
                        "app.organization",
                        "sample-org")
                .expect(200);
    }

    @Test
    void theAppsOwnCredentialsSignPeopleIn() {
        addUnconnectedProject("github");
        assertThat(admin.post("/admin/providers", "kind", "github", "use_github_app", true)
                        .faultyFields())
                .containsExactly("use_github_app");
        Response handover = browser.press(
                browser.open("/admin/forges"),
                "Make a GitHub App",
                "app.base_url",
                forge.baseUrl(),
                "app.signs_in",
                "true");
        assertThat(handover.html().selectFirst("[name=manifest]").val())
                .contains("\"emails\":\"read\"", "/login/with/github/callback");
        browser.press(handover, "Continue on GitHub");

        add("/providers", "kind", "github", "use_github_app", true);

        assertThat(Api.send(desk.anonymous.request("/login/with/github")).header("Location"))
                .startsWith(forge.webUrl() + "/login/oauth/authorize")
                .contains("client_id=id");
    }

    private void connectThroughANewApp() {
        addUnconnectedProject("github");
        assertThat(browser.press(handover(), "Continue on GitHub").text()).contains("The GitHub App is made");
        app().webhookUrl = desk.url + "/webhooks/github";
        app().install("sample-org");
        browser.press(browser.open("/admin/forges"), "Allow sample-org").expect(200);
        browser.press(browser.open("/admin/projects/" + project + "/repositories"), "Connect sample-org/billing")
                .expect(200);
        backstage.settle();
    }

    @Test
    void anAppFromTheManifestFlowClosesTheLoopWithCachedTokens() {
        connectThroughANewApp();
        String ticket = ticketWithIssue();
        act(customer, ticket, "replies", "body", "Hello");
        forge.close(repo, 1, "completed");

        assertThat(stateOf(ticket)).isEqualTo("resolved");
        assertThat(messagesOn(ticket)).containsExactly("Hello");
        assertThat(repo.issue(1).author).isEqualTo("sample-desk[bot]");
        assertThat(app().manifest.at("/default_permissions/issues").asText()).isEqualTo("write");
        assertThat(forge.calls("POST /organizations/sample-org/settings/apps/new"))
                .hasSize(1);
        assertThat(repo.hooks).isEmpty();
        assertThat(forge.calls("POST .*/access_tokens")).hasSize(1);

        backstage.pass(Duration.ofHours(1));
        ticketWithIssue();
        assertThat(forge.calls("POST .*/access_tokens")).hasSize(2);
        forge.loginsByToken.clear();
        ticketWithIssue();
    }

    @Test
    void theManifestsStateWorksOnlyInTheSignInThatAskedAndOnlyOnce() {
        addUnconnectedProject("github");
        var form = handover().html().selectFirst("main form");
        String back = Api.send(HttpRequest.newBuilder(URI.create(form.attr("action")))
                        .POST(HttpRequest.BodyPublishers.ofString("manifest="
                                + URLEncoder.encode(form.selectFirst("input").val(), UTF_8))))
                .header("Location");

        desk.browserOf(admin).open(back).expect(403);
        browser.open(back.replace("state=", "state=x")).expect(403);
        assertThat(forge.calls("POST .*/conversions")).isEmpty();
        browser.open(back).expect(200);
        browser.open(back).expect(403);
    }

    @Test
    void onlyAllowedInstallationsAreListedHeardAndUsed() {
        connectThroughANewApp();
        String ticket = ticketWithIssue();
        forge.addRepo("stranger", "their-repo");
        app().install("stranger");
        assertThat(admin.post("/admin/forges/github-app/installations/refresh").at("installations"))
                .contains("\"stranger\",\"standing\":\"new\"");
        assertThat(admin.get("/admin/forges/repositories").each("repo")).containsExactly("billing");

        admin.patch("/admin/forges/github-app/installations/900", "allowed", false)
                .expect(200);
        forge.close(repo, 1, "completed");
        poll();

        assertThat(stateOf(ticket)).isEqualTo("open");
        assertThat(admin.post("/admin/projects/" + project + "/forge/test").at("detail"))
                .contains("not allowed");
    }

    @Test
    void installationEventsStopAndResumeTheSync() {
        connectThroughANewApp();
        String health = "/admin/projects/" + project + "/forge/health";

        for (var step : List.of(
                List.of("suspend", "is suspended"),
                List.of("unsuspend", "\"poll_problem\":null"),
                List.of("deleted", "was uninstalled"))) {
            app().tell("sample-org", step.get(0));
            backstage.settle();
            assertThat(admin.get(health).body()).contains(step.get(1));
        }
    }

    @Test
    void theAppsSecretChangesWithoutAGap() {
        connectThroughANewApp();
        Webhook withOldSecret = forge.webhook(app().webhookUrl, app().webhookSecret, "ping", "{}", false);

        admin.post("/admin/forges/github-app/rotate").expect(204);

        assertThat(forge.webhook(app().webhookUrl, app().webhookSecret, "ping", "{}", false)
                        .send())
                .isEqualTo(202);
        assertThat(withOldSecret.send()).isEqualTo(202);
        backstage.pass(Duration.ofHours(1));
        assertThat(withOldSecret.send()).isEqualTo(401);
    }

    @ParameterizedTest
    @ValueSource(strings = {"text", "UTF-8", "UTF-16"})
    void anAppFromTheVariablesWinsWithItsKeyAsTextOrAsAFile(String form, @TempDir Path folder) throws IOException {
        addUnconnectedProject("github");
        browser.press(handover(), "Continue on GitHub");
        String key = form.equals("text")
                ? GitHubAppStandIn.pem().replace("\n", "\\n")
                : Files.writeString(
                                folder.resolve("app.pem"),
                                "\uFEFF" + GitHubAppStandIn.pem().replace("\n", "\r\n"),
                                Charset.forName(form))
                        .toString();
        environment
                .getPropertySources()
                .addFirst(new MapPropertySource(
                        "app",
                        Api.json(
                                "GITHUB_APP_ID",
                                GitHubAppStandIn.ID,
                                "GITHUB_APP_PRIVATE_KEY",
                                key,
                                "GITHUB_APP_WEBHOOK_SECRET",
                                "from-the-variables",
                                "GITHUB_APP_API_URL",
                                forge.baseUrl())));
        app().install("sample-org");

        changeProject("forge", Api.json("kind", "github", "owner", "sample-org", "repo", "billing"));

        ticketWithIssue();
        assertThat(Stream.of("from-the-variables", app().webhookSecret)
                        .map(secret -> forge.webhook(desk.url + "/webhooks/github", secret, "ping", "{}", false)
                                .send()))
                .containsExactly(202, 401);
        admin.delete("/admin/forges/github-app").expect(409);
    }

    @OnBothForges
    void oauthConnectsARepositoryAndRenewsItsToken(String kind) {
        addUnconnectedProject(kind);
        browser.press(
                        browser.open("/admin/forges"),
                        "Add application",
                        "kind",
                        kind,
                        "base_url",
                        forge.baseUrl(),
                        "client_id",
                        OAuthStandIn.CLIENT_ID,
                        "client_secret",
                        OAuthStandIn.CLIENT_SECRET)
                .expect(200);

        Response list = browser.press(browser.open("/admin/projects/" + project + "/connect"), "Authorize on")
                .expect(200);
        browser.press(list, "Connect sample-org/billing").expect(200);
        ticketWithIssue();
        backstage.pass(Duration.ofHours(2));
        ticketWithIssue();

        assertThat(repo.issue(2).author).isEqualTo(StandInForge.ENGINEER);
        assertThat(forge.calls("POST .*/access_token"))
                .map(call -> Call.fields(call.body()).get("grant_type"))
                .containsExactly("authorization_code", "refresh_token");
        String usedState = forge.calls("GET .*/authorize").get(0).query().get("state");
        assertThat(usedState).hasSize(43);
        browser.open("/admin/forges/oauth/callback?code=x&state=" + usedState).expect(403);
    }

    @OnBothForges
    void aTokenListsItsRepositoriesAcrossPages(String kind) {
        addUnconnectedProject(kind);
        IntStream.range(0, 110).forEach(n -> forge.addRepo("sample-org", "repo-" + n).archived = n == 0);

        Response list = browser.press(
                browser.open("/admin/projects/" + project + "/connect"),
                "List its repositories",
                "forge.kind",
                kind,
                "forge.base_url",
                forge.baseUrl(),
                "forge.token",
                StandInForge.TOKEN);

        assertThat(list.html().select("tbody tr")).hasSize(110);
        assertThat(list.body()).doesNotContain(StandInForge.TOKEN);
        assertThat(browser.press(list, "Connect sample-org/repo-109").text())
                .contains("Reached the private repository sample-org/repo-109");
    }

    @OnBothForges
    void theWebhookIsRegisteredOnceAndItsSecretChangesWithoutAGap(String kind) {
        connect(kind);
        String webhook = "/admin/projects/" + project + "/forge/webhook";
        Supplier<String> register = () -> admin.post(webhook).at("registered");
        assertThat(together(List.of(register, register))).containsOnly("true");
        changeProject("forge", Map.of());
        assertThat(forge.calls("POST .*/hooks")).hasSize(1);
        String ticket = ticketWithIssue();
        Webhook withOldSecret = signed("ping", "{}");

        admin.post(webhook + "/rotate").expect(200);
        forge.close(repo, 1, "completed");

        assertThat(repo.hooks).singleElement().matches(hook -> !hook.secret().equals(Desk.WEBHOOK_SECRET));
        assertThat(stateOf(ticket)).isEqualTo("resolved");
        assertThat(withOldSecret.send()).isEqualTo(202);
        backstage.pass(Duration.ofHours(1));
        assertThat(withOldSecret.send()).isEqualTo(401);
    }

    @Test
    void aSecretThatMustBeChangedByHandLeavesTheOldOneWorkingUntilThen() {
        connect("forgejo");
        ((ForgejoStandIn) forge).gitea = true;
        forge.fault = (call, real) ->
                call.path().contains("/hooks") ? Answer.error(403, "user should be an owner") : real.get();

        assertThat(browser.press(browser.open("/admin/projects/" + project), "Rotate secret")
                        .text())
                .contains("set it up by hand", "The old secret works until");
        admin.post("/admin/projects/" + project + "/forge/webhook/rotate");
        backstage.pass(Duration.ofDays(3));

        assertThat(signed("ping", "{}").send()).isEqualTo(202);
    }
}
