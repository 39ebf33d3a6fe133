package dev.loopdesk.catalog;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.audit.Audited;
import dev.loopdesk.platform.database.RowLocks;
import dev.loopdesk.platform.paging.Paging;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Limit;
import org.springframework.data.repository.Repository;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
@Transactional
public class Tags {

    @Schema(name = "TagChange")
    public record Change(@Nullable Boolean isActive) {}

    interface Store extends Repository<TicketTag, String> {

        TicketTag save(TicketTag tag);

        Optional<TicketTag> findById(String id);

        Optional<TicketTag> findByName(String name);

        List<TicketTag> findAllByOrderByName();

        List<TicketTag> findByActiveTrueAndNameStartingWithOrderByName(String prefix, Limit limit);
    }

    private final Store store;
    private final RowLocks locks;
    private final TagUses uses;

    Tags(Store store, RowLocks locks, TagUses uses) {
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

    @Audited("tag.changed")
    public TicketTag.View change(Caller caller, String id, Change change) {
        caller.require(Role.ADMIN);
        TicketTag tag = store.findById(id).orElseThrow(() -> Refused.notFound("tag"));
        Optional.ofNullable(change.isActive()).ifPresent(tag::setActive);
        return tag.view();
    }
}
