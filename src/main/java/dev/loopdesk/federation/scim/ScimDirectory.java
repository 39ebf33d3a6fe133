package dev.loopdesk.federation.scim;

import dev.loopdesk.federation.Directory;
import dev.loopdesk.identity.People;
import dev.loopdesk.identity.Person;
import dev.loopdesk.platform.Text;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.springframework.stereotype.Component;

@Component
class ScimDirectory implements Directory {

    private final ScimUser.Store store;
    private final People people;

    ScimDirectory(ScimUser.Store store, People people) {
        this.store = store;
        this.people = people;
    }

    @Override
    public Optional<Person> accountKnownAs(List<String> names) {
        return names.stream()
                .filter(name -> Text.flawIn(name).isEmpty())
                .flatMap(name -> knownAs(name).stream())
                .findFirst()
                .flatMap(user -> people.withId(user.accountId()));
    }

    /** An external id is often a mail nickname, which anyone might come to bear, so only an object id counts. */
    private Optional<ScimUser> knownAs(String name) {
        if (!name.contains("@")) {
            return name.matches("[\\p{XDigit}-]{36}")
                    ? store.findByExternalId(name).stream().findFirst()
                    : Optional.empty();
        }
        return store.findByUserNameIgnoreCase(name).or(() -> people.withEmail(name.toLowerCase(Locale.ROOT))
                .flatMap(person -> store.findByAccountId(person.id())));
    }
}
