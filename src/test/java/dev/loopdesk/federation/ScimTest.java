package dev.loopdesk.federation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.support.Api;
import dev.loopdesk.support.DeskTest;
import dev.loopdesk.support.Response;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The requests are shaped as Microsoft Entra and Okta document theirs. */
class ScimTest extends DeskTest {

    private Api directory;

    @BeforeEach
    void makeAKey() {
        directory = desk.keyOf(admin, "admin");
    }

    private Response scim(String method, String path, String body) {
        return Api.send(directory
                .request("/scim/v2" + path)
                .header("Content-Type", "application/scim+json; charset=utf-8")
                .header("Accept", "application/scim+json")
                .method(
                        method,
                        HttpRequest.BodyPublishers.ofString(
                                body.replace('\'', '"').replace("`", "\\\""))));
    }

    private Response find(String kind, String filter) {
        return scim("GET", "/" + kind + "?filter=" + URLEncoder.encode(filter.replace('\'', '"'), UTF_8), "");
    }

    private Response patch(String path, String operations) {
        return scim(
                "PATCH",
                path,
                "{'schemas': ['urn:ietf:params:scim:api:messages:2.0:PatchOp'], 'Operations': [" + operations + "]}");
    }

    private String roleOf(Api person) {
        return person.get("/me").at("role");
    }

    @Test
    void aUserIsCreatedFoundChangedAndDeleted() {
        assertThat(find("Users", "userName eq 'sguest'").expect(200).at("totalResults"))
                .isEqualTo("0");
        String user = """
                {'userName': 'sguest', 'externalId': 'e-1', 'active': true, 'password': 'placeholder', 'roles': [],
                 'name': {'givenName': 'Sample', 'familyName': 'Guest'},
                 'emails': [{'value': 'home@example.test'}, {'primary': true, 'type': 'work', 'value': 'Guest@example.test'}]}""";

        Response created = scim("POST", "/Users", user).expect(201);

        String path = "/Users/" + created.at("id");
        assertThat(created.header("Content-Type")).startsWith("application/scim+json");
        assertThat(scim("POST", "/Users", user).expect(409).at("scimType")).isEqualTo("uniqueness");
        for (String filter : List.of(
                "UserName eq 'SGuest'",
                "externalId eq 'e-1' and userName eq 'sguest'",
                "emails[type eq 'work'].value eq 'guest@example.test'")) {
            assertThat(find("Users", filter).at("Resources.0.id")).isEqualTo(created.at("id"));
        }
        assertThat(find("Users", "userName is 's'").expect(400).at("scimType")).isEqualTo("invalidFilter");
        desk.anonymous
                .post("/auth/login", "email", GUEST, "password", "placeholder")
                .expect(401);

        patch(path, """
                {'op': 'Replace', 'path': 'emails[type eq `work`].value', 'value': 'new@example.test'},
                {'op': 'Add', 'path': 'phoneNumbers[type eq `mobile`].value', 'value': '1'},
                {'op': 'replace', 'value': {'name.familyName': 'Renamed'}}""").expect(200);
        assertThat(admin.get("/admin/users/" + created.at("id")).body()).contains("Sample Renamed", "new@example.test");
        assertThat(scim("PUT", path, user).at("displayName")).isEqualTo("Sample Guest");
        assertThat(scim("GET", "/Users?startIndex=4&count=2", "").body())
                .contains("\"totalResults\":4", "\"itemsPerPage\":1", "sguest");
        scim("DELETE", path, "").expect(204);
        assertThat(scim("GET", path, "").expect(404).at("status")).isEqualTo("404");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'op': 'Replace', 'path': 'active', 'value': 'False'}",
                "{'op': 'replace', 'value': {'active': false}}"
            })
    void deactivatingHoldsFromTheNextRequest(String operation) {
        agent.get("/me").expect(200);
        String id = find("Users", "userName eq '" + agent.email() + "'").at("Resources.0.id");

        assertThat(patch("/Users/" + id, operation).at("active")).isEqualTo("false");

        agent.get("/me").expect(401);
    }

    @Test
    void aDisabledAccountIsEnabledOnlyByAnActiveThatSaysTrue() {
        String path = "/Users/" + agent.id();
        String user = "{'userName': '" + agent.email() + "'%s}";
        admin.patch("/admin/users/" + agent.id(), "disabled", true).expect(200);

        assertThat(scim("PUT", path, user.formatted("")).at("active")).isEqualTo("false");
        assertThat(scim("PUT", path, user.formatted(", 'active': null")).at("active"))
                .isEqualTo("false");
        assertThat(patch(path, "{'op': 'remove', 'path': 'active'}").at("active"))
                .isEqualTo("false");
        assertThat(scim("PUT", path, user.formatted(", 'active': 'no'"))
                        .expect(400)
                        .at("detail"))
                .contains("active");

        assertThat(scim("PUT", path, user.formatted(", 'active': 'True'")).at("active"))
                .isEqualTo("true");
        assertThat(scim("POST", "/Users", "{'userName': '" + GUEST + "'}").at("active"))
                .isEqualTo("true");
    }

    @Test
    void aMappedGroupGivesAndTakesTheRoleAndAnUnmappedOneDoesNothing() {
        String members =
                "[{'value': '%s'}, {'value': '%s'}, {'value': 'unknown'}]".formatted(customer.id(), admin.id());
        String path = "/Groups/"
                + scim("POST", "/Groups", "{'displayName': 'Support', 'members': " + members + "}")
                        .expect(201)
                        .at("id");
        scim("POST", "/Groups", "{'displayName': 'Everyone', 'members': [{'value': '%s'}]}".formatted(agent.id()))
                .expect(201);
        assertThat(List.of(roleOf(customer), roleOf(agent))).containsExactly("user", "staff");

        add(
                "/group-mappings",
                "source",
                "scim",
                "outside_group",
                "Support",
                "role",
                "manager",
                "group_id",
                add("/groups", "name", "First line"));
        assertThat(List.of(roleOf(customer), roleOf(admin))).containsExactly("manager", "super_admin");
        assertThat(admin.get("/groups").at("data.0.member_ids")).contains(customer.id());

        for (String removal : List.of(
                "{'op': 'Remove', 'path': 'members', 'value': [{'$ref': null, 'value': '%s'}]}",
                "{'op': 'remove', 'path': 'members[value eq `%s`]'}")) {
            assertThat(patch(path, removal.formatted(customer.id())).at("members"))
                    .contains(admin.id())
                    .doesNotContain(customer.id());
            assertThat(roleOf(customer)).isEqualTo("user");
            patch(path, "{'op': 'Add', 'path': 'members', 'value': " + members + "}")
                    .expect(200);
        }
        assertThat(find("Groups", "displayName eq 'support' and members[value eq '" + customer.id() + "']")
                        .at("totalResults"))
                .isEqualTo("1");
        scim("DELETE", path, "").expect(204);
        assertThat(roleOf(customer)).isEqualTo("user");
    }

    @Test
    void aPatchOfTheWholeUserDeactivatesHoweverItNamesTheWhole() {
        for (String operation : List.of(
                "'path': '', 'value': {'active': false}",
                "'value': {'SCHEMA': {'active': false}}",
                "'path': 'SCHEMA', 'value': {'active': false}")) {
            admin.patch("/admin/users/" + agent.id(), "disabled", false).expect(200);

            Response user = patch(
                    "/Users/" + agent.id(),
                    "{'op': 'replace', %s}"
                            .formatted(operation.replace("SCHEMA", "urn:ietf:params:scim:schemas:core:2.0:User")));

            assertThat(user.at("active")).as(operation).isEqualTo("false");
        }
    }

    @Test
    void entrasAndOktasOwnLookupsAreAnswered() {
        String id = scim("POST", "/Users/", "{'userName': 'sguest@example.test', 'externalId': 'sguest'}")
                .expect(201)
                .at("id");

        assertThat(find("Users/", "externalId eq sguest").at("Resources.0.id")).isEqualTo(id);
        assertThat(find("Users", "userName sw 'SG' or id eq 'none'").at("totalResults"))
                .isEqualTo("1");
        assertThat(find("Users", "id eq '%s' and manager eq 'x'".formatted(id))
                        .expect(200)
                        .at("totalResults"))
                .isEqualTo("0");
        Response schema = scim("GET", "/Schemas/urn:ietf:params:scim:schemas:core:2.0:User", "")
                .expect(200);
        assertThat(schema.header("Content-Type")).startsWith("application/scim+json");
        assertThat(patch("/Users/" + id, "{'op': 'add', 'path': 'emails[type', 'value': 'x'}")
                        .expect(400)
                        .at("scimType"))
                .isEqualTo("invalidPath");
    }

    @Test
    void anAccountMadeByHandIsAdoptedAndAPatchKeepsWhatItDoesNotName() {
        String path = "/Users/" + agent.id();
        Response renamed = patch(path, "{'op': 'replace', 'path': 'name.givenName', 'value': 'Example'}");
        assertThat(renamed.at("displayName")).isEqualTo("Example Agent");
        assertThat(patch(path, "{'op': 'replace', 'value': {'name': {'familyName': 'Helper'}}}")
                        .at("displayName"))
                .isEqualTo("Example Helper");

        Response added = patch(path, """
        {'op': 'add', 'path': 'emails', 'value': [{'type': 'home', 'value': 'home@example.test'}]},
        {'op': 'Add', 'path': 'emails[type eq `other`].value', 'value': 'other@example.test'},
        {'op': 'Add', 'path': 'urn:ietf:params:scim:schemas:extension:enterprise:2.0:User:manager', 'value': 'x'}""");
        assertThat(added.json().get("emails").findValuesAsText("value"))
                .containsExactly(agent.email(), "home@example.test", "other@example.test");
        assertThat(agent.get("/me").at("email")).isEqualTo(agent.email());

        String user = "{'userName': 'upn@example.test', 'emails': [{'primary': true, 'value': '%s'}]}"
                .formatted(customer.email());
        assertThat(scim("POST", "/Users", user).expect(201).at("id")).isEqualTo(customer.id());
        scim("POST", "/Users", user.replace("upn@", "another@")).expect(409);
    }

    @ParameterizedTest
    @ValueSource(strings = {"support", "g-1"})
    void aRenamedGroupKeepsWhatItsMappingGives(String mappedAs) {
        add("/group-mappings", "source", "scim", "outside_group", mappedAs, "role", "manager");
        String path = "/Groups/"
                + scim(
                                "POST",
                                "/Groups",
                                "{'displayName': 'Support', 'externalId': 'g-1', 'members': [{'value': '%s'}]}"
                                        .formatted(agent.id()))
                        .at("id");
        String ticket = submit();
        edit(ticket, "assignee_id", agent.id());

        patch(path, "{'op': 'Replace', 'path': 'displayName', 'value': 'Customer care'}")
                .expect(200);
        patch(path, "{'op': 'Add', 'path': 'members', 'value': [{'value': '%s'}]}".formatted(customer.id()))
                .expect(200);

        assertThat(List.of(roleOf(agent), roleOf(customer))).containsOnly("manager");
        assertThat(desk.ticket(ticket).at("assignee.id")).isEqualTo(agent.id());
    }

    @Test
    void theKeysOwnerCanBeDisabledWhileAnotherAdminRemains() {
        String off = "{'op': 'Replace', 'path': 'active', 'value': 'False'}";
        assertThat(patch("/Users/" + admin.id(), off).expect(409).at("detail")).contains("last admin");

        Api owner = desk.account("Second Admin", "admin");
        directory = desk.keyOf(owner, "admin");
        assertThat(patch("/Users/" + owner.id(), off).expect(200).at("active")).isEqualTo("false");
        assertThat(scim("GET", "/Users", "").expect(401).at("status")).isEqualTo("401");
    }

    @Test
    void everyErrorIsSaidAsScimSaysIt() {
        assertThat(List.of(
                        scim("GET", "/Me", "").expect(404),
                        scim("POST", "/Schemas", "{}").expect(405),
                        scim("POST", "/Users", "{").expect(400),
                        scim("GET", "/Users?count=x", "").expect(400)))
                .allSatisfy(answer -> {
                    assertThat(answer.header("Content-Type")).startsWith("application/scim+json");
                    assertThat(answer.at("schemas.0")).endsWith(":Error");
                });
    }

    @Test
    void phoneAndDepartmentAreKeptAndATakeOverWithoutANameLeavesIt() {
        String enterprise = "urn:ietf:params:scim:schemas:extension:enterprise:2.0:User";
        String name = agent.get("/me").at("name");
        scim(
                        "POST",
                        "/Users",
                        "{'userName': 'other', 'emails': [{'value': '%s'}], 'phoneNumbers': [{'type': 'fax', 'value': '2'}, {'type': 'work', 'value': '1'}], '%s': {'department': 'Sales'}}"
                                .formatted(agent.email(), enterprise))
                .expect(201);
        Response me = agent.get("/me");
        assertThat(List.of(me.at("name"), me.at("phone"), me.at("department"))).containsExactly(name, "1", "Sales");
        assertThat(find("Users", enterprise + ":department eq 'sales'").at("totalResults"))
                .isEqualTo("1");

        patch(
                        "/Users/" + agent.id(),
                        "{'op': 'Remove', 'path': 'phoneNumbers[type eq `work`]'}, {'op': 'Replace', 'path': '%s:department', 'value': 'Legal'}"
                                .formatted(enterprise))
                .expect(200);

        assertThat(agent.get("/me").at("phone")).isNull();
        assertThat(agent.get("/me").at("department")).isEqualTo("Legal");
        assertThat(scim("GET", "/Users/" + agent.id() + "?attributes=userName", "")
                        .body())
                .contains("other")
                .doesNotContain("Legal", "emails");
    }

    @Test
    void aFilterThatCouldNeverMatchIsRefused() {
        assertThat(Stream.of("active eq 'maybe'", "meta.lastModified gt '2020-01-01T00:00:00Z'")
                        .map(filter -> find("Users", filter).at("scimType")))
                .containsOnly("invalidFilter");
    }
}
