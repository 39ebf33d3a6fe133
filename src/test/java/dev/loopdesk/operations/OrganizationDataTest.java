package dev.loopdesk.operations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.standin.StandInForge;
import dev.loopdesk.support.Api;
import dev.loopdesk.support.Desk;
import dev.loopdesk.support.DeskTest;
import dev.loopdesk.support.Response;
import dev.loopdesk.support.Upload;
import dev.loopdesk.support.Visitor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class OrganizationDataTest extends DeskTest {

    private Desk other;
    private String id;
    private String theirs;

    @BeforeEach
    void fillASecondOrganization() {
        other = desk.neighbour();
        id = admin.get("/admin/organizations").at("data.1.id");
        StandInForge forge = forge("github");
        String project = other.connect("Their project", forge, forge.addRepo("sample-org", "billing"));
        theirs = other.admin
                .post("/tickets", "subject", "Their subject", "description", "Zeile \\ \"1\"\n二", "project_id", project)
                .at("id");
        other.admin
                .upload("/tickets/" + theirs + "/attachments", new Upload("Über.txt", "Their file"))
                .expect(201);
        other.admin
                .post("/tickets/" + theirs + "/replies", "body", "Their note", "is_internal", true)
                .expect(201);
        other.submitAsGuest(project, GUEST, "Their guest", "Waits for approval.");
        other.keyOf(other.account("Their Agent", "staff"), "read");
        other.anonymous.get("/auth/saml/metadata").expect(200);
        backstage.settle();
    }

    @Test
    void theExportHoldsItsRowsAndFilesAndNeitherSecretsNorAnotherOrganizations() throws Exception {
        submit("subject", "Our subject");

        Map<String, String> export = unzip(other.admin.request("/api/v1/admin/export"));

        assertThat(export.get("tables/ticket.jsonl").lines().map(this::descriptionIn))
                .containsExactlyInAnyOrder("Zeile \\ \"1\"\n二", "Waits for approval.");
        assertThat(export.get("tables/reply.jsonl")).contains("Their note");
        assertThat(export)
                .hasEntrySatisfying(
                        export.keySet().stream()
                                .filter(name -> name.endsWith("/Über.txt"))
                                .findFirst()
                                .orElseThrow(),
                        content -> assertThat(content).isEqualTo("Their file"));
        assertThat(export.get("manifest.json")).contains("\"ticket\" : 2");
        assertThat(export.values().toString()).doesNotContain("Our subject", "\"v1:", "$2a$", "hash\"", "/t/");
        assertThat(unzip(admin.request("/api/v1/admin/organizations/" + id + "/export"))
                        .keySet())
                .isEqualTo(export.keySet());
        assertThat(other.admin.get("/admin/audit-log").each("action")).contains("organization.exported");
    }

    @Test
    void deletingLeavesNothingOfItAnywhereAndTheOthersAsTheyWere() {
        String ours = submit();
        agent.upload("/tickets/" + ours + "/attachments", new Upload("ours.txt", "Our file"))
                .expect(201);
        List<String> traces = new ArrayList<>(
                List.of(id.toLowerCase(Locale.ROOT), "their ", theirs.toLowerCase(Locale.ROOT), "neighbour"));
        traces.addAll(database.sql(
                        "select id_ from act_ru_execution where tenant_id_ = :id union select id_ from act_ru_task where tenant_id_ = :id")
                .param("id", id)
                .query(String.class)
                .list());
        Visitor browser = desk.browserOf(admin);
        Response page = browser.open("/admin/organizations/" + id);
        assertThat(browser.press(page, "Delete the organization", "confirmation", "default")
                        .text())
                .contains("Nothing was deleted");

        assertThat(browser.press(page, "Delete the organization", "confirmation", " Neighbour")
                        .text())
                .contains("Neighbour is deleted");

        assertThat(backstage.storedFiles()).hasSize(1);
        assertThat(tablesHolding(String.join("|", traces))).containsExactly("audit_entry");
        other.admin.get("/me").expect(401);
        act(agent, ours, "resolve");
        admin.delete("/admin/organizations/" + Organization.FIRST_ID).expect(409);
        assertThat(desk.neighbour().admin.get("/tickets").at("total")).isEqualTo("0");
    }

    private List<String> tablesHolding(String pattern) {
        return database
                .sql("select tablename from pg_tables where schemaname = 'public'")
                .query(String.class)
                .list()
                .stream()
                .filter(table -> !table.startsWith("spring_session"))
                .filter(table -> database.sql(
                                "select exists (select from %s t where lower(cast(t as text)) ~ ?)".formatted(table))
                        .param(pattern)
                        .query(Boolean.class)
                        .single())
                .toList();
    }

    private String descriptionIn(String line) {
        try {
            return new ObjectMapper().readTree(line).get("description").asText();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Map<String, String> unzip(HttpRequest.Builder request) throws IOException, InterruptedException {
        Map<String, String> entries = new HashMap<>();
        try (var zip = new ZipInputStream(Api.HTTP
                .send(request.build(), HttpResponse.BodyHandlers.ofInputStream())
                .body())) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                entries.put(entry.getName(), new String(zip.readAllBytes(), UTF_8));
            }
        }
        return entries;
    }
}
