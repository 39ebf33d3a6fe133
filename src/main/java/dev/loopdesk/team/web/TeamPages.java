package dev.loopdesk.team.web;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.catalog.Categories;
import dev.loopdesk.catalog.Projects;
import dev.loopdesk.identity.People;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.web.Form;
import dev.loopdesk.team.ProjectAgent;
import dev.loopdesk.team.Scope;
import dev.loopdesk.team.StaffGroup;
import dev.loopdesk.team.TeamAdmin;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

@Controller
@RequestMapping("/admin")
class TeamPages {

    private static final String GROUPS = "/admin/groups";

    private final TeamAdmin teams;
    private final Projects projects;
    private final Categories categories;
    private final People people;

    TeamPages(TeamAdmin teams, Projects projects, Categories categories, People people) {
        this.teams = teams;
        this.projects = projects;
        this.categories = categories;
        this.people = people;
    }

    @GetMapping({"/groups", "/groups/{id}"})
    String groups(Caller caller, @PathVariable(required = false) @Nullable String id, Form form, Model model) {
        model.addAttribute("groups", teams.groups(caller));
        model.addAttribute("projects", projects.all());
        model.addAttribute("tree", categories.tree());
        model.addAttribute("staff", people.staff());
        if (id != null) {
            StaffGroup.View chosen = teams.group(caller, id);
            form.suggest("name", chosen.name());
            form.suggest("member_ids[]", String.join("\n", chosen.memberIds()));
            form.suggest(
                    "scopes[]", chosen.scope().stream().map(TeamPages::encode).collect(Collectors.joining("\n")));
            model.addAttribute("chosen", chosen);
        }
        return "admin/groups";
    }

    @PostMapping({"/groups", "/groups/{id}"})
    String saveGroup(Caller caller, @PathVariable(required = false) @Nullable String id, Form form, Model model) {
        return form.attempt(
                () -> {
                    Stream<String> added = Stream.of(form.value("new_project") + "/" + form.value("new_node"))
                            .filter(entry -> !form.value("new_node").isEmpty());
                    List<Scope> scope = Stream.concat(form.list("scopes[]").stream(), added)
                            .map(TeamPages::decode)
                            .toList();
                    var input = new TeamAdmin.GroupInput(form.value("name"), scope, form.list("member_ids[]"));
                    StaffGroup.View saved =
                            id == null ? teams.addGroup(caller, input) : teams.changeGroup(caller, id, input);
                    return form.done(GROUPS + "/" + saved.id(), saved.name() + " is saved.");
                },
                () -> groups(caller, id, form, model));
    }

    @PostMapping("/groups/{id}/delete")
    String deleteGroup(Caller caller, @PathVariable String id, Form form) {
        return form.done(GROUPS, teams.deleteGroup(caller, id).name() + " is deleted.");
    }

    @GetMapping("/projects/{id}/agents")
    String agents(Caller caller, @PathVariable String id, Form form, Model model) {
        model.addAttribute("project", projects.forAdmin(caller, id));
        List<ProjectAgent.View> agents = teams.agents(caller, id);
        model.addAttribute("agents", agents);
        form.suggest(
                "as",
                agents.stream()
                        .filter(agent -> form.has("user_id", agent.userId()))
                        .map(agent -> agent.isLead() ? "lead" : "agent")
                        .findFirst()
                        .orElse("none"));
        model.addAttribute("staff", people.staff());
        return "admin/agents";
    }

    @PostMapping("/projects/{id}/agents")
    String setAgent(Caller caller, @PathVariable String id, Form form, Model model) {
        return form.attempt(
                () -> {
                    var input = new TeamAdmin.AgentInput(form.value("user_id"), form.has("as", "lead"));
                    if (form.has("as", "none")) {
                        teams.removeAgent(caller, id, input);
                    } else {
                        teams.setAgent(caller, id, input);
                    }
                    return form.done("/admin/projects/" + id + "/agents", "Saved.");
                },
                () -> agents(caller, id, form, model));
    }

    /** On the form, an entry is "project/node", with * for any. */
    private static String encode(Scope scope) {
        return requireNonNullElse(scope.projectId(), "*") + "/"
                + requireNonNullElse(scope.typeId(), requireNonNullElse(scope.categoryId(), "*"));
    }

    private static Scope decode(String entry) {
        String[] parts = (entry.replace("*", "") + "/").split("/", 3);
        return new Scope(parts[0], parts[1], null);
    }
}
