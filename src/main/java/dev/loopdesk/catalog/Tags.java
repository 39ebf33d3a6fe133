package dev.loopdesk.catalog;

import static java.util.Objects.requireNonNull;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Patch;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.audit.Audited;
import dev.loopdesk.platform.database.ConfigurationCache;
import dev.loopdesk.platform.database.RowLocks;
import dev.loopdesk.platform.paging.Paging;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Limit;
import org.springframework.data.repository.Repository;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

@Service
@Transactional
public class Tags {

    @Schema(name = "TagChange")
    public record Change(
            @Nullable Boolean isActive,

            @Schema(description = "null removes it", example = "#2563eb") @Nullable
            Optional<String> color) {}

    @Schema(name = "TagInput", requiredProperties = "name")
    public record Input(
            @Nullable String name,
            @Schema(example = "#2563eb") @Nullable String color) {}

    private record Colors(Map<String, String> byName) {}

    public static final int MOST_ON_A_TICKET = 30;

    interface Store extends Repository<TicketTag, String> {

        TicketTag save(TicketTag tag);

        void delete(TicketTag tag);

        List<TicketTag> findByColorNotNull();

        Optional<TicketTag> findById(String id);

        Optional<TicketTag> findByName(String name);

        List<TicketTag> findByNameIn(Collection<String> names);

        List<TicketTag> findAllByOrderByName();

        List<TicketTag> findByActiveTrueAndNameStartingWithOrderByName(String prefix, Limit limit);
    }

    private final Store store;
    private final RowLocks locks;
    private final TagUses uses;
    private final ConfigurationCache cache;

    Tags(Store store, RowLocks locks, TagUses uses, ConfigurationCache cache) {
        this.cache = cache;
        this.store = store;
        this.locks = locks;
        this.uses = uses;
    }

    public static String nameOf(String typed) {
        return Text.line(typed).toLowerCase(Locale.ROOT);
    }

    public boolean isUsable(String name) {
        return name.matches("[^,，、]{1,50}")
                && store.findByName(name).map(tag -> tag.view().isActive()).orElse(true);
    }

    /** The tags that were typed, as a ticket holds them. Those that are new to it are made, or must be active. */
    public List<String> use(Stream<String> typed, List<String> present) {
        List<String> names = typed.flatMap(Pattern.compile("[,，、]")::splitAsStream)
                .map(Tags::nameOf)
                .filter(name -> !name.isEmpty())
                .distinct()
                .sorted()
                .toList();
        if (names.size() > MOST_ON_A_TICKET) {
            throw Refused.invalid("tags", "A ticket takes at most %d tags.".formatted(MOST_ON_A_TICKET));
        }
        names.stream().filter(name -> !present.contains(name)).forEach(this::use);
        return names;
    }

    public String nameIfId(String typed) {
        return Optional.of(typed)
                .filter(id -> id.matches("[0-9A-Z]{26}"))
                .flatMap(store::findById)
                .map(tag -> tag.view().name())
                .orElse(typed);
    }

    public boolean isKnownTo(Caller caller, String typed) {
        return !uses.knownTo(
                        caller,
                        store.findByName(nameOf(typed)).map(TicketTag::view).stream()
                                .toList())
                .isEmpty();
    }

    /** By name, for the tags that have one. */
    @Transactional(propagation = Propagation.SUPPORTS)
    public Map<String, String> colors() {
        return cache.value(
                        "tag colors",
                        Colors.class,
                        () -> new Colors(store.findByColorNotNull().stream()
                                .map(TicketTag::view)
                                .collect(Collectors.toUnmodifiableMap(
                                        TicketTag.View::name, tag -> requireNonNull(tag.color())))))
                .byName();
    }

    /** Makes the tag on first use. */
    public void use(String name) {
        var check = new FieldCheck();
        check.line("tags", name, 50);
        check.that(!name.contains(","), "tags", "A tag cannot hold a comma.");
        check.done();
        TicketTag tag = store.findByName(name).orElseGet(() -> {
            locks.advisoryLock("tag " + name);
            return store.findByName(name).orElseGet(() -> store.save(new TicketTag(name)));
        });
        if (!tag.view().isActive()) {
            throw Refused.invalid("tags", "The tag '%s' is deactivated. An admin can restore it.".formatted(name));
        }
    }

    /** Returns the names that were new. */
    public List<String> addMissing(Set<String> names) {
        Set<String> present =
                store.findByNameIn(names).stream().map(tag -> tag.view().name()).collect(Collectors.toSet());
        List<String> missing =
                names.stream().filter(name -> !present.contains(name)).sorted().toList();
        missing.forEach(this::use);
        return missing;
    }

    public void removeUnused(List<String> names) {
        store.findByNameIn(names).stream()
                .filter(tag -> !uses.isOnATicket(tag.view().name()))
                .forEach(store::delete);
    }

    public List<TicketTag.View> suggest(Caller caller, String start) {
        caller.require(Role.STAFF);
        return uses.knownTo(
                caller,
                store.findByActiveTrueAndNameStartingWithOrderByName(nameOf(start), Limit.of(Paging.MAX_COUNT)).stream()
                        .map(TicketTag::view)
                        .toList());
    }

    public List<TicketTag.View> all(Caller caller) {
        caller.require(Role.ADMIN);
        return store.findAllByOrderByName().stream().map(TicketTag::view).toList();
    }

    @Audited("tag.added")
    public TicketTag.View add(Caller caller, Input input) {
        caller.require(Role.STAFF);
        var check = new FieldCheck();
        String name = nameOf(check.line("name", input.name(), 50));
        check.that(!name.matches(".*[,，、].*"), "name", "A tag cannot hold a comma.");
        check.done();
        locks.advisoryLock("tag " + name);
        if (store.findByName(name).isPresent()) {
            throw Refused.taken("name", "There is a tag of this name already.");
        }
        var tag = new TicketTag(name);
        tag.paint(input.color());
        return store.save(tag).view();
    }

    /** Takes it off every ticket, without an entry in their timelines. */
    @Audited("tag.deleted")
    public TicketTag.View delete(Caller caller, String id) {
        TicketTag tag = find(caller, id);
        uses.takeOffTickets(tag.view().name());
        store.delete(tag);
        return tag.view();
    }

    @Audited("tag.changed")
    public TicketTag.View change(Caller caller, String id, Change change) {
        TicketTag tag = find(caller, id);
        Patch.ifIdGiven(change.color(), color -> tag.paint(color.orElse(null)));
        Optional.ofNullable(change.isActive()).ifPresent(tag::setActive);
        return tag.view();
    }

    private TicketTag find(Caller caller, String id) {
        caller.require(Role.ADMIN);
        return store.findById(id).orElseThrow(() -> Refused.notFound("tag"));
    }
}
