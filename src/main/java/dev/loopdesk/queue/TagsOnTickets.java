package dev.loopdesk.queue;

import dev.loopdesk.catalog.TagUses;
import dev.loopdesk.catalog.TicketTag;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.team.Teams;
import java.util.List;
import java.util.Set;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

@Component
class TagsOnTickets implements TagUses {

    private final Teams teams;
    private final JdbcClient database;

    TagsOnTickets(Teams teams, JdbcClient database) {
        this.teams = teams;
        this.database = database;
    }

    @Override
    public List<TicketTag.View> knownTo(Caller caller, List<TicketTag.View> tags) {
        Set<String> closed = teams.projectsClosedTo(caller);
        if (closed.isEmpty()) {
            return tags;
        }
        Set<String> known = database.sql("""
                select name from unnest(cast(? as text[])) name where exists (select from ticket t
                    where t.tags @> array[name] and t.organization_id = ? and t.deleted_at is null and t.project_id <> all(?))""")
                .param(tags.stream().map(TicketTag.View::name).toArray(String[]::new))
                .param(Organization.currentId())
                .param(closed.toArray(String[]::new))
                .query(String.class)
                .set();
        return tags.stream().filter(tag -> known.contains(tag.name())).toList();
    }

    @Override
    public void takeOffTickets(String name) {
        database.sql("""
 update ticket set tags = array_remove(tags, :name), row_version = row_version + 1
 where organization_id = :organization and tags @> array[cast(:name as text)]""")
                .param("name", name)
                .param("organization", Organization.currentId())
                .update();
    }

    @Override
    public boolean isOnATicket(String name) {
        return database.sql(
                        "select exists (select from ticket where organization_id = ? and tags @> array[cast(? as text)])")
                .params(Organization.currentId(), name)
                .query(Boolean.class)
                .single();
    }
}
