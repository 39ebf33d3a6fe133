package dev.loopdesk.identity;

import dev.loopdesk.platform.database.ConfigurationCache;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Service;

/** Looks people up for other features. It checks no permissions: its callers decide what to show. */
@Service
public class People {

    private record StaffRoll(List<Person> byName, Map<String, Person> byId) {}

    private final Accounts accounts;
    private final ConfigurationCache cache;

    People(Accounts accounts, ConfigurationCache cache) {
        this.accounts = accounts;
        this.cache = cache;
    }

    public Optional<Person> withId(String id) {
        return Optional.ofNullable(roll().byId().get(id))
                .or(() -> accounts.findById(id).map(Account::person));
    }

    public Optional<Person> withEmail(String email) {
        return accounts.findByEmail(email).map(Account::person);
    }

    public Map<String, Person> withIds(Collection<String> ids) {
        Map<String, Person> staff = roll().byId();
        Stream<Person> found = staff.keySet().containsAll(ids)
                ? ids.stream().distinct().flatMap(id -> Stream.ofNullable(staff.get(id)))
                : accounts.findByIdIn(ids).stream().map(Account::person);
        return found.collect(Collectors.toMap(Person::id, Function.identity()));
    }

    /** Everyone who can work on tickets, by name. */
    public List<Person> staff() {
        return roll().byName();
    }

    public List<Person> oldestFirst(int skipped, int most) {
        return accounts.oldestFirst(skipped, most).stream().map(Account::person).toList();
    }

    public boolean hasPasswordOrPasskey(String id) {
        return accounts.findById(id)
                .filter(account -> (account.passwordHash() != null && !account.isPasswordExpired())
                        || account.factors().passkeyCount() > 0)
                .isPresent();
    }

    public long count() {
        return accounts.count();
    }

    private StaffRoll roll() {
        return cache.value("staff", StaffRoll.class, () -> {
            List<Person> staff = cache.rows(Account.class, "where role <> USER and not disabled order by name").stream()
                    .map(Account::person)
                    .toList();
            return new StaffRoll(
                    staff, staff.stream().collect(Collectors.toUnmodifiableMap(Person::id, Function.identity())));
        });
    }
}
