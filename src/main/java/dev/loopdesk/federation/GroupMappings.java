package dev.loopdesk.federation;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.audit.Audited;
import dev.loopdesk.team.Teams;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Each mapping names its source, because anyone can make a group of any name at a public provider. */
@Service
@Transactional
public class GroupMappings {

    @Schema(
            name = "GroupMappingInput",
            requiredProperties = {"source", "outside_group", "role"})
    public record Input(
            @Schema(description = "A provider's slug, or scim") @Nullable
            String source,

            @Nullable String outsideGroup,
            @Nullable Role role,

            @Schema(description = "One of our groups, which they also join") @Nullable
            String groupId) {}

    /** Published in the transaction that added it. */
    public record Added(Caller caller, GroupMapping.View mapping) {}

    interface Store extends Repository<GroupMapping, String> {
        GroupMapping save(GroupMapping mapping);

        int deleteByIdIs(String id);

        void deleteBySource(String source);

        boolean existsBySource(String source);

        @Query(nativeQuery = true, value = """
 select * from group_mapping where organization_id = ?1 and source = ?2
   and lower(outside_group) = any(select lower(name) from unnest(cast(?3 as text[])) name) order by id""")
        List<GroupMapping> naming(String organizationId, String source, String[] outsideGroups);

        List<GroupMapping> findAllByOrderBySourceAscOutsideGroupAsc();
    }

    public static final String SCIM = "scim";

    private final Store store;
    private final Providers providers;
    private final Teams teams;
    private final ApplicationEventPublisher events;

    GroupMappings(Store store, Providers providers, Teams teams, ApplicationEventPublisher events) {
        this.store = store;
        this.providers = providers;
        this.teams = teams;
        this.events = events;
    }

    public List<GroupMapping.View> list(Caller caller) {
        caller.require(Role.ADMIN);
        return all().toList();
    }

    public List<String> sources() {
        return Stream.concat(providers.all().stream().map(Provider::slug), Stream.of(SCIM))
                .toList();
    }

    @Audited("group_mapping.added")
    public GroupMapping.View add(Caller caller, Input input) {
        caller.require(Role.ADMIN);
        var check = new FieldCheck();
        String source = check.line("source", input.source(), 40).toLowerCase(Locale.ROOT);
        check.that(sources().contains(source), "source", "Choose one of: %s.".formatted(String.join(", ", sources())));
        String outsideGroup = check.line("outside_group", input.outsideGroup(), 300);
        Role role = requireNonNullElse(input.role(), Role.USER);
        check.that(role != Role.USER && role != Role.SUPER_ADMIN, "role", "Choose one of: staff, manager, admin.");
        String groupId = check.optionalLine("group_id", input.groupId(), 26);
        check.that(groupId == null || teams.roster().group(groupId).isPresent(), "group_id", "There is no such group.");
        check.done();
        GroupMapping.View added = store.save(new GroupMapping(source, outsideGroup, role, groupId))
                .view();
        events.publishEvent(new Added(caller, added));
        return added;
    }

    /** People keep the role that it gave them. */
    @Audited("group_mapping.deleted")
    public void delete(Caller caller, String id) {
        caller.require(Role.ADMIN);
        if (store.deleteByIdIs(id) == 0) {
            throw Refused.notFound("mapping");
        }
    }

    public List<GroupMapping.View> matching(String source, Collection<String> outsideGroups) {
        return outsideGroups.isEmpty()
                ? List.of()
                : store
                        .naming(
                                Organization.currentId(),
                                source,
                                outsideGroups.stream()
                                        .map(group -> Text.line(Text.storable(group, 1000)))
                                        .toArray(String[]::new))
                        .stream()
                        .map(GroupMapping::view)
                        .toList();
    }

    public void rename(String source, String oldName, String newName) {
        store.naming(Organization.currentId(), source, new String[] {oldName}).stream()
                .forEach(mapping -> mapping.follow(newName));
    }

    public static Role highestIn(List<GroupMapping.View> mappings) {
        return mappings.stream()
                .map(GroupMapping.View::role)
                .max(Comparator.naturalOrder())
                .orElse(Role.USER);
    }

    void dropThoseOf(String source) {
        store.deleteBySource(source);
    }

    private Stream<GroupMapping.View> all() {
        return store.findAllByOrderBySourceAscOutsideGroupAsc().stream().map(GroupMapping::view);
    }
}
