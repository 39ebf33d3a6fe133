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
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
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
        ScimFilter parsed = ScimParser.filter(filter);
        Stream<ScimGroup> candidates = parsed.requiredEquals()
                .filter(equal -> equal.attribute().matches("id|displayname"))
                .findFirst()
                .map(equal -> equal.attribute().equals("id")
                        ? store.findById(String.valueOf(equal.value()))
                        : store.named(String.valueOf(equal.value())))
                .map(Optional::stream)
                .orElseGet(() -> store.findAllByOrderById().stream());
        return Scim.page(candidates.map(this::resource), parsed, startIndex, count);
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
        return store(caller, find(id), ScimPatch.applied(resource(find(id)), patch));
    }

    void delete(Caller caller, String id) {
        lockDirectory(caller);
        ScimGroup group = find(id);
        store.delete(group);
        follow(caller, group.memberIds(), mappingsOf(group.names()));
    }

    void forget(String accountId) {
        store.holding(accountId)
                .forEach(group -> group.change(
                        group.displayName(),
                        group.externalId(),
                        group.memberIds().stream()
                                .filter(id -> !id.equals(accountId))
                                .toList()));
    }

    /** Puts a re-enabled account back into its mapped groups, which disabling removed it from. */
    void rejoin(String accountId) {
        mappingsHolding(List.of(accountId)).getOrDefault(accountId, List.of()).stream()
                .map(GroupMapping.View::groupId)
                .filter(Objects::nonNull)
                .forEach(group -> teams.setMember(group, accountId, true));
    }

    @EventListener
    void on(GroupMappings.Added added) {
        store.findAllByOrderById().stream()
                .filter(group -> mappingsOf(group.names()).contains(added.mapping()))
                .forEach(group -> follow(added.caller(), group.memberIds(), List.of(added.mapping())));
    }

    private ObjectNode store(Caller caller, ScimGroup group, JsonNode given) {
        var check = new FieldCheck();
        String name = check.line("displayName", Scim.text(given, "displayName"), 300);
        String externalId = check.optionalLine("externalId", Scim.text(given, "externalId"), 254);
        check.done();
        if (store.named(name)
                .filter(other -> !other.getId().equals(group.getId()))
                .isPresent()) {
            throw Refused.taken("displayName", "Another group has this name.");
        }
        List<String> named = Scim.values(Scim.part(given, "members")).stream()
                .filter(id -> id.matches("\\w{26}"))
                .distinct()
                .toList();
        Set<String> before = Set.copyOf(group.memberIds());
        Set<String> joined = people.withIds(
                        named.stream().filter(id -> !before.contains(id)).toList())
                .keySet();
        List<String> members = named.stream()
                .filter(id -> before.contains(id) || joined.contains(id))
                .toList();
        Set<String> after = Set.copyOf(members);
        if (!group.isNew() && !name.equals(group.displayName())) {
            // Its members are the same people, so what it gave them stays.
            mappings.rename(GroupMappings.SCIM, group.displayName(), name);
        }
        List<String> oldNames = group.names();
        group.change(name, externalId, members);
        if (group.isNew()) {
            store.save(group);
        }
        follow(
                caller,
                Stream.concat(before.stream(), after.stream())
                        .distinct()
                        .filter(id -> !oldNames.equals(group.names()) || before.contains(id) != after.contains(id))
                        .toList(),
                mappingsOf(
                        Stream.concat(oldNames.stream(), group.names().stream()).toList()));
        return resource(group);
    }

    /** Only a mapped group changes anyone's role, and never that of a super admin or of the key's own owner. */
    private void follow(Caller caller, List<String> accountIds, List<GroupMapping.View> touched) {
        if (touched.isEmpty()) {
            return;
        }
        Map<String, List<GroupMapping.View>> heldBy = mappingsHolding(accountIds);
        for (Person person : people.withIds(accountIds).values()) {
            List<GroupMapping.View> held = heldBy.getOrDefault(person.id(), List.of());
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

    /** By account, in two queries however many there are. */
    private Map<String, List<GroupMapping.View>> mappingsHolding(List<String> accountIds) {
        List<ScimGroup.Membership> memberships = store.membershipsOf(accountIds.toArray(String[]::new));
        Map<String, List<GroupMapping.View>> byName =
                mappingsOf(memberships.stream()
                                .map(ScimGroup.Membership::name)
                                .distinct()
                                .toList())
                        .stream()
                        .collect(Collectors.groupingBy(
                                GroupMapping.View::outsideGroup,
                                () -> new TreeMap<>(String.CASE_INSENSITIVE_ORDER),
                                Collectors.toList()));
        return memberships.stream()
                .collect(Collectors.groupingBy(
                        ScimGroup.Membership::member,
                        Collectors.flatMapping(
                                membership -> byName.getOrDefault(membership.name(), List.of()).stream(),
                                Collectors.toList())));
    }

    private List<GroupMapping.View> mappingsOf(List<String> names) {
        return mappings.matching(GroupMappings.SCIM, names);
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
