package dev.loopdesk.federation.scim;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.loopdesk.identity.AccountAdmin;
import dev.loopdesk.identity.NewAccounts;
import dev.loopdesk.identity.People;
import dev.loopdesk.identity.Person;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.Text;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Every account is a SCIM user, so that a directory can take over those that were made by hand. */
@Service
@Transactional
class ScimUsers {

    /** A filter that names no user is tried on every account, so a larger desk refuses it. */
    private static final int MOST_SCANNED = 20_000;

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
        if (filter.isBlank()) {
            return Scim.list(
                    resources(people.oldestFirst(startIndex - 1, count)).toList(), people.count(), startIndex);
        }
        ScimFilter parsed = ScimParser.filter(filter);
        List<Person> candidates = parsed.requiredEquals()
                .flatMap(equal -> lookUp(equal).stream())
                .findFirst()
                .orElseGet(this::everyone);
        return Scim.page(resources(candidates), parsed, startIndex, count);
    }

    ObjectNode show(Caller caller, String id) {
        return resource(accounts.show(caller, id));
    }

    ObjectNode add(Caller caller, JsonNode given) {
        caller.require(Role.ADMIN);
        WantedUser wanted = WantedUser.read(given, true);
        // A directory looks by userName, and so has not found an account that was made by hand under its address.
        Optional<Person> unmanaged = people.withEmail(wanted.email())
                .filter(person ->
                        !person.email().equalsIgnoreCase(wanted.names().userName())
                                && store.findByAccountId(person.id()).isEmpty());
        if (unmanaged.isPresent()) {
            return replace(caller, unmanaged.get().id(), given);
        }
        return store(
                caller,
                newAccounts.provision(
                        caller,
                        new NewAccounts.Invitee(
                                requireNonNullElse(wanted.name(), Text.storable(wanted.email(), 100)),
                                wanted.email(),
                                Role.USER,
                                wanted.phone(),
                                wanted.department())),
                wanted);
    }

    ObjectNode replace(Caller caller, String id, JsonNode given) {
        Person before = accounts.show(caller, id);
        return store(caller, before, WantedUser.read(given, !before.disabled()));
    }

    ObjectNode patch(Caller caller, String id, JsonNode patch) {
        ObjectNode before = show(caller, id);
        ObjectNode name = before.withObjectProperty("name");
        String shown = before.path("displayName").asText();
        if (!name.has("givenName")
                && !name.has("familyName")
                && patch.toString().matches("(?is).*(given|family)Name.*")) {
            // The name of an account that was made by hand has no parts yet, and a patch of one must keep the other.
            int space = Math.max(shown.lastIndexOf(' '), 0);
            name.put("givenName", space == 0 ? shown : shown.substring(0, space))
                    .put("familyName", space == 0 ? null : shown.substring(space + 1));
        }
        ObjectNode after = ScimPatch.applied(before.deepCopy(), patch);
        // A patch that changes only the parts of a name should change the display name too. One that sets it spells its
        // key anew.
        if (!Scim.part(after, "name").equals(name)) {
            after.remove("displayName");
        }
        return replace(caller, id, after);
    }

    void delete(Caller caller, String id) {
        accounts.deleteForDirectory(caller, id);
        groups.forget(id);
    }

    /** Empty if no index serves this attribute. */
    private Optional<List<Person>> lookUp(ScimFilter.Comparison equal) {
        String value = String.valueOf(equal.value());
        Function<ScimUser, Stream<Person>> owner = user -> people.withId(user.accountId()).stream();
        return switch (equal.attribute()) {
            case "id" -> Optional.of(people.withId(value).stream().toList());
            case "externalid" ->
                Optional.of(
                        store.findByExternalId(value).stream().flatMap(owner).toList());
            case "username" ->
                Optional.of(Stream.concat(
                                store.findByUserNameIgnoreCase(value).stream().flatMap(owner),
                                people.withEmail(Text.emailAddress(value)).stream())
                        .distinct()
                        .toList());
            case "emails" ->
                Optional.of(people.withEmail(Text.emailAddress(value)).stream().toList())
                        .filter(found ->
                                equal.path().size() == 1 || equal.path().contains("value"));
            default -> Optional.empty();
        };
    }

    private List<Person> everyone() {
        if (people.count() > MOST_SCANNED) {
            throw new Refused(
                    HttpStatus.BAD_REQUEST,
                    "tooMany",
                    "Past 20,000 users, a filter must compare id, externalId, userName or emails with eq.");
        }
        return people.oldestFirst(0, MOST_SCANNED);
    }

    private ObjectNode store(Caller caller, Person before, WantedUser wanted) {
        if (store.findByUserNameIgnoreCase(wanted.names().userName())
                .filter(other -> !other.accountId().equals(before.id()))
                .isPresent()) {
            throw Refused.taken("userName", "Another user has this userName.");
        }
        caller.require(before.role());
        Person after = wanted.changes(before)
                ? accounts.changeForDirectory(
                        caller,
                        before.id(),
                        AccountAdmin.Change.of(wanted.name(), wanted.email(), null, !wanted.active())
                                .withDetails(wanted.phone(), wanted.department()))
                : before;
        store.findByAccountId(after.id())
                .orElseGet(() -> store.save(new ScimUser(after.id())))
                .change(wanted.names());
        if (before.disabled() && wanted.active()) {
            groups.rejoin(after.id());
        }
        return resource(after);
    }

    private Stream<ObjectNode> resources(List<Person> persons) {
        Map<String, ScimUser> managed = store
                .findByAccountIdIn(persons.stream().map(Person::id).toList())
                .stream()
                .collect(Collectors.toMap(ScimUser::accountId, user -> user));
        return persons.stream().map(person -> resource(person, Optional.ofNullable(managed.get(person.id()))));
    }

    private ObjectNode resource(Person person) {
        return resource(person, store.findByAccountId(person.id()));
    }

    private ObjectNode resource(Person person, Optional<ScimUser> managed) {
        ScimUser.Names names =
                managed.map(ScimUser::names).orElse(new ScimUser.Names(person.email(), null, null, null, List.of()));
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
        names.otherEmails().stream().map(other -> other.split(" ", 2)).forEach(other -> user.withArrayProperty("emails")
                .addObject()
                .put("value", other[0])
                .put("type", other[1]));
        if (person.phone() != null) {
            user.putArray("phoneNumbers")
                    .addObject()
                    .put("value", person.phone())
                    .put("type", "work");
        }
        if (person.department() != null) {
            user.withArrayProperty("schemas").add(Scim.ENTERPRISE);
            user.putObject(Scim.ENTERPRISE).put("department", person.department());
        }
        user.withObjectProperty("meta").put("created", person.createdAt().toString());
        return user.removeNulls();
    }
}
