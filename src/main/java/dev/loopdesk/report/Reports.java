package dev.loopdesk.report;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.catalog.Priority;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Keyword;
import dev.loopdesk.platform.Role;
import dev.loopdesk.queue.Criterion;
import dev.loopdesk.queue.Selection;
import dev.loopdesk.queue.Sql;
import dev.loopdesk.queue.TicketQueue;
import dev.loopdesk.report.Report.Breaches;
import dev.loopdesk.report.Report.Count;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Clock;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.util.LinkedMultiValueMap;

/** Figures on the tickets that were submitted in a period, and that the caller's queue would show. */
@Service
@Transactional(readOnly = true)
public class Reports {

    @Schema(name = "TrendUnit")
    public enum Unit implements Keyword {
        DAY,
        WEEK,
        MONTH;

        LocalDate after(LocalDate day) {
            return switch (this) {
                case DAY -> day.plusDays(1);
                case WEEK -> day.with(TemporalAdjusters.next(DayOfWeek.MONDAY));
                case MONTH -> day.with(TemporalAdjusters.firstDayOfNextMonth());
            };
        }
    }

    /** {@code groupBy} is for the trend, and {@code processKey} for the process report. */
    public record Query(
            @Nullable String from,
            @Nullable String to,
            @Nullable String timezone,
            @Nullable String projectId,
            @Nullable Unit groupBy,
            @Nullable String processKey) {}

    private static final String BREACHED =
            "count(*) filter (where t.response_breached or t.resolution_breached) as breached";
    private static final String FIGURES = String.join(
            ", ",
            "count(*) as total, count(t.resolved_at) as resolved",
            BREACHED,
            Spread.columns("response", Spread.minutesBetween("t.created_at", "t.first_response_at")),
            Spread.columns("resolution", Spread.minutesBetween("t.created_at", "t.resolved_at")));

    private final TicketQueue queue;
    private final ProcessReport process;
    private final JdbcClient database;
    private final Clock clock;

    Reports(TicketQueue queue, ProcessReport process, JdbcClient database, Clock clock) {
        this.queue = queue;
        this.process = process;
        this.database = database;
        this.clock = clock;
    }

    public Report of(Caller caller, Report.Kind kind, Query query) {
        caller.require(Role.STAFF);
        return of(caller, kind, query, Period.of(query, clock));
    }

    /** For another period than the query's own. */
    public Report of(Caller caller, Report.Kind kind, Query query, Period period) {
        caller.require(Role.STAFF);
        if (kind != Report.Kind.PROCESS && query.processKey() != null) {
            process.requireKnown(query.processKey());
        }
        Sql visible = visibleTo(caller, queue, query.projectId());
        Sql submitted = Sql.all(List.of(visible, period.holds("t.created_at")));
        // Enough for a year's durations to be sorted in memory.
        database.sql("set local work_mem = '64MB'").update();
        return switch (kind) {
            case OVERVIEW -> overview(period, submitted);
            case PROJECTS -> breakdown(period, submitted, "project_id", "project", "");
            case AGENTS -> breakdown(period, submitted, "assignee_id", "account", "Unassigned");
            case CATEGORIES -> breakdown(period, submitted, "category_id", "category", "No category");
            case TREND -> trend(period, visible, requireNonNullElse(query.groupBy(), Unit.DAY));
            case SLA -> sla(period, submitted);
            case SATISFACTION -> satisfaction(period, submitted);
            case SHIPPING -> shipping(period, submitted);
            case PROCESS -> process.of(period, submitted, query.processKey());
        };
    }

    static Sql visibleTo(Caller caller, TicketQueue queue, @Nullable String projectId) {
        return queue.condition(
                caller,
                new Selection(new LinkedMultiValueMap<>())
                        .orElse(
                                Criterion.PROJECT_ID,
                                Stream.ofNullable(projectId).toList())
                        .orElse(Criterion.REPORTED, List.of("true")));
    }

    /** A ticket that was linked to a fix made before it came has waited no time for it. */
    private Report shipping(Period period, Sql where) {
        return database.sql("""
        select %s, %s, %s from (
          select t.created_at, case when t.released_at is not null then greatest(t.released_at, t.created_at) end as released_at,
            (select min(created_at) from timeline_entry where ticket_id = t.id and change = 'ISSUE_LINKED') as linked_at,
            (select greatest(i.closed_at, t.created_at) from issue_link l join forge_issue i on i.id = l.issue_id
              where l.ticket_id = t.id and i.state = 'CLOSED' and i.closed_at is not null
                and (t.resolution = 'COMPLETED' or t.fix_stage in ('AWAITING_RELEASE', 'RELEASE_OVERDUE'))) as fixed_at
          %s where t.issue_number is not null and %s offset 0) times""".formatted(
                                Spread.columns("issue", Spread.minutesBetween("created_at", "linked_at")),
                                Spread.columns("fix", Spread.minutesBetween("created_at", "fixed_at")),
                                Spread.columns("release", Spread.minutesBetween("created_at", "released_at")),
                                TicketQueue.FROM,
                                where.text()))
                .params(where.values())
                .query((row, number) -> new Report.Shipping(
                        period, Spread.in(row, "issue"), Spread.in(row, "fix"), Spread.in(row, "release")))
                .single();
    }

    private Report overview(Period period, Sql where) {
        List<Count> byStatus = select("s.name, count(*) as total", where, "group by s.id order by s.sort_order, s.name")
                .query(Count.class)
                .list();
        return select(
                        FIGURES
                                + ", count(*) filter (where t.assignee_id is null and t.resolved_at is null) as unassigned",
                        where,
                        "")
                .query((row, number) -> new Report.Overview(
                        period,
                        row.getLong("total"),
                        row.getLong("resolved"),
                        row.getLong("unassigned"),
                        row.getLong("breached"),
                        byStatus,
                        Spread.in(row, "response"),
                        Spread.in(row, "resolution")))
                .single();
    }

    private Report breakdown(Period period, Sql where, String column, String table, String ofNone) {
        return new Report.Breakdown(
                period,
                select(
                                "t.%1$s as id, (select name from %2$s where id = t.%1$s) as name, %3$s"
                                        .formatted(column, table, FIGURES),
                                where,
                                "group by 1 order by total desc, name")
                        .query((row, number) -> new Report.Share(
                                row.getString("id"),
                                requireNonNullElse(row.getString("name"), ofNone),
                                row.getLong("total"),
                                row.getLong("resolved"),
                                Spread.percent(row.getLong("resolved"), row.getLong("total")),
                                row.getLong("breached"),
                                Spread.in(row, "response"),
                                Spread.in(row, "resolution")))
                        .list());
    }

    private Report trend(Period period, Sql visible, Unit unit) {
        List<LocalDate> starts = Stream.iterate(period.from(), day -> !day.isAfter(period.to()), unit::after)
                .toList();
        long[] created = countsBy("t.created_at", period, starts, visible);
        long[] resolved = countsBy("t.resolved_at", period, starts, visible);
        return new Report.Trend(
                period,
                IntStream.range(0, starts.size())
                        .mapToObj(at -> new Report.Point(starts.get(at), created[at], resolved[at]))
                        .toList());
    }

    /** The boundaries are worked out here, so the database needs to know no time zones. */
    private long[] countsBy(String column, Period period, List<LocalDate> starts, Sql visible) {
        String boundaries = starts.stream()
                .map(day -> period.startOf(day).toInstant().toString())
                .collect(Collectors.joining(",", "{", "}"));
        long[] counts = new long[starts.size()];
        select(
                        "width_bucket(%s, cast('%s' as timestamptz[])) as bucket, count(*) as total"
                                .formatted(column, boundaries),
                        Sql.all(List.of(visible, period.holds(column))),
                        "group by 1")
                .query(row -> {
                    counts[row.getInt("bucket") - 1] = row.getLong("total");
                });
        return counts;
    }

    private Report sla(Period period, Sql where) {
        List<Breaches> found = select(
                        "coalesce(lower(t.priority), 'all'), count(*), count(*) filter (where t.response_breached), count(*) filter (where t.resolution_breached)",
                        Sql.all(List.of(where, Sql.of("t.policy_name is not null"))),
                        "group by rollup (t.priority)")
                .query((row, number) -> Breaches.of(row.getString(1), row.getLong(2), row.getLong(3), row.getLong(4)))
                .list();
        Function<String, Breaches> named = name -> found.stream()
                .filter(row -> row.name().equals(name))
                .findFirst()
                .orElse(Breaches.of(name, 0, 0, 0));
        return new Report.Sla(
                period,
                named.apply("all"),
                Stream.of(Priority.values())
                        .sorted(Comparator.reverseOrder())
                        .map(Priority::key)
                        .map(named)
                        .toList());
    }

    private Report satisfaction(Period period, Sql where) {
        List<Integer> scores = List.of(5, 4, 3, 2, 1);
        String counts = scores.stream()
                .map(score -> "count(*) filter (where t.rating_score = %1$s) as score_%1$s".formatted(score))
                .collect(Collectors.joining(", "));
        return select(
                        Spread.columns("score", "t.rating_score") + ", count(*) as total, " + counts,
                        Sql.all(List.of(where, Sql.of("t.resolved_at is not null or t.rating_score is not null"))),
                        "")
                .query((row, number) -> {
                    List<Count> byScore = new ArrayList<>();
                    for (int score : scores) {
                        byScore.add(new Count(String.valueOf(score), row.getLong("score_" + score)));
                    }
                    return new Report.Satisfaction(
                            period,
                            Spread.in(row, "score"),
                            Spread.percent(row.getLong("score_count"), row.getLong("total")),
                            byScore);
                })
                .single();
    }

    private JdbcClient.StatementSpec select(String columns, Sql where, String rest) {
        return database.sql("select " + columns + TicketQueue.FROM + "where " + where.text() + " " + rest)
                .params(where.values());
    }
}
