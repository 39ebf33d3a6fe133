package dev.loopdesk.federation.scim;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.loopdesk.federation.GroupMapping;
import dev.loopdesk.federation.GroupMappings;
import dev.loopdesk.identity.AccountAdmin;
import dev.loopdesk.identity.People;
import dev.loopdesk.identity.Person;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.database.RowLocks;
import dev.loopdesk.team.TeamAdmin;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Keeps a directory's groups, and gives their members what the mappings say. */
@Service
@Transactional
class ScimGroups {

    private final ScimGroup.Store store;
    private final GroupMappings mappings;
    private final AccountAdmin accounts;
    private final People people;
    private final TeamAdmin teams;
    private final RowLocks locks;
    private final Site site;

    ScimGroups(
            ScimGroup.Store store,
            GroupMappings mappings,
            AccountAdmin accounts,
            People people,
            TeamAdmin teams,
            RowLocks locks,
            Site site) {
        this.store = store;
        this.mappings = mappings;
        this.accounts = accounts;
        this.people = people;
        this.teams = teams;
        this.locks = locks;
        this.site = site;
    }

    ObjectNode list(Caller caller, String filter, int startIndex, int count) {
        caller.require(Role.ADMIN);
        List<Predicate<ScimGroup>> conditions =
                Scim.filter(filter).stream().map(ScimGroups::matching).toList();
        List<ScimGroup> found = store.findAllByOrderById().stream()
                .filter(group -> conditions.stream().allMatch(condition -> condition.test(group)))
                .toList();
        return Scim.page(found, startIndex, count, this::resource);
    }

    ObjectNode show(Caller caller, String id) {
        caller.require(Role.ADMIN);
        return resource(find(id));
    }

    ObjectNode add(Caller caller, JsonNode given) {
        lockDirectory(caller);
        return store(caller, new ScimGroup(), given);
    }

    ObjectNode replace(Caller caller, String id, JsonNode given) {
        lockDirectory(caller);
        return store(caller, find(id), given);
    }

    ObjectNode patch(Caller caller, String id, JsonNode patch) {
        lockDirectory(caller);
        return store(caller, find(id), Scim.patched(resource(find(id)), patch));
    }

    void delete(Caller caller, String id) {
        lockDirectory(caller);
        ScimGroup group = find(id);
        store.delete(group);
        follow(caller, group.memberIds(), mappingsOf(List.of(group.displayName())));
    }

    void forget(String accountId) {
        groupsOf(accountId)
                .forEach(group -> group.change(
                        group.displayName(),
                        group.externalId(),
                        group.memberIds().stream()
                                .filter(id -> !id.equals(accountId))
                                .toList()));
    }

    /** Puts a re-enabled account back into its mapped groups, which disabling removed it from. */
    void rejoin(String accountId) {
        mappingsHolding(accountId).stream()
                .map(GroupMapping.View::groupId)
                .filter(Objects::nonNull)
                .forEach(group -> teams.setMember(group, accountId, true));
    }

    @EventListener
    void on(GroupMappings.Added added) {
        store.findAllByOrderById().stream()
                .filter(group -> mappingsOf(List.of(group.displayName())).contains(added.mapping()))
                .forEach(group -> follow(added.caller(), group.memberIds(), List.of(added.mapping())));
    }

    private ObjectNode store(Caller caller, ScimGroup group, JsonNode given) {
        var check = new FieldCheck();
        String name = check.line("displayName", Scim.text(given, "displayName"), 300);
        String externalId = check.optionalLine("externalId", Scim.text(given, "externalId"), 254);
        check.done();
        if (store.findAllByOrderById().stream()
                .anyMatch(other -> other.displayName().equalsIgnoreCase(name)
                        && !other.getId().equals(group.getId()))) {
            throw Refused.taken("displayName", "Another group has this name.");
        }
        List<String> named = Scim.values(Scim.part(given, "members")).stream()
                .filter(id -> id.matches("\\w{26}"))
                .distinct()
                .toList();
        Set<String> before = Set.copyOf(group.memberIds());
        Set<String> after = people.withIds(named).keySet();
        String oldName = group.displayName();
        group.change(name, externalId, named.stream().filter(after::contains).toList());
        if (group.isNew()) {
            store.save(group);
        }
        follow(
                caller,
                Stream.concat(before.stream(), after.stream())
                        .distinct()
                        .filter(id -> !name.equals(oldName) || before.contains(id) != after.contains(id))
                        .toList(),
                mappingsOf(List.of(oldName, name)));
        return resource(group);
    }

    /** Only a mapped group changes anyone's role, and never that of a super admin or of the key's own owner. */
    private void follow(Caller caller, List<String> accountIds, List<GroupMapping.View> touched) {
        for (Person person : touched.isEmpty()
                ? List.<Person>of()
                : people.withIds(accountIds).values()) {
            List<GroupMapping.View> held = mappingsHolding(person.id());
            Role role = GroupMappings.highestIn(held);
            if (role != person.role()
                    && person.role() != Role.SUPER_ADMIN
                    && !person.id().equals(caller.id())) {
                accounts.change(caller, person.id(), AccountAdmin.Change.of(null, null, role, null));
            }
            touched.stream()
                    .map(GroupMapping.View::groupId)
                    .filter(Objects::nonNull)
                    .forEach(group -> teams.setMember(
                            group, person.id(), held.stream().anyMatch(mapping -> group.equals(mapping.groupId()))));
        }
    }

    private List<GroupMapping.View> mappingsHolding(String accountId) {
        return mappingsOf(groupsOf(accountId).map(ScimGroup::displayName).toList());
    }

    private List<GroupMapping.View> mappingsOf(List<String> names) {
        return mappings.matching(GroupMappings.SCIM, names);
    }

    private Stream<ScimGroup> groupsOf(String accountId) {
        return store.findAllByOrderById().stream()
                .filter(group -> group.memberIds().contains(accountId));
    }

    private static Predicate<ScimGroup> matching(Scim.Equals condition) {
        String value = condition.value();
        return switch (condition.attribute()) {
            case "id" -> group -> value.equals(group.getId());
            case "externalid" -> group -> value.equals(group.externalId());
            case "displayname" -> group -> value.equalsIgnoreCase(group.displayName());
            case "members" -> group -> group.memberIds().contains(value);
            default -> throw Scim.badFilter();
        };
    }

    /** Directories send their changes to one group in parallel. */
    private void lockDirectory(Caller caller) {
        caller.require(Role.ADMIN);
        locks.advisoryLock("scim " + Organization.currentId());
    }

    private ScimGroup find(String id) {
        return store.findById(id).orElseThrow(() -> Refused.notFound("group"));
    }

    private ObjectNode resource(ScimGroup group) {
        ObjectNode resource = Scim.resource("Group", group.getId(), site)
                .put("displayName", group.displayName())
                .put("externalId", group.externalId());
        ArrayNode members = resource.putArray("members");
        group.memberIds().forEach(id -> members.addObject().put("value", id));
        return resource.removeNulls();
    }
}
