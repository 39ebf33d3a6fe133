package dev.loopdesk.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.support.Api;
import dev.loopdesk.support.DeskTest;
import dev.loopdesk.support.Response;
import dev.loopdesk.support.Visitor;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class CatalogDetailsTest extends DeskTest {

    @Test
    void aTagIsMadeColouredAndDeleted() {
        String path = "/admin/tags/"
                + agent.post("/tags", "name", " VIP ", "color", "#DC2626")
                        .expect(201)
                        .at("id");
        agent.post("/tags", "name", "vip").expect(409);
        assertThat(agent.post("/tags", "name", "a", "color", "red\"").faultyFields())
                .containsExactly("color");
        String ticket = submit();
        edit(ticket, "tags", List.of("vip", "other"));
        Visitor browser = desk.browserOf(admin);
        Supplier<List<String>> dots =
                () -> browser.open("/tickets").html().select(".tag circle").eachAttr("fill");
        assertThat(dots.get()).containsExactly("#dc2626");

        admin.patch(path, "color", null).expect(200);
        assertThat(dots.get()).isEmpty();

        browser.press(browser.open("/admin/tags"), "Delete vip").expect(200);
        assertThat(desk.ticket(ticket).at("tags")).isEqualTo("[\"other\"]");
        assertThat(agent.get("/tags").each("name")).containsExactly("other");
    }

    @Test
    void projectsHaveADescriptionAWebsiteAndCountsAndAreSearched() {
        String id = add(
                "/projects",
                "name",
                "Billing",
                "description",
                "Invoices and Überweisungen",
                "website_url",
                "https://example.test/");
        add("/projects", "name", "Old", "is_active", false);
        admin.post("/admin/projects/" + id + "/agents", "user_id", agent.id()).expect(200);
        submit("project_id", id);
        admin.delete("/tickets/" + submit("project_id", id)).expect(204);

        Response found = admin.get("/admin/projects?search=%C3%BCBERweis");

        assertThat(found.each("tickets_count")).containsExactly("1");
        assertThat(found.each("agents_count")).containsExactly("1");
        assertThat(admin.get("/admin/projects?active=false").each("name")).containsExactly("Old");
        assertThat(admin.patch("/admin/projects/" + id, "website_url", "javascript:alert(1)")
                        .faultyFields())
                .containsExactly("website_url");
        assertThat(admin.patch("/admin/projects/" + id, "description", null).at("website_url"))
                .isEqualTo("https://example.test/");
    }

    @Test
    void theCategoryEditorGivesANodeItsGroupsAndFields() {
        String category = add("/categories", "name", "Hardware");
        String type = add("/categories/" + category + "/types", "name", "Laptop");
        add("/groups", "name", "Devices", "member_ids", List.of(agent.id()));
        add("/custom-fields", "label", "Serial");
        Visitor browser = desk.browserOf(admin);
        String ticket = submit("category_id", type);
        assertThat(listed(agent, "")).isEmpty();

        Response page = browser.press(browser.open("/admin/categories/" + category), "Add the group Devices");
        browser.press(page, "Apply to Serial", "use", "required").expect(200);

        assertThat(listed(agent, "")).containsExactly(ticket);
        assertThat(browser.open("/admin/categories/" + type).text()).contains("through a wider scope");
        assertThat(customer.post("/tickets", "subject", "a", "description", "b", "category_id", type)
                        .faultyFields())
                .containsExactly("custom_fields.serial");
        browser.press(page, "Remove the group Devices").expect(200);
        assertThat(listed(agent, "")).isEmpty();
    }

    @Test
    void managersKeepTheSlaPoliciesAndAnAdminSwitchesThemOff() {
        Api manager = desk.account("Sample Manager", "manager");
        String path =
                "/admin/sla-policies/" + manager.get("/admin/sla-policies").at("data.2.id");
        desk.keyOf(manager, "read").patch(path, "response_minutes", 1).expect(403);
        manager.patch(path, "name", "Standard").expect(200);
        String before = submit();

        admin.patch("/admin/settings", "sla_enabled", false).expect(200);

        assertThat(desk.ticket(before).at("sla")).contains("Standard");
        assertThat(desk.ticket(submit()).at("sla")).isNull();
        assertThat(desk.browserOf(manager).open("/admin/sla-policies").text()).contains("switched off");
    }
}
