package dev.loopdesk.sla;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.catalog.Categories;
import dev.loopdesk.catalog.Priority;
import dev.loopdesk.catalog.Projects;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.audit.Audited;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
@Transactional
public class SlaPolicies {

    /**
     * In a change, fields left out stay as they are. Null stands for any project, priority or category, and for all
     * hours.
     */
    @Schema(name = "SlaPolicyInput")
    public record Input(
            @Nullable String name,
            @Nullable Optional<String> projectId,
            @Nullable Optional<Priority> priority,
            @Nullable Optional<String> categoryId,
            @Nullable Optional<String> calendarId,
            @Nullable Integer responseMinutes,
            @Nullable Integer resolutionMinutes) {}

    interface Store extends Repository<SlaPolicy, String> {

        SlaPolicy save(SlaPolicy policy);

        void delete(SlaPolicy policy);

        Optional<SlaPolicy> findById(String id);

        @Query("from SlaPolicy order by id")
        List<SlaPolicy> findAllByOrderById();
    }

    private static final int A_YEAR = 525_600;

    private final Store store;
    private final Calendars.Store calendars;
    private final Projects projects;
    private final Categories categories;

    SlaPolicies(Store store, Calendars.Store calendars, Projects projects, Categories categories) {
        this.store = store;
        this.calendars = calendars;
        this.projects = projects;
        this.categories = categories;
    }

    public List<SlaPolicy.View> list(Caller caller) {
        caller.require(Role.MANAGER);
        return store.findAllByOrderById().stream().map(SlaPolicy::view).toList();
    }

    public SlaPolicy.View show(Caller caller, String id) {
        return find(caller, id).view();
    }

    @Audited("sla_policy.added")
    public SlaPolicy.View add(Caller caller, Input input) {
        caller.require(Role.MANAGER);
        return store.save(apply(new SlaPolicy(), input)).view();
    }

    @Audited("sla_policy.changed")
    public SlaPolicy.View change(Caller caller, String id, Input input) {
        return apply(find(caller, id), input).view();
    }

    @Audited("sla_policy.deleted")
    public SlaPolicy.View delete(Caller caller, String id) {
        SlaPolicy policy = find(caller, id);
        store.delete(policy);
        return policy.view();
    }

    @EventListener(Organization.Created.class)
    void addDefaults() {
        addDefault(Priority.CRITICAL, 15, 120);
        addDefault(Priority.HIGH, 60, 480);
        addDefault(Priority.MEDIUM, 240, 1440);
        addDefault(Priority.LOW, 480, 4800);
    }

    private void addDefault(Priority priority, int responseMinutes, int resolutionMinutes) {
        var policy = new SlaPolicy();
        policy.change(new SlaPolicy.View(
                policy.getId(), priority.label(), null, priority, null, null, responseMinutes, resolutionMinutes));
        store.save(policy);
    }

    static int minutes(FieldCheck check, String field, @Nullable Integer given) {
        check.that(given != null && given >= 1 && given <= A_YEAR, field, "Choose from 1 to 525,600 minutes.");
        return requireNonNullElse(given, 0);
    }

    private SlaPolicy apply(SlaPolicy policy, Input input) {
        SlaPolicy.View before = policy.view();
        var check = new FieldCheck();
        var wanted = new SlaPolicy.View(
                before.id(),
                check.line("name", requireNonNullElse(input.name(), before.name()), 100),
                reference(check, "project", input.projectId(), before.projectId(), projects::findById),
                input.priority() == null ? before.priority() : input.priority().orElse(null),
                reference(check, "category", input.categoryId(), before.categoryId(), categories::findById),
                reference(check, "calendar", input.calendarId(), before.calendarId(), calendars::findById),
                minutes(
                        check,
                        "response_minutes",
                        requireNonNullElse(input.responseMinutes(), before.responseMinutes())),
                minutes(
                        check,
                        "resolution_minutes",
                        requireNonNullElse(input.resolutionMinutes(), before.resolutionMinutes())));
        check.that(
                wanted.responseMinutes() <= wanted.resolutionMinutes(),
                "resolution_minutes",
                "The resolution cannot be due before the first response.");
        check.done();
        for (SlaPolicy stored : store.findAllByOrderById()) {
            SlaPolicy.View other = stored.view();
            if (!other.id().equals(wanted.id())
                    && Objects.equals(other.projectId(), wanted.projectId())
                    && other.priority() == wanted.priority()
                    && Objects.equals(other.categoryId(), wanted.categoryId())) {
                throw Refused.conflict(
                        "already_taken",
                        "The policy '%s' is for the same project, priority and category. Change that one."
                                .formatted(other.name()));
            }
        }
        policy.change(wanted);
        return policy;
    }

    private static @Nullable String reference(
            FieldCheck check,
            String what,
            @Nullable Optional<String> given,
            @Nullable String before,
            Function<String, Optional<?>> lookUp) {
        String id = given == null
                ? before
                : given.map(String::strip).filter(typed -> !typed.isEmpty()).orElse(null);
        check.that(id == null || lookUp.apply(id).isPresent(), what + "_id", "There is no such %s.".formatted(what));
        return id;
    }

    private SlaPolicy find(Caller caller, String id) {
        caller.require(Role.MANAGER);
        return store.findById(id).orElseThrow(() -> Refused.notFound("policy"));
    }
}
