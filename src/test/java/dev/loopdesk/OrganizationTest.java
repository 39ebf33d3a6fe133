package dev.loopdesk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.platform.Organization;
import dev.loopdesk.standin.Repo;
import dev.loopdesk.standin.StandInForge;
import dev.loopdesk.support.Api;
import dev.loopdesk.support.Desk;
import dev.loopdesk.support.DeskTest;
import dev.loopdesk.support.Modeler;
import dev.loopdesk.support.Response;
import dev.loopdesk.support.Route;
import dev.loopdesk.support.Tasklist;
import dev.loopdesk.support.Upload;
import dev.loopdesk.support.Visitor;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Two organizations in one install. Everything of the first one's is named "Secret". */
class OrganizationTest extends DeskTest {

    private Desk other;

    @BeforeEach
    void foundAnother() {
        assertThat(desk.browserOf(admin).open("/admin").text()).doesNotContainIgnoringCase("organization");
        other = desk.neighbour();
    }

    @Test
    void noRouteShowsOrChangesAnythingForAnotherOrganizationsAdmin() throws IOException {
        Map<String, String> secrets = fillWithSecrets();
        String before = everythingOfTheFirst();
        Visitor browser = other.browserOf(other.admin);
        String csrf = browser.open("/submit").html().selectFirst("[name=_csrf]").val();
        List<String> leaks = new ArrayList<>();

        for (Route route : Route.all()) {
            if (route.path().matches(".*/(logout|end-sign-ins|me/sign-ins)")) {
                continue;
            }
            String path = route.filledIn((name, part) ->
                    name.equals("report") ? "projects" : secrets.getOrDefault(name, secrets.getOrDefault(part, "1")));
            Response answer = route.isForPrograms()
                    ? route.send(other.admin.request(path).header("X-Tenant-Slug", "default"))
                    : route.method().equals("GET")
                            ? browser.open(path)
                            : browser.postForm(path, List.of(Map.entry("_csrf", csrf)));
            boolean namesASecret = secrets.values().stream().anyMatch(path::contains);
            boolean opened = answer.status() < 300
                    && !answer.body().contains("has expired")
                    && !answer.body().contains("\"data\":[]");
            if (answer.body().replace("X-Api-Secret", "").contains("Secret ")
                    || answer.status() >= 500
                    || (namesASecret && opened)) {
                leaks.add(route + ": " + answer.status());
            }
        }

        assertThat(leaks).isEmpty();
        assertThat(everythingOfTheFirst()).isEqualTo(before);
        assertThat(listed(other.admin, "q=secret")).isEmpty();
        assertThat(listed(admin, "q=secret")).hasSize(2);
        String file =
                admin.get("/tickets/" + secrets.get("ticket") + "/attachments").at("data.0.url");
        desk.visitor().open(file).expect(200);
        browser.open(file.replace(desk.url, other.url)).expect(404);
    }

    @Test
    void eachHasItsOwnTasksAndNotEvenASuperAdminSeesTheOthers() {
        String ours = submit("subject", "Secret subject");
        String theirs = other.admin
                .post("/tickets", "subject", "Theirs", "description", "Text")
                .expect(201)
                .at("id");
        Tasklist ourList = desk.tasklistOf(admin);
        Tasklist theirList = other.tasklistOf(other.admin);
        String ourTask = ourList.taskId(ours, "Work on ticket");

        assertThat(ourList.call("GET", "/task", null).json()).hasSize(1);
        assertThat(theirList.under("My groups")).hasSize(1);
        assertThat(other.tasklistOf(other.account("Their Agent", "staff")).under("My groups"))
                .hasSize(1);
        for (String path : List.of(
                "/task/" + ourTask,
                "/task/" + ourTask + "/form-variables",
                "/task/" + ourTask + "/localVariables",
                "/user/" + agent.id() + "/profile")) {
            assertThat(theirList.call("GET", path, null).status()).as(path).isGreaterThanOrEqualTo(400);
        }
        for (String path : List.of(
                "/variable-instance", "/history/variable-instance", "/history/task", "/user", "/process-instance")) {
            assertThat(theirList.call("GET", path, null).body()).doesNotContain("Secret", ours, ourTask, agent.id());
        }
        theirList.claim(ourTask).expect(404);
        theirList.complete(theirs, "Work on ticket", "nextStep", "resolve", "resolution", "completed");
        assertThat(other.ticket(theirs).at("state")).isEqualTo("resolved");
        assertThat(stateOf(ours)).isEqualTo("open");
    }

    @Test
    void theWholeLoopRunsInTheSecondOrganizationWithItsOwnLinksAndSettings() {
        StandInForge forge = forge("forgejo");
        Repo repo = forge.addRepo("sample-org", "billing");
        other.admin
                .patch("/admin/settings", "reopen_window", "PT1H", "forge_write_interval", "PT0S")
                .expect(200);
        String ticket =
                other.idOf(other.submitAsGuest(other.connect("Billing", forge, repo), GUEST, "Wrong total", "Text"));
        other.admin.post("/tickets/" + ticket + "/approve").expect(200);
        backstage.settle();

        forge.close(repo, 1, "completed");
        backstage.pass(Duration.ofMinutes(61));

        assertThat(other.ticket(ticket).at("state")).isEqualTo("closed");
        String link = MAILBOX.only(GUEST, "Resolved").link();
        assertThat(other.visitor().open(link).html().title()).contains("Wrong total", "Neighbour");
        assertThat(link).startsWith("http://localhost:");
        desk.visitor().open(link.replace(other.url, desk.url)).expect(404);
        assertThat(admin.get("/admin/settings").at("reopen_window")).isEqualTo("P7D");
    }

    @Test
    void theCredentialDecidesThenTheHeaderThenTheHost() {
        Function<HttpRequest.Builder, Response> login =
                request -> Api.send(request.header("Content-Type", "application/json")
                        .POST(HttpRequest.BodyPublishers.ofString(
                                "{\"email\": \"%s\", \"password\": \"%s\"}".formatted(Desk.ADMIN, Api.PASSWORD))));

        Response byHeader =
                login.apply(desk.anonymous.request("/api/v1/auth/login").header("X-Tenant-Slug", " Neighbour "));

        assertThat(byHeader.at("user.id")).isEqualTo(other.admin.id()).isNotEqualTo(admin.id());
        assertThat(login.apply(other.anonymous.request("/api/v1/auth/login").header("X-Tenant-Slug", "default"))
                        .at("user.id"))
                .isEqualTo(admin.id());
        login.apply(desk.anonymous.request("/api/v1/auth/login").header("X-Tenant-Slug", "nobody"))
                .expect(404);
        for (String credential : List.of(
                byHeader.at("access_token"), other.keyOf(other.admin, "read").token())) {
            assertThat(Api.send(desk.anonymous
                                    .bearing(credential)
                                    .request("/api/v1/me")
                                    .header("X-Tenant-Slug", "default"))
                            .at("id"))
                    .isEqualTo(other.admin.id());
        }
        assertThat(desk.anonymous
                        .post("/auth/refresh", "refresh_token", byHeader.at("refresh_token"))
                        .at("user.id"))
                .isEqualTo(other.admin.id());
    }

    @Test
    void modelsAreTheSuperAdminsWhoAlsoMigratesEveryonesTickets() {
        String theirs = other.admin
                .post("/tickets", "subject", "Theirs", "description", "Text")
                .at("id");
        other.admin.send("GET", "/engine-rest/version", null).expect(403);
        other.browserOf(other.admin).open("/camunda/app/cockpit/default/").expect(403);
        other.admin
                .post(
                        "/admin/users",
                        "name",
                        "X",
                        "email",
                        "x@example.test",
                        "password",
                        Api.PASSWORD,
                        "role",
                        "super_admin")
                .expect(403);

        new Modeler(desk).deploy("ticket.bpmn", Modeler.withSecondApproval()).expect(200);
        admin.post("/admin/processes/bpmn/ticket/1/migrate").expect(200);
        backstage.settle();

        assertThat(admin.get("/admin/migrations").at("data.0.moved")).isEqualTo("1");
        assertThat(other.admin.get("/tickets/" + theirs + "/process").at("title"))
                .endsWith("version 2");
    }

    @Test
    void aSuperAdminManagesThemOnAPageThatAppearsWithTheSecond() {
        Visitor browser = desk.browserOf(admin);
        Response page = browser.open(browser.open("/admin")
                .html()
                .selectFirst("a:contains(Organizations)")
                .attr("href"));

        browser.press(page, "Create", "name", "Third", "slug", "third", "host", "LOCALHOST", "admin_email", GUEST)
                .expect(409);
        browser.press(
                        page,
                        "Create",
                        "name",
                        "Third",
                        "slug",
                        " Third ",
                        "host",
                        "https://Hilfe.Bücher.test/",
                        "admin_email",
                        GUEST)
                .expect(200);
        backstage.settle();

        assertThat(MAILBOX.only(GUEST, "invited to Third").link()).startsWith("http://hilfe.xn--bcher-kva.test:");
        assertThat(other.browserOf(other.admin).open("/admin").text()).doesNotContainIgnoringCase("organization");
    }

    /** By the placeholder's name in routes.txt, or by the part of the path that it follows. */
    private Map<String, String> fillWithSecrets() {
        Map<String, String> ids = new HashMap<>();
        StandInForge forge = forge("github");
        String project =
                desk.connect("Secret project", forge, forge.addRepo("sample-org", "billing"), "public_board", true);
        String ticket = submit("subject", "Secret subject", "project_id", project);
        addPostAndImport(ids, ticket);
        String path = "/tickets/" + ticket;
        desk.submitAsGuest(project, GUEST, "Secret too", "Text");
        Api.json(
                        "ticket",
                        ticket,
                        "projects",
                        project,
                        "number",
                        desk.ticket(ticket).at("number"),
                        "contact",
                        desk.ticket(ticket).at("contact_id"),
                        "contacts",
                        desk.ticket(ticket).at("contact_id"),
                        "user",
                        agent.id(),
                        "users",
                        desk.account("Secret Agent", "staff").id(),
                        "Users",
                        customer.id(),
                        "reply",
                        act(agent, ticket, "replies", "body", "Secret reply").at("id"),
                        "file",
                        agent.upload(path + "/attachments", new Upload("Secret file.txt", "Secret text"))
                                .at("data.0.id"),
                        "company",
                        agent.post("/companies", "name", "Secret company").at("id"),
                        "response",
                        agent.post("/canned-responses", "title", "Secret title", "body", "Hi", "is_shared", true)
                                .at("id"),
                        "view",
                        admin.post("/views", "name", "Secret view").at("id"),
                        "api-keys",
                        admin.post("/me/api-keys", "name", "Secret key", "scopes", List.of("read"))
                                .at("id"),
                        "categories",
                        add("/categories", "name", "Secret category"),
                        "statuses",
                        add("/statuses", "name", "Secret status", "state", "open"),
                        "custom-fields",
                        add("/custom-fields", "label", "Secret field"),
                        "groups",
                        add("/groups", "name", "Secret group"),
                        "sla-policies",
                        add("/sla-policies", "name", "Secret policy", "response_minutes", 5, "resolution_minutes", 9),
                        "providers",
                        add(
                                "/providers",
                                "kind",
                                "google",
                                "name",
                                "Secret provider",
                                "client_id",
                                "id",
                                "client_secret",
                                "s"),
                        "deliveries",
                        admin.get("/admin/deliveries").at("data.0.id"),
                        "token",
                        MAILBOX.only(GUEST, "We have").link().replaceFirst(".*/", ""))
                .forEach((name, id) -> ids.put(name, id.toString()));
        backstage.settle();
        return ids;
    }

    private void addPostAndImport(Map<String, String> ids, String ticket) {
        ids.putAll(Map.of(
                "board",
                "secret-project",
                "post",
                agent.patch("/tickets/" + ticket + "/post", "published", true).at("id"),
                "imports",
                admin.upload(
                                "/admin/imports",
                                new Upload("file", "Secret file.csv", "Subject\nSecret row".getBytes(UTF_8)))
                        .at("id")));
        Stream.of("comments", "post-comments")
                .forEach(part -> ids.put(
                        part,
                        desk.anonymous
                                .post(
                                        "/boards/secret-project/posts/" + ids.get("post") + "/comments",
                                        "body",
                                        "Secret comment")
                                .at("id")));
    }

    private String everythingOfTheFirst() {
        backstage.settle();
        return database
                .sql(
                        "select table_name from information_schema.columns where column_name = 'organization_id' and table_schema = 'public' order by 1")
                .query(String.class)
                .list()
                .stream()
                .flatMap(table -> database
                        .sql("select cast(t as text) from %s t where organization_id = ? order by 1".formatted(table))
                        .param(Organization.FIRST_ID)
                        .query(String.class)
                        .list()
                        .stream())
                .collect(Collectors.joining("\n"));
    }
}
