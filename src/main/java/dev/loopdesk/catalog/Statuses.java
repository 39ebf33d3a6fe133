package dev.loopdesk.catalog;

import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.database.ConfigurationCache;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Looks statuses up, from memory. */
@Component
public class Statuses {

    private final ConfigurationCache cache;

    Statuses(ConfigurationCache cache) {
        this.cache = cache;
    }

    public List<Status> all() {
        return cache.rows(Status.class, "order by sortOrder, name");
    }

    public Optional<Status> findById(String id) {
        return first(status -> status.id().equals(id));
    }

    /** The statuses that a filter names. A word that is no status's name may be a state, which stands for all of its own. */
    public List<Status> meantBy(String typed) {
        String name = Text.line(typed);
        List<Status> named =
                matching(status -> status.name().replace('_', ' ').equalsIgnoreCase(name.replace('_', ' ')));
        List<Status> meant = named.isEmpty()
                ? matching(status -> status.state().key().equalsIgnoreCase(name.replace(' ', '_')))
                : named;
        if (!meant.isEmpty()) {
            return meant;
        }
        if (name.matches("[^,]++(,[^,]++){1,50}")) {
            return Stream.of(name.split(",", -1))
                    .flatMap(part -> meantBy(part).stream())
                    .toList();
        }
        throw Refused.invalid(
                "status",
                "There is no status '%s'. Choose a state such as open, or one of: %s."
                        .formatted(
                                Text.storable(name, 60),
                                all().stream().map(Status::name).collect(Collectors.joining(", "))));
    }

    public Status defaultFor(State state) {
        return first(status -> status.state() == state && status.isSystem()).orElseThrow();
    }

    /** The status of an open ticket that someone has begun on, which is "In progress" as shipped. */
    public Optional<Status> forWork() {
        return first(status -> status.state() == State.OPEN
                        && !status.isSystem()
                        && status.isActive()
                        && !status.isReopenTarget())
                .or(() -> first(status -> status.state() == State.OPEN && !status.isSystem() && status.isActive()));
    }

    public Status forReopening() {
        return first(status -> status.state() == State.OPEN && status.isReopenTarget())
                .orElseGet(() -> defaultFor(State.OPEN));
    }

    private Optional<Status> first(Predicate<Status.View> condition) {
        return matching(condition).stream().findFirst();
    }

    private List<Status> matching(Predicate<Status.View> condition) {
        return all().stream().filter(status -> condition.test(status.view())).toList();
    }
}
