package dev.loopdesk.standin;

import java.time.Clock;
import java.util.Map;
import java.util.stream.IntStream;

/** Pages by cursor, gives fewer than were asked for, and redirects to its files. */
public final class ZendeskStandIn extends OldDesk {

    private static final String USERS = """
            [{'id': 71, 'name': 'Pat Lane', 'email': 'pat@example.test', 'role': 'end-user'},
             {'id': 5, 'name': 'Alex Agent', 'email': 'alex@example.test', 'role': 'agent'}]""";

    public ZendeskStandIn(Clock clock) {
        super(clock);
    }

    @Override
    String authorization() {
        return basic("admin@example.test/token:" + KEY);
    }

    @Override
    Answer answer(Call call) {
        if (call.is("GET /attachments/token/.*")) {
            return new Answer(302, "", Map.of("Location", fileHost.url() + "/signed?name=a b"));
        }
        return switch (call.path().replaceAll("/\\d+", "/N")) {
            case "/api/v2/incremental/tickets/cursor.json" ->
                tickets(Integer.parseInt(
                        call.query().getOrDefault("cursor", "0|=").replace("|=", "")));
            case "/api/v2/tickets/N/comments.json" ->
                comments(numberIn(call), call.query().containsKey("page[after]"));
            case "/api/v2/users/N.json" ->
                json("{'user': {'id': 72, 'name': 'Kim Reed', 'email': 'kim@example.test', 'role': 'end-user'}}");
            case "/api/v2/ticket_fields.json" ->
                json(
                        "{'ticket_fields': [{'id': 9, 'title': 'Plan', 'custom_field_options': [{'name': 'Gold', 'value': 'plan_gold'}]}]}");
            default -> Answer.error(404, "InvalidEndpoint");
        };
    }

    private Answer tickets(int after) {
        int last = Math.min(after + PAGE, tickets);
        return json("""
                {'tickets': %s, 'users': %s, 'groups': [{'id': 3, 'name': 'Billing'}],
                 'organizations': [{'id': 4, 'name': 'Example Ltd'}], 'after_cursor': '%d|=', 'end_of_stream': %b,
                 'metric_sets': [{'ticket_id': 1, 'solved_at': null, 'reply_time_in_minutes': {'calendar': 45}}]}""".formatted(
                        list(IntStream.rangeClosed(after + 1, last), this::ticket), USERS, last, last == tickets));
    }

    private String ticket(int id) {
        return """
                {'id': %d, 'subject': 'Export stops', 'description': 'It stops halfway.', 'status': 'closed', 'priority': null,
                 'requester_id': 71, 'assignee_id': 5, 'group_id': 3, 'organization_id': 4, 'email_cc_ids': [72],
                 'collaborator_ids': [72, 5], 'tags': ['export'], 'custom_fields': [{'id': 9, 'value': 'plan_gold'}],
                 'satisfaction_rating': {'score': 'good'}, 'created_at': '%s', 'updated_at': '%s'}""".formatted(id, CREATED, updated(id));
    }

    private Answer comments(int ticket, boolean isSecondPage) {
        String comments = isSecondPage
                ? """
                {'id': 11, 'author_id': 5, 'public': true, 'created_at': 'WHEN',
                 'html_body': '<p>Like this?<img src=DESK/attachments/token/p/?name=a.png><img src=FILES/tracker></p>',
                 'attachments': [{'file_name': 'a.png', 'content_url': 'DESK/attachments/token/p/?name=a.png'}]},
                {'id': 12, 'author_id': 5, 'public': false, 'body': 'See the log.', 'created_at': '2026-11-02T10:00:00Z',
                 'attachments': [{'file_name': 'run.log', 'content_url': 'DESK/attachments/token/l/?name=run.log'}]}"""
                : "{'id': 10, 'author_id': 71, 'public': true, 'body': 'It stops halfway.', 'attachments': []}";
        return json(
                "{'comments': [%s], 'users': %s, 'meta': {'has_more': %b, 'after_cursor': 'x='}, 'links': {'next': '%s/tracker'}}"
                        .formatted(
                                comments.replace("WHEN", ANSWERED)
                                        .replace("DESK", url())
                                        .replace("FILES", fileHost.url()),
                                USERS,
                                ticket == 1 && !isSecondPage,
                                fileHost.url()));
    }
}
