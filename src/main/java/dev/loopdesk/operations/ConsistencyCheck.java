package dev.loopdesk.operations;

import dev.loopdesk.workflow.EngineQueries;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Looks for anything that an outage or a crash should never leave behind. */
public final class ConsistencyCheck {

    private record Rule(String fault, String condition) {}

    private static final String RUNS =
            "(t.state <> 'CLOSED' and (t.state <> 'RESOLVED' or t.reopen_until is not null))";

    private static final List<Rule> RULES = List.of(
            new Rule("Not exactly one process", RUNS + " and " + EngineQueries.INSTANCES + " <> 1"),
            new Rule("A process, though it is closed", "not " + RUNS + " and " + EngineQueries.INSTANCES + " > 0"),
            new Rule(
                    "Its process is not in the step that its state calls for",
                    RUNS + " and not " + EngineQueries.WAITS_AS_ITS_STATE_SAYS),
            new Rule("A step has failed for good", EngineQueries.HAS_INCIDENT),
            new Rule(
                    "Work for its issue, and no sync to do it",
                    "t.id in (select ticket_id from issue_link where pending) and not " + EngineQueries.IS_SYNCING),
            new Rule("Its issue sync has stopped", "t.id in (select ticket_id from issue_link where stopped)"),
            new Rule(
                    "Its issue is not the one that is linked",
                    "t.id in (select l.ticket_id from issue_link l join forge_issue i on i.id = l.issue_id join ticket own on own.id = l.ticket_id where own.issue_number is distinct from i.number)"));

    private static final int SHOWN = 20;

    private ConsistencyCheck() {}

    /** One line for each kind of fault, with the first tickets that have it. */
    public static List<String> faultsIn(JdbcClient database) {
        Stream<Optional<String>> ofTickets = RULES.stream()
                .map(rule -> line(database, rule.fault(), "select t.number from ticket t where " + rule.condition()));
        return Stream.concat(ofTickets, Stream.of(line(database, "Mail unsent after 10 minutes", """
select coalesce(ticket_number, id) from delivery where channel = 'EMAIL' and progress = 'PENDING'
and created_at < now() - interval '10 minutes' and (attempts > 0 or coalesce(due_at, created_at) < now())""")))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<String> line(JdbcClient database, String fault, String query) {
        List<String> found = database.sql(query + " limit " + (SHOWN + 1))
                .query(String.class)
                .list();
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of(fault + ": " + String.join(", ", found.subList(0, Math.min(SHOWN, found.size())))
                        + (found.size() > SHOWN ? " and more" : ""));
    }
}
