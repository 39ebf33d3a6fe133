package dev.loopdesk.platform.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.support.Api;
import dev.loopdesk.support.DeskTest;
import dev.loopdesk.support.Response;
import dev.loopdesk.support.Upload;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

/** The bodies are those that programs written for other help desks send. */
class RestrictingFieldsTest extends DeskTest {

    private static Response send(Api caller, String method, String path, String body) {
        return caller.send(method, "/api/v1" + path, body.replace('\'', '"'));
    }

    @Test
    void anotherSpellingOfALimitOnAKeyHolds() {
        List<String> read = List.of("read");
        Api elsewhere = desk.anonymous.bearing(
                agent.post("/me/api-keys", "name", "A", "scopes", read, "allowed_ips", List.of("203.0.113.7"))
                        .at("key"));
        Api brief = desk.anonymous.bearing(agent.post(
                        "/me/api-keys",
                        "name",
                        "B",
                        "scopes",
                        read,
                        "expiresAt",
                        CLOCK.instant().plusSeconds(60).toString())
                .at("key"));

        elsewhere.get("/me").expect(401);
        brief.get("/me").expect(200);
        backstage.pass(Duration.ofMinutes(2));
        brief.get("/me").expect(401);
    }

    @Test
    void aClientThatAsksForANarrowerScopeGetsNoMore() {
        Response key = admin.post("/me/api-keys", "name", "A", "scopes", List.of("admin"));
        Map<String, List<Integer>> expected = Map.of(
                "read",
                List.of(403, 403),
                "read write",
                List.of(201, 403),
                "admin",
                List.of(201, 200),
                "api",
                List.of(201, 200));

        expected.forEach((scope, statuses) -> {
            Api client = desk.anonymous.bearing(desk.anonymous
                    .post("/auth/token", "client_id", key.at("id"), "client_secret", key.at("key"), "scope", scope)
                    .at("access_token"));
            client.get("/me").expect(200);
            assertThat(List.of(
                            client.post("/companies", "name", scope).status(),
                            client.get("/admin/users").status()))
                    .as(scope)
                    .isEqualTo(statuses);
        });
        Response reader = admin.post("/me/api-keys", "name", "B", "scopes", List.of("read"));
        desk.anonymous
                .bearing(desk.anonymous
                        .post(
                                "/auth/token",
                                "client_id",
                                reader.at("id"),
                                "client_secret",
                                reader.at("key"),
                                "scope",
                                "admin")
                        .at("access_token"))
                .post("/companies", "name", "Sample Ltd")
                .expect(403);
    }

    @Test
    void anotherSpellingOfASwitchHolds() {
        String user = "/admin/users/" + agent.id();
        Response project =
                admin.post("/admin/projects", "name", "Legal", "private", true, "public_board", true, "enabled", false);
        var softly = new SoftAssertions();

        softly.assertThat(admin.patch(user, "is_active", false).at("disabled")).isEqualTo("true");
        softly.assertThat(admin.patch(user, "active", true).at("disabled")).isEqualTo("false");
        softly.assertThat(
                        admin.patch(user, "disabled", false, "active", "False").at("disabled"))
                .isEqualTo("true");
        softly.assertThat(List.of(project.at("restricted"), project.at("public_board"), project.at("is_active")))
                .containsExactly("true", "false", "false");
        softly.assertThat(admin.patch("/admin/projects/" + project.at("id"), "public", true)
                        .at("restricted"))
                .isEqualTo("true");
        softly.assertThat(admin.post("/admin/categories", "name", "Old", "is_active", false)
                        .at("archived"))
                .isEqualTo("true");
        softly.assertThat(send(admin, "PUT", "/notifications/preferences", "{'channels': {'email': {'active': false}}}")
                        .at("channels.email.enabled"))
                .isEqualTo("false");
        softly.assertAll();
    }

    @Test
    void whatIsMadeOutOfUseStaysOutOfUse() {
        assertThat(admin.post("/admin/categories", "name", "Old", "archived", true)
                        .at("archived"))
                .isEqualTo("true");
        assertThat(admin.post("/admin/custom-fields", "label", "Old", "archived", true)
                        .at("archived"))
                .isEqualTo("true");
        assertThat(admin.post("/admin/statuses", "name", "Old", "is_active", false)
                        .at("is_active"))
                .isEqualTo("false");
    }

    @Test
    void aTicketGoesToTheRestrictedProjectHoweverItsIdIsSpelled() {
        String ticket = submit("projectId", add("/projects", "name", "Legal", "restricted", true));

        agent.get("/tickets/" + ticket).expect(404);
    }

    @Test
    void aLimitThatARouteCannotKeepIsRefusedByName() {
        String ticket = "/tickets/" + submit();
        String project = "/admin/projects/" + add("/projects", "name", "Billing");
        String user = "'name': 'A', 'email': 'a@example.test', 'password': 'long enough to pass', ";
        String request = "'subject': 'A', 'description': 'B', ";
        String key = "'name': 'A', 'scopes': ['write'], ";
        var softly = new SoftAssertions();

        """
        POST  | /admin/users             | USER 'is_active': false
        POST  | /admin/users             | USER 'force_password_reset': true
        POST  | /admin/users             | USER 'expires_at': '2030-01-01'
        POST  | /admin/users/invitations | USER 'notify': false
        POST  | /me/api-keys             | KEY 'permissions': ['tickets:read:own']
        POST  | /me/api-keys             | KEY 'expires_in': 60
        POST  | /me/api-keys             | KEY 'expires_in_days': 7
        POST  | /me/api-keys             | KEY 'expiration_date': '2030-01-01'
        POST  | /me/api-keys             | KEY 'expireAt': '2030-01-01'
        POST  | /me/api-keys             | KEY 'not_before': '2030-01-01'
        POST  | /me/api-keys             | KEY 'allowed_ip': '10.0.0.1'
        POST  | /me/api-keys             | KEY 'role': 'user'
        POST  | /me/api-keys             | KEY 'status': 'disabled'
        POST  | PROJECT/keys             | 'expiry_date': '2030-01-01'
        POST  | PROJECT/keys             | 'allowed_cidrs': ['10.0.0.0/8']
        POST  | PROJECT/keys             | 'allowed_ips': ['']
        POST  | PROJECT/keys             | 'allowed_ips': [' ']
        POST  | PROJECT/keys             | 'allowed_ips': [null]
        POST  | PROJECT/keys             | 'restrictions': ['read']
        PATCH | ACCOUNT                  | 'approved': false
        PATCH | ACCOUNT                  | 'require_mfa': true
        POST  | /admin/providers         | 'kind': 'github', 'allowed_domains': ['example.test']
        POST  | /admin/providers         | 'kind': 'google', 'hd': 'example.test'
        POST  | TICKET/replies           | 'body': 'A', 'type': 'whisper'
        POST  | TICKET/replies           | 'body': 'A', 'message_type': 'aside'
        POST  | /me/api-keys             | KEY 'allowed_addresses': ['10.0.0.0/8'], 'allowed_ips': ['10.0.0.1']
        POST  | PROJECT/keys             | 'scopes': ['read']
        POST  | PROJECT/keys             | 'read_only': true
        PATCH | PROJECT                  | 'auto_create_on_intake': false
        PATCH | PROJECT                  | 'enabled': 'sometimes'
        POST  | /admin/webhooks          | 'url': 'OWN_URL', 'events': ['issue.linked'], 'project_id': '1'
        PATCH | /admin/settings          | 'guest_submission_enabled': false
        PATCH | /me                      | 'name': 'A', 'password': 'a new password'
        POST  | /tickets                 | REQUEST 'private': true
        POST  | /tickets                 | REQUEST 'visibility': 'internal'
        POST  | /tickets                 | REQUEST 'create_issue': false
        POST  | TICKET/replies           | 'body': 'A', 'notify': false
        POST  | TICKET/resolve           | 'resolution_notes': 'A', 'is_internal': true
        POST  | TICKET/reject            | 'reason': 'A', 'public': false
        POST  | TICKET/reopen            | 'reason': 'A', 'type': 'internal_note'
        POST  | /boards/ideas/posts      | REQUEST 'private': true
        POST  | /boards/ideas/posts/1/comments | 'body': 'A', 'is_internal': true
        POST  | /tickets/bulk            | 'ticket_ids': ['1'], 'action': 'close', 'dry_run': true
        """.lines().map(line -> line.split(" *\\| ")).forEach(row -> {
            String body = row[2].replace("USER ", user)
                    .replace("KEY ", key)
                    .replace("REQUEST ", request)
                    .replace("OWN_URL", desk.url);
            Response answer = send(
                    admin,
                    row[0],
                    row[1].replace("PROJECT", project)
                            .replace("TICKET", ticket)
                            .replace("ACCOUNT", "/admin/users/" + agent.id()),
                    "{" + body + "}");
            softly.assertThat(answer.at("errors." + body.replaceFirst(".*'(\\w+)':.*", "$1")))
                    .as("%s %s answered %d", row[1], row[2], answer.status())
                    .isNotNull();
        });

        softly.assertAll();
        assertThat(admin.get(ticket + "/replies").each("id")).isEmpty();
    }

    @Test
    void aNoteIsKnownByItsWords() {
        String replies = "/tickets/" + submit() + "/replies";
        UnaryOperator<String> internal = field -> send(agent, "POST", replies, "{'body': 'A', %s}".formatted(field))
                .at("is_internal");

        assertThat(List.of(
                        "'kind': 'note'",
                        "'message_type': 'note'",
                        "'note': true",
                        "'staff_only': true",
                        "'visible_to_customer': false",
                        "'customerVisible': false",
                        "'draft': true",
                        "'comment': {'public': false}"))
                .allSatisfy(field -> assertThat(internal.apply(field)).as(field).isEqualTo("true"));
        assertThat(List.of(
                        "'type': 'reply'",
                        "'note': 'From the CRM'",
                        "'internal_id': 1",
                        "'draft': false",
                        "'metadata': {'private': true}",
                        "'content_type': 'text/plain'"))
                .allSatisfy(field -> assertThat(internal.apply(field)).as(field).isEqualTo("false"));
    }

    @Test
    void whatIsPutOutOfUseInOtherWordsIsOutOfUse() {
        String user = "/admin/users/" + agent.id();
        String webhook = "{'url': '" + desk.url + "', 'events': ['issue.linked'], %s}";

        for (String field : List.of(
                "'suspended': true",
                "'locked': true",
                "'deactivated': true",
                "'status': 'disabled'",
                "'user': {'active': false}")) {
            admin.patch(user, "disabled", false).expect(200);
            assertThat(send(admin, "PATCH", user, "{%s}".formatted(field)).at("disabled"))
                    .as(field)
                    .isEqualTo("true");
        }
        assertThat(admin.patch(user, "locked", false, "status", "active").at("disabled"))
                .isEqualTo("true");
        for (String field : List.of("'status': 'paused'", "'status': 'inactive'", "'state': 'disabled'")) {
            assertThat(send(admin, "POST", "/admin/webhooks", webhook.formatted(field))
                            .at("active"))
                    .isEqualTo("false");
        }
        assertThat(send(admin, "POST", "/admin/webhooks", webhook.formatted("'filter': {'priority': 'high'}"))
                        .faultyFields())
                .containsExactly("filter");
        assertThat(send(admin, "POST", "/admin/projects", "{'name': 'Legal', 'settings': {'restricted': true}}")
                        .at("restricted"))
                .isEqualTo("true");
        for (String field :
                List.of("'allowed_ips': [null]", "'allowed_ips': ['']", "'restrictions': {'ips': ['10.0.0.1']}")) {
            send(admin, "POST", "/me/api-keys", "{'name': 'A', 'scopes': ['read'], %s}".formatted(field))
                    .expect(400);
        }
    }

    @Test
    void anEditThatAsksForANoteIsNotPublished() {
        String ticket = submit();
        String reply = "/tickets/" + ticket + "/replies/"
                + act(agent, ticket, "replies", "body", "Hello").at("id");

        Map.of("is_internal", true, "private", true, "public", false, "type", "note")
                .forEach((field, value) -> assertThat(agent.patch(reply, "body", "Between us", field, value)
                                .faultyFields())
                        .containsExactly("is_internal"));

        assertThat(customer.get("/tickets/" + ticket + "/replies").each("body")).containsExactly("Hello");
    }

    @Test
    void aLimitBesideFilesOrInTheQueryIsNotLost() {
        String ticket = "/tickets/" + submit();
        List<Upload> file = List.of(new Upload("log.txt", "Between us"));

        Response attached = Api.send(Upload.post(
                agent.request("/api/v1" + ticket + "/attachments"), List.of(Map.entry("is_internal", "true")), file));
        Response queried = agent.post(ticket + "/replies?private=true", "body", "Between us");
        agent.upload(ticket + "/replies/with-files?confidential=true", file.get(0));

        assertThat(customer.get(ticket).body()).doesNotContain("Between us", "log.txt");
        assertThat(attached.faultyFields()).containsExactly("is_internal");
        assertThat(queried.faultyFields()).containsExactly("private");
        assertThat(agent.get(ticket + "/replies").each("is_internal")).containsExactly("true");
    }

    @Test
    void aCannedResponseThatIsCalledPrivateIsNotShared() {
        admin.post("/canned-responses", "title", "Mine", "body", "Hello", "is_shared", true, "private", true)
                .expect(201);

        assertThat(agent.get("/canned-responses").each("title")).isEmpty();
    }

    @Test
    void harmlessFieldsAndThoseThatLimitNothingStayIgnored() {
        submit("private", false, "notify", true, "visibility", "public", "expires_at", "2030-01-01", "colour", "red");
        admin.post("/contacts", "email", GUEST, "active", false, "private", true)
                .expect(201);
        admin.post(
                        "/me/api-keys",
                        "name",
                        "A",
                        "scopes",
                        List.of("read"),
                        "permissions",
                        List.of(),
                        "expiresAt",
                        null,
                        "enabled",
                        true)
                .expect(201);
        assertThat(admin.patch("/admin/settings", "siteName", "Other").at("site_name"))
                .isNotEqualTo("Other");
    }

    @Test
    void whatWasReadCanBeSentBackAsItIs() {
        var forge = forge("github");
        String project = desk.connect("Billing", forge, forge.addRepo("sample-org", "billing"));
        String ticket = "/tickets/" + submit();
        Response note = admin.post(ticket + "/replies", "body", "A note", "is_internal", true);

        send(admin, "PATCH", ticket + "/replies/" + note.at("id"), note.body()).expect(200);
        for (String path : List.of(
                "/me",
                "/admin/users/" + agent.id(),
                "/admin/projects/" + project,
                "/admin/settings",
                "/admin/sign-in-policy",
                ticket)) {
            admin.send("PATCH", "/api/v1" + path, admin.get(path).expect(200).body())
                    .expect(200);
        }
    }
}
