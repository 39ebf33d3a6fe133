package dev.loopdesk.queue;

import dev.loopdesk.catalog.CustomFields;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.database.QueryPlans;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import dev.loopdesk.team.Roster;
import dev.loopdesk.team.StaffGroup;
import dev.loopdesk.team.Teams;
import dev.loopdesk.ticket.TicketQueries;
import dev.loopdesk.ticket.TicketView;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Lists the tickets that are someone's to see. It is plain SQL, so it names the organization itself. */
@Service
public class TicketQueue {

    record Row(String id, Instant position) {}

    /** What a {@link Sql} condition may name. PostgreSQL leaves out a left join that nothing uses. */
    public static final String FROM =
            " from ticket t left join project p on p.id = t.project_id left join status s on s.id = t.status_id ";

    private static final int BATCH = 500;
    private static final int PAGES_AHEAD = 4;
    private static final Pattern POSITION = Pattern.compile("(\\d{1,14}) (\\w{26})");

    private final JdbcClient database;
    private final TicketQueries queries;
    private final Teams teams;
    private final CustomFields fields;
    private final QueryPlans plans;
    private final TicketSearch search;
    private final KnownValues known;

    TicketQueue(
            JdbcClient database,
            TicketQueries queries,
            Teams teams,
            CustomFields fields,
            QueryPlans plans,
            TicketSearch search,
            KnownValues known) {
        this.known = known;
        this.search = search;
        this.database = database;
        this.queries = queries;
        this.teams = teams;
        this.fields = fields;
        this.plans = plans;
    }

    /** The condition for the tickets that are both selected and the caller's to see. */
    public Sql condition(Caller caller, Selection selection) {
        return Sql.all(List.of(
                Sql.of("t.organization_id = ?", Organization.currentId()),
                reachOf(caller),
                selection.orElse(Criterion.DELETED, List.of("false")).condition(caller, fields, known, search)));
    }

    /**
     * Goes by creation time, newest first, which concurrent edits cannot reorder. It holds no connection while a batch
     * is being used.
     */
    public void forEachBatch(Caller caller, Sql where, Consumer<List<TicketView>> use) {
        List<Row> rows = rows(where, SortKey.CREATED_AT.expression(true), "desc", BATCH, 0);
        while (!rows.isEmpty()) {
            use.accept(queries.rows(caller, rows.stream().map(Row::id).toList()));
            Row last = rows.get(rows.size() - 1);
            rows = rows(
                    Sql.all(List.of(
                            where,
                            Sql.of(
                                    "(t.created_at, t.id) < (?, ?)",
                                    last.position().atOffset(ZoneOffset.UTC),
                                    last.id()))),
                    SortKey.CREATED_AT.expression(true),
                    "desc",
                    BATCH,
                    0);
        }
    }

    @Transactional(readOnly = true)
    public Paged<TicketView> list(Caller caller, Selection selection, Paging paging) {
        return list(caller, selection, paging, Paging.MAX_COUNT, null);
    }

    /**
     * The list for web pages. A search counts its matches only a few pages ahead, so that the first ones show at once.
     */
    @Transactional(readOnly = true)
    public Paged<TicketView> browse(Caller caller, Selection selection, Paging paging, @Nullable Integer knownTotal) {
        int ahead = Math.min(paging.offset() + PAGES_AHEAD * paging.perPage(), Paging.MAX_COUNT);
        return list(caller, selection, paging, selection.isSearch() ? ahead : Paging.MAX_COUNT, knownTotal);
    }

    /** The latest to change. */
    @Transactional(readOnly = true)
    public List<TicketView> first(Caller caller, Selection selection, int most) {
        Sql where = condition(caller, selection);
        plans.forceCustomPlans();
        return queries.rows(
                caller,
                rows(where, SortKey.UPDATED_AT.expression(true), "desc", most, 0).stream()
                        .map(Row::id)
                        .toList());
    }

    @Transactional(readOnly = true)
    public int countUpToAHundred(Caller caller, Selection selection) {
        Sql where = condition(caller, selection);
        plans.forceCustomPlans();
        return (int) count(where, 100);
    }

    private Paged<TicketView> list(
            Caller caller, Selection selection, Paging paging, int mostCounted, @Nullable Integer knownTotal) {
        Sql where = condition(caller, selection);
        plans.forceCustomPlans();

        boolean descending = selection.isDescending();
        String key = selection.sort().expression(descending);
        Optional<Sql> after = paging.position(POSITION)
                .map(at -> Sql.of(
                        "(%s, t.id) %s (?, ?)".formatted(key, descending ? "<" : ">"),
                        Instant.ofEpochMilli(Long.parseLong(at.group(1))).atOffset(ZoneOffset.UTC),
                        at.group(2)));
        Sql onPage = Sql.all(Stream.concat(Stream.of(where), after.stream()).toList());
        List<Row> rows = rows(
                onPage,
                key,
                descending ? "desc" : "asc",
                paging.perPage() + 1,
                after.isPresent() ? 0 : paging.offset());

        Row last = rows.size() > paging.perPage() ? rows.get(paging.perPage() - 1) : null;
        boolean seenAll = last == null && after.isEmpty() && (paging.page() == 1 || !rows.isEmpty());
        return Paged.of(
                queries.rows(
                        caller,
                        rows.stream().limit(paging.perPage()).map(Row::id).toList()),
                paging,
                seenAll
                        ? paging.offset() + rows.size()
                        : knownTotal != null ? knownTotal : count(where, mostCounted + 1),
                mostCounted,
                last == null ? null : Paging.encode(last.position().toEpochMilli() + " " + last.id()));
    }

    private long count(Sql where, int most) {
        return database.sql("select count(*) from (select 1%swhere %s limit %s) counted"
                        .formatted(FROM, where.text(), most))
                .params(where.values())
                .query(Long.class)
                .single();
    }

    private List<Row> rows(Sql where, String key, String direction, int most, int skipped) {
        return database.sql("select t.id, %1$s as position%2$swhere %3$s order by 2 %4$s, 1 %4$s limit %5$s offset %6$s"
                        .formatted(key, FROM, where.text(), direction, most, skipped))
                .params(where.values())
                .query((row, number) -> new Row(
                        row.getString(1), row.getObject(2, OffsetDateTime.class).toInstant()))
                .list();
    }

    /** {@link Roster#handles} as SQL, and the person's own assignments. */
    private Sql reachOf(Caller caller) {
        if (!caller.is(Role.STAFF)) {
            return Sql.all(
                    List.of(Sql.of("t.customer_id = ?", caller.id()), is("t.project_id", caller.onlyProjectId())));
        }
        if (caller.is(Role.MANAGER)) {
            return Sql.of("true");
        }
        Roster roster = teams.roster();
        List<Sql> ways = new ArrayList<>(
                List.of(Sql.of(String.valueOf(roster.isUndivided())), Sql.of("t.assignee_id = ?", caller.id())));
        for (StaffGroup.View group : roster.groupsOf(caller.id())) {
            ways.add(Sql.of("t.group_id = ?", group.id()));
            group.scope()
                    .forEach(scope -> ways.add(Sql.all(List.of(
                            is("t.project_id", scope.projectId()),
                            is("t.category_id", scope.categoryId()),
                            is("t.type_id", scope.typeId())))));
        }
        return Sql.any(List.of(
                Sql.in("t.project_id", roster.projectsOf(caller.id())),
                Sql.all(List.of(Sql.of("not p.restricted"), Sql.any(ways)))));
    }

    private static Sql is(String column, @Nullable String idOrAny) {
        return idOrAny == null ? Sql.of("true") : Sql.of(column + " = ?", idOrAny);
    }
}
