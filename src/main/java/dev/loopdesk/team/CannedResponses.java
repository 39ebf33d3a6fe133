package dev.loopdesk.team;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.catalog.Projects;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.database.ConfigurationCache;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.data.repository.Repository;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.util.StringUtils;

/** Ready-made texts: one's own, and those that colleagues share. */
@Service
@Transactional
public class CannedResponses {

    /** In a change, fields left out stay as they are; an empty shortcut or project clears it. */
    @Schema(name = "CannedResponseInput")
    public record Input(
            @Nullable String title,
            @Nullable String body,
            @Nullable String shortcut,
            @Nullable Boolean isShared,
            @Nullable String projectId,

            @Schema(description = "Replaces all of its changes. With any, the body may be empty") @Nullable
            MacroChanges changes) {}

    interface Store extends Repository<CannedResponse, String> {

        CannedResponse save(CannedResponse response);

        void delete(CannedResponse response);

        Optional<CannedResponse> findById(String id);
    }

    private final Store store;
    private final Projects projects;
    private final Teams teams;
    private final ConfigurationCache cache;
    private final MacroCheck macros;

    CannedResponses(Store store, Projects projects, Teams teams, ConfigurationCache cache, MacroCheck macros) {
        this.macros = macros;
        this.store = store;
        this.projects = projects;
        this.teams = teams;
        this.cache = cache;
    }

    public List<CannedResponse.View> list(Caller caller, @Nullable String projectId, String words) {
        if (StringUtils.hasText(projectId) && projects.findById(projectId).isEmpty()) {
            throw Refused.invalid("project_id", "There is no such project.");
        }
        return visibleTo(caller)
                .map(CannedResponse::view)
                .filter(response -> !StringUtils.hasText(projectId)
                        || response.projectId() == null
                        || projectId.equals(response.projectId()))
                .filter(response -> (response.title() + " " + response.body())
                        .toLowerCase(Locale.ROOT)
                        .contains(Text.line(words).toLowerCase(Locale.ROOT)))
                .toList();
    }

    public CannedResponse.View show(Caller caller, String id) {
        return owned(caller, id).view();
    }

    public CannedResponse.View add(Caller caller, Input input) {
        var response = new CannedResponse(caller);
        apply(caller, response, input);
        return store.save(response).view();
    }

    public CannedResponse.View change(Caller caller, String id, Input input) {
        CannedResponse response = owned(caller, id);
        apply(caller, response, input);
        return response.view();
    }

    public void delete(Caller caller, String id) {
        store.delete(owned(caller, id));
    }

    private void apply(Caller caller, CannedResponse response, Input input) {
        List<CannedResponse.View> others = list(caller, null, "").stream()
                .filter(other -> !other.id().equals(response.getId()))
                .toList();
        CannedResponse.View before = response.view();
        var check = new FieldCheck();
        String title = check.line("title", requireNonNullElse(input.title(), before.title()), 100);
        MacroChanges changes = input.changes() == null ? before.changes() : macros.checked(check, input.changes());
        String typed = requireNonNullElse(input.body(), before.body());
        String body = typed.isBlank() && changes != null && changes.changesAField()
                ? ""
                : check.paragraphs("body", typed, 20_000);
        CannedResponse.View.PLACEHOLDER
                .matcher(body)
                .results()
                .forEach(found -> check.that(
                        Placeholder.named(found.group(1)).isPresent(),
                        "body",
                        "%s is no placeholder. Use one of: %s."
                                .formatted(found.group(), String.join(", ", Placeholder.paths()))));
        String shortcut = input.shortcut() == null
                ? before.shortcut()
                : check.optionalLine(
                        "shortcut",
                        input.shortcut().strip().replaceFirst("^/", "").toLowerCase(Locale.ROOT),
                        30);
        check.that(shortcut == null || shortcut.matches("[\\p{L}\\p{N}_-]+"), "shortcut", "Use one word.");
        String project = input.projectId() == null
                ? before.projectId()
                : check.optionalLine("project_id", input.projectId(), 26);
        check.that(
                project == null
                        || (projects.findById(project).isPresent()
                                && !teams.projectsClosedTo(caller).contains(project)),
                "project_id",
                "There is no such project, or it is closed to you.");
        check.done();
        if (shortcut != null && others.stream().anyMatch(other -> shortcut.equals(other.shortcut()))) {
            throw Refused.taken("shortcut", "Another response has this shortcut.");
        }
        response.change(title, body, shortcut, requireNonNullElse(input.isShared(), before.isShared()), project);
        response.setChanges(changes);
    }

    private CannedResponse owned(Caller caller, String id) {
        CannedResponse response = visibleTo(caller)
                .filter(found -> found.getId().equals(id))
                .findFirst()
                .flatMap(shared -> store.findById(id))
                .orElseThrow(() -> Refused.notFound("canned response"));
        caller.require(response.view().ownerId().equals(caller.id()) ? Role.STAFF : Role.ADMIN);
        return response;
    }

    private Stream<CannedResponse> visibleTo(Caller caller) {
        caller.require(Role.STAFF);
        Set<String> closed = teams.projectsClosedTo(caller);
        return cache.rows(CannedResponse.class, "order by title").stream().filter(response -> {
            CannedResponse.View view = response.view();
            return view.ownerId().equals(caller.id())
                    || (view.isShared() && (view.projectId() == null || !closed.contains(view.projectId())));
        });
    }
}
