package dev.loopdesk.platform.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.loopdesk.standin.GitHubStandIn;
import dev.loopdesk.support.Api;
import dev.loopdesk.support.DeskTest;
import dev.loopdesk.support.Upload;
import dev.loopdesk.support.Visitor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A desk with one of everything that can be edited. */
abstract class FullDeskTest extends DeskTest {

    /** By the part of the path before their id. */
    final Map<String, String> things = new HashMap<>();

    void fill() throws IOException {
        fillTheCatalog();
        fillTheDesk();
        connectOtherSystems();
        // Admins are told of the parked mail now, and not between two calls of rows().
        backstage.pass(Duration.ofSeconds(15));
    }

    /** All that the organization has stored, but for times, counters, secrets and what a timer keeps up. */
    List<String> rows() {
        backstage.settle();
        String all = database.sql("""
                        select string_agg(format('select %L as name, to_jsonb(t) as row from %I t', name, name), ' union all ')
                        from (select name from test.owned union select 'organization') tables
                        where name not in ('audit_entry', 'attention_item')""").query(String.class).single();
        return new ArrayList<>(
                database.sql("""
                        select name || (select jsonb_object_agg(key, value) from jsonb_each(row)
                                        where key !~ '^sealed|(updated|polled)_at$|^(row|configuration)_version$')
                        from (%s) rows order by 1""".formatted(all)).query(String.class).list());
    }

    private void fillTheCatalog() {
        String project =
                add("/projects", "name", "Ideas", "public_board", true, "restricted", true, "sync_replies", false);
        things.put("projects", project);
        things.put("categories", add("/categories", "name", "Hardware", "sort_order", 3));
        things.put("types", add("/categories/" + things.get("categories") + "/types", "name", "Laptop"));
        things.put("items", add("/types/" + things.get("types") + "/items", "name", "Screen", "archived", true));
        things.put(
                "statuses",
                add("/statuses", "name", "Parked", "state", "open", "color", "#123456", "is_reopen_target", true));
        things.put(
                "custom-fields",
                add(
                        "/custom-fields",
                        "label",
                        "Size",
                        "type",
                        "select",
                        "record_type",
                        "ticket",
                        "options",
                        List.of(Map.of("label", "Large")),
                        "assignments",
                        List.of(Map.of("category_id", things.get("categories"), "visible", true, "required", false))));
        things.put(
                "calendars",
                add(
                        "/calendars",
                        "name",
                        "Office",
                        "timezone",
                        "Europe/Berlin",
                        "hours",
                        Map.of("mon", List.of(List.of("08:00", "18:00"))),
                        "holidays",
                        List.of("2030-01-01")));
        things.put(
                "sla-policies",
                add(
                        "/sla-policies",
                        "name",
                        "Ideas",
                        "project_id",
                        project,
                        "priority",
                        "low",
                        "calendar_id",
                        things.get("calendars"),
                        "response_minutes",
                        60,
                        "resolution_minutes",
                        600));
        things.put(
                "groups",
                add(
                        "/groups",
                        "name",
                        "First line",
                        "member_ids",
                        List.of(agent.id()),
                        "scope",
                        List.of(Map.of("category_id", things.get("categories")))));
    }

    private void fillTheDesk() {
        String ticket = submit("project_id", things.get("projects"));
        things.put("tickets", ticket);
        admin.patch("/tickets/" + ticket, "tags", List.of("sample"), "assignee_id", admin.id())
                .expect(200);
        admin.patch("/tickets/" + ticket + "/post", "published", true).expect(200);
        things.put("tags", admin.get("/admin/tags").at("data.0.id"));
        things.put(
                "replies",
                act(admin, ticket, "replies", "body", "A note", "is_internal", true)
                        .at("id"));
        things.put("companies", admin.post("/companies", "name", "Sample Ltd").at("id"));
        things.put(
                "contacts",
                admin.post("/contacts", "email", GUEST, "phone", "1", "company_id", things.get("companies"))
                        .at("id"));
        things.put(
                "canned-responses",
                admin.post(
                                "/canned-responses",
                                "title",
                                "Hello",
                                "body",
                                "Hello",
                                "shortcut",
                                "hi",
                                "is_shared",
                                true,
                                "project_id",
                                things.get("projects"))
                        .at("id"));
        things.put("users", customer.id());
        admin.patch("/admin/users/" + customer.id(), "disabled", true).expect(200);
        admin.patch("/admin/sign-in-policy", "registration", "with_approval", "mailed_links", false)
                .expect(200);
        things.put("templates", "reply_added");
        admin.put("/notifications/templates/reply_added", "subject", "A sample subject")
                .expect(200);
        admin.put("/notifications/preferences", "channels", Map.of("email", Map.of("enabled", false)))
                .expect(200);
        things.put(
                "organizations",
                admin.post(
                                "/admin/organizations",
                                "name",
                                "Neighbour",
                                "slug",
                                "neighbour",
                                "host",
                                "localhost",
                                "admin_email",
                                GUEST)
                        .at("id"));
    }

    private void connectOtherSystems() throws IOException {
        var gitHub = (GitHubStandIn) forge("github");
        Visitor browser = desk.browserOf(admin);
        browser.press(
                browser.press(browser.open("/admin/forges"), "Make a GitHub App", "app.base_url", gitHub.baseUrl()),
                "Continue on GitHub");
        gitHub.app.install("sample-org");
        things.put(
                "installations",
                admin.post("/admin/forges/github-app/installations/refresh").at("installations.0.id"));
        Api lesser = desk.account("Sample Admin", "admin");
        things.put(
                "providers",
                lesser.post(
                                "/admin/providers",
                                "kind",
                                "github",
                                "url",
                                gitHub.baseUrl(),
                                "client_id",
                                "id",
                                "client_secret",
                                "secret",
                                "trust_addresses",
                                true)
                        .at("id"));
        things.put(
                "webhooks",
                add("/webhooks", "url", gitHub.baseUrl(), "events", List.of("issue.linked"), "active", false));
        things.put(
                "mailboxes",
                add(
                        "/mailboxes",
                        "project_id",
                        things.get("projects"),
                        "host",
                        "127.0.0.1",
                        "port",
                        MAILBOX.imapPort(),
                        "security",
                        "none",
                        "username",
                        "support@example.test",
                        "password",
                        "secret"));
        addRulesAndAMailServer();
        things.put("channels", "email");
        admin.patch("/admin/channels/email", "per_minute", 500, "plus_addressing", false)
                .expect(200);
        byte[] plugin = Files.readAllBytes(Path.of("plugins/customer-lookup/customer-lookup.wasm"));
        things.put(
                "plugins",
                admin.upload("/admin/plugins", new Upload("file", "plugin.wasm", plugin))
                        .at("id"));
        admin.patch(
                        "/admin/plugins/" + things.get("plugins"),
                        "enabled",
                        true,
                        "settings",
                        Map.of("url", gitHub.baseUrl(), "token", "sample"))
                .expect(200);
        things.put("Users", customer.id());
        things.put(
                "Groups",
                admin.send("POST", "/scim/v2/Groups", "{\"displayName\": \"Support\"}")
                        .at("id"));
    }

    private void addRulesAndAMailServer() {
        things.put(
                "imports",
                admin.upload(
                                "/admin/imports",
                                new Upload("file", "old.csv", "Subject,Status\nSample,Open\n".getBytes(UTF_8)))
                        .expect(201)
                        .at("id"));
        things.put(
                "rules",
                add(
                        "/rules",
                        "name",
                        "Tag",
                        "on",
                        "rated",
                        "then",
                        List.of(Map.of("action", "add_tag", "value", "rated"))));
        things.put(
                "mail-servers",
                add(
                        "/mail-servers",
                        "host",
                        "127.0.0.1",
                        "port",
                        MAILBOX.port(),
                        "security",
                        "none",
                        "from_address",
                        "support@example.test"));
    }
}
