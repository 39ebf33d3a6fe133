package dev.loopdesk.platform.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.support.Response;
import dev.loopdesk.support.Visitor;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.FormElement;
import org.junit.jupiter.api.Test;

/** A page that was open while someone else changed its thing. */
class StalePagesTest extends FullDeskTest {

    /** Where forms go that make something or give a command, and so have nothing to undo. */
    private static final String NOT_EDITS = String.join(
            "|",
            ".*/(new|children|test|sample|connect|erase|keys|api-keys|mappings|oauth-apps|github-app|comments|vote)",
            "/admin/(calendars|categories|custom-fields|groups|imports|oauth-clients|organizations|plugins|sender-rules|sla-policies|statuses|tags|webhooks)",
            "/admin/categories/.*/fields/.*",
            "/tickets/.*/(reply|reject|watch|link|issue|rate|forward|customer|complete-task|snooze)",
            "/admin/(rules|imports)/.*",
            "/account|/responses|/queue/.*|/submit.*|/login.*");

    /** Fields of an edit that start empty or fixed, and only add something, replace a sign-in or ask a question. */
    private static final String NOT_STORED =
            "new_(node|project|options)|(response|resolution)_other|start|minutes|forge.register_webhook|secret|token_url|scope|use_github_app";

    @Test
    void everyFormThatEditsRemembersWhatItShowedAndUndoesNothing() throws IOException {
        fill();
        Visitor browser = desk.browserOf(admin);
        Set<String> wrong = new TreeSet<>();
        List<String> edits = new ArrayList<>();

        for (FormElement form : formsOfAllPages(browser)) {
            String target = targetOf(form);
            if (target.matches(NOT_EDITS)) {
                continue;
            }
            List<String> fields = form.select("input[name], select[name], textarea[name]").stream()
                    .filter(field -> !field.attr("type").matches("hidden|file|password"))
                    .map(field -> field.attr("name"))
                    .filter(name ->
                            !name.matches(NOT_STORED) && !(target.contains("/admin/mail") && name.equals("client_id")))
                    .toList();
            fields.stream()
                    .filter(name -> form.getElementsByAttributeValue("name", Form.WAS + name)
                            .isEmpty())
                    .forEach(name -> wrong.add(target + " forgets " + name));
            // A project without a repository has none to save.
            if (!fields.isEmpty() && !form.id().equals("repository")) {
                edits.add(target);
                browser.postForm(target, sent(form, List.of()));
                List<String> before = rows();
                Response answer = browser.postForm(target, sent(form, fields));
                List<String> changed = rows();
                changed.removeAll(before);
                if (answer.status() != 200 || !changed.isEmpty()) {
                    wrong.add("%s answered %d and wrote %s".formatted(target, answer.status(), changed));
                }
            }
        }

        assertThat(wrong).isEmpty();
        assertThat(edits).hasSizeGreaterThan(20);
    }

    /** The form as it is sent untouched, had these fields held something else when it was shown. */
    private static List<Map.Entry<String, String>> sent(FormElement form, List<String> outdated) {
        List<Map.Entry<String, String>> fields = new ArrayList<>();
        form.formData().stream()
                .filter(field -> !outdated.contains(field.key().replaceFirst("^" + Form.WAS, "")))
                .forEach(field -> fields.add(Map.entry(field.key(), field.value())));
        for (String name : Set.copyOf(outdated)) {
            fields.add(Map.entry(name, "outdated"));
            fields.add(Map.entry(Form.WAS + name, "outdated"));
        }
        fields.add(Map.entry("do", "save"));
        return fields;
    }

    private static String targetOf(Element form) {
        return URI.create(form.hasAttr("action") ? form.absUrl("action") : form.baseUri())
                .getPath();
    }

    /** One page of each shape, but every channel's. */
    private List<FormElement> formsOfAllPages(Visitor browser) {
        Deque<String> waiting = new ArrayDeque<>(List.of("/admin/settings", pageOf(things.get("tickets"))));
        Set<String> seen = new HashSet<>();
        Map<String, FormElement> forms = new HashMap<>();
        while (!waiting.isEmpty()) {
            String path = waiting.remove();
            if (seen.add(path.replaceAll("\\w{26}|(?<=/templates/).*", "ID"))) {
                var page = browser.open(path).html();
                page.select("form[method=post]")
                        .forms()
                        .forEach(form -> forms.put(targetOf(form) + " " + form.id(), form));
                page.select("a[href~=^/(?!camunda|api/|login)[\\w/-]+$]")
                        .forEach(link -> waiting.add(link.attr("href")));
            }
        }
        return List.copyOf(forms.values());
    }

    @Test
    void savingANameLeavesAnAccountDisabled() {
        Visitor browser = desk.browserOf(admin);
        String user = "/admin/users/" + agent.id();
        Response page = browser.open(user);
        admin.patch(user, "disabled", true, "role", "user").expect(200);

        browser.press(page, "Save", "name", "Renamed").expect(200);

        Response saved = admin.get(user);
        assertThat(List.of(saved.at("name"), saved.at("role"), saved.at("disabled")))
                .containsExactly("Renamed", "user", "true");
    }

    @Test
    void aListThatBothChangedIsRefusedOnceAndKeepsWhatWasTyped() {
        Visitor browser = desk.browserOf(admin);
        String group = "/admin/groups/" + add("/groups", "name", "First line", "member_ids", List.of(agent.id()));
        Response page = browser.open(group);
        admin.patch(group, "member_ids", List.of()).expect(200);

        Response refusal = browser.press(page, "Save", "name", "Renamed", "member_ids[]", admin.id())
                .expect(409);

        assertThat(refusal.text()).contains("Someone else changed this");
        assertThat(admin.get("/admin/groups").body()).doesNotContain("Renamed");
        browser.press(refusal, "Save").expect(200);
        assertThat(admin.get("/admin/groups").body()).contains("Renamed", admin.id());
    }

    @Test
    void anOptionThatWasAddedMeanwhileStays() {
        Visitor browser = desk.browserOf(admin);
        String field = "/admin/custom-fields/"
                + add(
                        "/custom-fields",
                        "label",
                        "Size",
                        "type",
                        "select",
                        "options",
                        List.of(Map.of("label", "Large")));
        Response page = browser.open(field);
        browser.press(page, "Save", "new_options", "Small").expect(200);

        assertThat(browser.press(page, "Save", "label", "Width").text())
                .contains("Width", "Option Large", "Option Small");
    }

    @Test
    void anAgentWhoWasRemovedMeanwhileIsNotMadeLead() {
        Visitor browser = desk.browserOf(admin);
        String agents = "/admin/projects/" + add("/projects", "name", "Legal") + "/agents";
        admin.post(agents, "user_id", agent.id());
        Response page = browser.open(agents);
        browser.press(page, "Remove").expect(200);

        assertThat(browser.press(page, "Make lead").expect(409).text()).contains("Someone else changed this");
    }

    @Test
    void aPostThatRemembersNothingIsTakenAsItIs() {
        Visitor browser = desk.browserOf(admin);
        String user = "/admin/users/" + agent.id();
        String token = browser.open(user).html().select("[name=_csrf]").val();
        admin.patch(user, "disabled", true).expect(200);

        browser.postForm(user, List.of(Map.entry("_csrf", token), Map.entry("disabled", "false")))
                .expect(200);

        assertThat(admin.get(user).at("disabled")).isEqualTo("false");
    }
}
