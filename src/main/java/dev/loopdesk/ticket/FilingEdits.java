package dev.loopdesk.ticket;

import com.fasterxml.jackson.databind.JsonNode;
import dev.loopdesk.catalog.Categories;
import dev.loopdesk.catalog.Classification;
import dev.loopdesk.catalog.CustomFields;
import dev.loopdesk.catalog.FieldSet;
import dev.loopdesk.catalog.Tags;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.team.Roster;
import dev.loopdesk.team.StaffGroup;
import dev.loopdesk.team.Teams;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Changes to a ticket's {@link Filing}. Each method expects the ticket locked. */
@Component
class FilingEdits {

    private final Categories categories;
    private final CustomFields fields;
    private final Tags tags;
    private final Teams teams;
    private final Timeline timeline;

    FilingEdits(Categories categories, CustomFields fields, Tags tags, Teams teams, Timeline timeline) {
        this.categories = categories;
        this.fields = fields;
        this.tags = tags;
        this.teams = teams;
        this.timeline = timeline;
    }

    /** A level that is left out stays, unless one above it is given. */
    void classify(Ticket ticket, Cause cause, TicketEdits.Edit edit) {
        Classification before = ticket.filing().classification();
        List<@Nullable Optional<String>> given = Arrays.asList(edit.categoryId(), edit.typeId(), edit.itemId());
        String[] ids = new String[given.size()];
        boolean givenAbove = false;
        boolean changed = false;
        for (int depth = 0; depth < ids.length; depth++) {
            String was = depth < before.nodes().size() ? before.ids().get(depth) : "";
            Optional<String> id = given.get(depth);
            ids[depth] = id != null ? id.orElse("").strip() : givenAbove ? "" : was;
            givenAbove |= id != null;
            changed |= !ids[depth].equals(was);
        }
        classify(ticket, cause, changed ? categories.resolve(ids[0], ids[1], ids[2]) : before);
    }

    void classify(Ticket ticket, Cause cause, Classification after) {
        Classification before = ticket.filing().classification();
        if (!after.ids().equals(before.ids())) {
            ticket.filing().classify(after);
            timeline.record(ticket, cause, Change.CATEGORY, orNull(before.label()), orNull(after.label()));
        }
    }

    void fill(Ticket ticket, Cause cause, Map<String, JsonNode> given) {
        Filing filing = ticket.filing();
        FieldSet set = fields.setFor(filing.classification());
        var check = new FieldCheck();
        String values = set.write(check, filing.customFields(), given);
        check.done();
        List<FieldSet.Filled> before = set.filledWith(filing.customFields());
        filing.fill(values);
        List<FieldSet.Filled> after = set.filledWith(values);
        for (int i = 0; i < after.size(); i++) {
            String was = before.get(i).text();
            String now = after.get(i).text();
            if (!now.equals(was)) {
                timeline.record(
                        ticket,
                        cause,
                        Change.FIELD,
                        null,
                        after.get(i).definition().label(),
                        "From: %s\nTo: %s".formatted(was, now));
            }
        }
    }

    void tag(Ticket ticket, Cause cause, Stream<String> typed) {
        List<String> before = ticket.filing().tags();
        List<String> after = tags.use(typed, before);
        if (!after.equals(before)) {
            ticket.filing().tag(after);
            timeline.record(
                    ticket, cause, Change.TAGS, orNull(String.join(", ", before)), orNull(String.join(", ", after)));
        }
    }

    void handTo(Ticket ticket, Cause cause, @Nullable String groupId) {
        String before = ticket.filing().groupId();
        if (Objects.equals(before, groupId)) {
            return;
        }
        Roster roster = teams.roster();
        if (groupId != null && roster.group(groupId).isEmpty()) {
            throw Refused.invalid("group_id", "There is no such group.");
        }
        ticket.filing().handTo(groupId);
        timeline.record(
                ticket,
                cause,
                Change.GROUP,
                roster.group(before).map(StaffGroup.View::name).orElse(null),
                roster.group(groupId).map(StaffGroup.View::name).orElse(null));
    }

    private static @Nullable String orNull(String text) {
        return text.isEmpty() ? null : text;
    }
}
