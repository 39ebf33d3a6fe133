package dev.loopdesk.federation.scim;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.loopdesk.identity.AccountAdmin;
import dev.loopdesk.identity.NewAccounts;
import dev.loopdesk.identity.People;
import dev.loopdesk.identity.Person;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.util.StringUtils;

/** Every account is a SCIM user, so that a directory can take over those that were made by hand. */
@Service
@Transactional
class ScimUsers {

    private record Wanted(ScimUser.Names names, String name, String email, boolean active) {}

    private final ScimUser.Store store;
    private final AccountAdmin accounts;
    private final People people;
    private final ScimGroups groups;
    private final Site site;
    private final NewAccounts newAccounts;

    ScimUsers(
            ScimUser.Store store,
            AccountAdmin accounts,
            People people,
            ScimGroups groups,
            Site site,
            NewAccounts newAccounts) {
        this.store = store;
        this.accounts = accounts;
        this.people = people;
        this.groups = groups;
        this.site = site;
        this.newAccounts = newAccounts;
    }

    ObjectNode list(Caller caller, String filter, int startIndex, int count) {
        caller.require(Role.ADMIN);
        List<Scim.Equals> conditions = Scim.filter(filter);
        if (conditions.isEmpty()) {
            return Scim.list(
                    people.oldestFirst(startIndex - 1, count).stream()
                            .map(this::resource)
                            .toList(),
                    people.count(),
                    startIndex);
        }
        List<Person> found = new ArrayList<>(matching(conditions.get(0)));
        conditions.forEach(condition -> found.retainAll(matching(condition)));
        return Scim.page(found, startIndex, count, this::resource);
    }

    ObjectNode show(Caller caller, String id) {
        return resource(accounts.show(caller, id));
    }

    ObjectNode add(Caller caller, JsonNode given) {
        Wanted wanted = read(given, true);
        return store(
                caller,
                newAccounts.provision(caller, new NewAccounts.Invitee(wanted.name(), wanted.email(), Role.USER)),
                wanted);
    }

    ObjectNode replace(Caller caller, String id, JsonNode given) {
        Person before = accounts.show(caller, id);
        return store(caller, before, read(given, !before.disabled()));
    }

    ObjectNode patch(Caller caller, String id, JsonNode patch) {
        ObjectNode before = show(caller, id);
        ObjectNode after = Scim.patched(before.deepCopy(), patch);
        // A patch that changes only the parts of a name should change the display name too.
        if (!Scim.part(after, "name").equals(before.get("name")) && after.has("displayName")) {
            after.remove("displayName");
        }
        return replace(caller, id, after);
    }

    void delete(Caller caller, String id) {
        accounts.delete(caller, id);
        groups.forget(id);
    }

    private List<Person> matching(Scim.Equals condition) {
        String value = condition.value();
        return (switch (condition.attribute()) {
                    case "id" -> people.withId(value).stream();
                    case "emails" -> people.withEmail(Text.emailAddress(value)).stream();
                    case "externalid" ->
                        store.findByExternalId(value).stream()
                                .flatMap(user -> people.withId(user.accountId()).stream());
                    case "username" ->
                        store
                                .findByUserNameIgnoreCase(value)
                                .flatMap(user -> people.withId(user.accountId()))
                                .or(() -> people.withEmail(Text.emailAddress(value))
                                        .filter(person -> store.findByAccountId(person.id())
                                                .isEmpty()))
                                .stream();
                    default -> throw Scim.badFilter();
                })
                .toList();
    }

    private ObjectNode store(Caller caller, Person before, Wanted wanted) {
        if (store.findByUserNameIgnoreCase(wanted.names().userName())
                .filter(other -> !other.accountId().equals(before.id()))
                .isPresent()) {
            throw Refused.taken("userName", "Another user has this userName.");
        }
        caller.require(before.role());
        boolean same = before.name().equals(wanted.name())
                && before.email().equals(wanted.email())
                && before.disabled() != wanted.active();
        Person after = same
                ? before
                : accounts.change(
                        caller,
                        before.id(),
                        AccountAdmin.Change.of(wanted.name(), wanted.email(), null, !wanted.active()));
        store.findByAccountId(after.id())
                .orElseGet(() -> store.save(new ScimUser(after.id())))
                .change(wanted.names());
        if (before.disabled() && wanted.active()) {
            groups.rejoin(after.id());
        }
        return resource(after);
    }

    private static Wanted read(JsonNode given, boolean activeIfUnsaid) {
        var check = new FieldCheck();
        JsonNode name = Scim.part(given, "name");
        var names = new ScimUser.Names(
                check.line("userName", Scim.text(given, "userName"), 254),
                check.optionalLine("externalId", Scim.text(given, "externalId"), 254),
                check.optionalLine("givenName", Scim.text(name, "givenName"), 100),
                check.optionalLine("familyName", Scim.text(name, "familyName"), 100));
        String email = check.emailAddress(
                "emails",
                Scim.part(given, "emails")
                        .valueStream()
                        .max(Comparator.comparing(
                                entry -> Scim.part(entry, "primary").asBoolean()))
                        .map(entry -> Scim.text(entry, "value"))
                        .orElse(names.userName()));
        String parts = Stream.of(names.givenName(), names.familyName())
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" "));
        String shown = Stream.of(Scim.text(given, "displayName"), parts, Scim.text(name, "formatted"), email)
                .filter(StringUtils::hasText)
                .findFirst()
                .orElse("");
        // Entra sends "False".
        JsonNode said = Scim.part(given, "active");
        String active = said.isMissingNode() || said.isNull()
                ? String.valueOf(activeIfUnsaid)
                : said.asText().strip();
        check.that(active.matches("(?i)true|false"), "active", "Expected true or false.");
        check.done();
        return new Wanted(names, Text.line(Text.storable(shown, 100)), email, Boolean.parseBoolean(active));
    }

    private ObjectNode resource(Person person) {
        ScimUser.Names names = store.findByAccountId(person.id())
                .map(ScimUser::names)
                .orElse(new ScimUser.Names(person.email(), null, null, null));
        ObjectNode user = Scim.resource("User", person.id(), site)
                .put("userName", names.userName())
                .put("externalId", names.externalId())
                .put("displayName", person.name())
                .put("active", !person.disabled());
        user.putObject("name")
                .put("formatted", person.name())
                .put("givenName", names.givenName())
                .put("familyName", names.familyName())
                .removeNulls();
        user.putArray("emails")
                .addObject()
                .put("value", person.email())
                .put("type", "work")
                .put("primary", true);
        user.withObjectProperty("meta").put("created", person.createdAt().toString());
        return user.removeNulls();
    }
}
