package dev.loopdesk.standin;

import java.time.Clock;
import java.util.stream.IntStream;

/** Lists nothing without {@code updated_since}, leaves the archived tickets out of its list, and signs its links. */
public final class FreshdeskStandIn extends OldDesk {

    public FreshdeskStandIn(Clock clock) {
        super(clock);
    }

    @Override
    String authorization() {
        return basic(KEY + ":X");
    }

    @Override
    Answer answer(Call call) {
        if (call.is("GET /api/v2/tickets/(archived/)?\\d+.*")
                && call.path().contains("archived") != isArchived(numberIn(call))) {
            return Answer.error(404, "");
        }
        return switch (call.path().replace("archived/", "").replaceAll("/\\d+", "/N")) {
            case "/api/v2/tickets" ->
                json(list(
                        IntStream.rangeClosed(1, tickets)
                                .filter(id -> !isArchived(id)
                                        && updated(id).compareTo(call.query().getOrDefault("updated_since", "9")) >= 0)
                                .skip((call.number("page", 1) - 1L) * PAGE)
                                .limit(PAGE),
                        id -> ticket(id, "")));
            case "/api/v2/tickets/N" ->
                json(ticket(numberIn(call), "'description': '<div>It stops halfway.</div>', 'attachments': [],"));
            case "/api/v2/tickets/N/conversations" -> json(numberIn(call) == 1 ? conversation() : "[]");
            case "/api/v2/tickets/N/satisfaction_ratings" ->
                json("[{'ratings': {'default_question': 103}, 'feedback': null}]");
            case "/api/v2/agents/N" -> json("{'contact': {'name': 'Alex Agent', 'email': 'alex@example.test'}}");
            case "/api/v2/groups/N" -> json("{'name': 'Billing'}");
            case "/api/v2/companies/N" -> json("{'name': 'Example Ltd'}");
            case "/api/v2/ticket_fields" ->
                json(
                        "[{'name': 'cf_plan', 'label': 'Plan'}, {'name': 'status', 'choices': {'5': ['Closed', 'It is closed']}}]");
            default -> Answer.error(404, "");
        };
    }

    private boolean isArchived(int id) {
        return id == 2 || id == tickets;
    }

    private static String ticket(int id, String more) {
        return """
                {'id': %d, %s 'subject': 'Export stops', 'status': 5, 'priority': 1, 'requester_id': 71, 'responder_id': 5,
                 'group_id': 3, 'company_id': 4, 'requester': {'name': 'Pat Lane', 'email': 'pat@example.test'},
                 'cc_emails': ['Kim Reed <kim@example.test>'], 'tags': ['export'], 'custom_fields': {'cf_plan': 'Gold', 'cf_size': null},
                 'stats': {'first_responded_at': '%s'}, 'created_at': '%s', 'updated_at': '%s'}""".formatted(id, more, ANSWERED, CREATED, updated(id));
    }

    private String conversation() {
        return """
                [{'id': 11, 'user_id': 5, 'incoming': false, 'private': false, 'source': 0, 'created_at': 'WHEN', 'attachments': [],
                  'body': '<div>Like this?<img src=FILES/inline/attachment?token=a.b.c><img src=FILES/tracker></div>'},
                 {'id': 12, 'user_id': 5, 'incoming': false, 'private': true, 'source': 2, 'created_at': '2026-11-02T10:00:00Z',
                  'body': 'See the log.', 'attachments': [{'name': 'run.log', 'attachment_url': 'FILES/run.log?X-Amz-Expires=300'}]}]""".replace("WHEN", ANSWERED).replace("FILES", fileHost.url());
    }
}
