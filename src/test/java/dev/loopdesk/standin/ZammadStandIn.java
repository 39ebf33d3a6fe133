package dev.loopdesk.standin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Clock;
import java.util.stream.IntStream;

/** Gives fewer tickets than were asked for, and keeps its attributes' labels from an agent's key. */
public final class ZammadStandIn extends OldDesk {

    private static final int FEWER = 50;

    public ZammadStandIn(Clock clock) {
        super(clock);
    }

    @Override
    String authorization() {
        return "Token token=" + KEY;
    }

    @Override
    Answer answer(Call call) {
        return switch (call.path().replaceAll("/\\d+", "/N")) {
            case "/api/v1/tickets" ->
                json(list(
                        IntStream.rangeClosed(1, tickets)
                                .skip((call.number("page", 1) - 1L) * FEWER)
                                .limit(FEWER),
                        this::ticket));
            case "/api/v1/ticket_articles/by_ticket/N" -> json(articles(numberIn(call)));
            case "/api/v1/ticket_attachment/N/N/N" ->
                call.path().contains("/1001/") ? Answer.file("sample bytes".getBytes(UTF_8)) : anotherTicketsFile();
            case "/api/v1/users/N" ->
                json(
                        numberIn(call) == 5
                                ? "{'firstname': 'Alex', 'lastname': 'Agent', 'email': 'alex@example.test'}"
                                : "{'firstname': 'Pat', 'lastname': 'Lane', 'email': 'pat@example.test'}");
            case "/api/v1/ticket_states/N" -> json("{'state_type_id': %d}".formatted(isOpen ? 2 : 5));
            case "/api/v1/tags" -> json("{'tags': ['export']}");
            default -> Answer.error(403, "Not authorized (user)!");
        };
    }

    private Answer anotherTicketsFile() {
        offences.add("A picture's link led to another ticket's file");
        return Answer.error(404, "");
    }

    private String ticket(int number) {
        return """
                {'id': %d, 'number': '%d', 'title': 'Export stops', 'state': '%s', 'state_id': 4, 'priority': '2 normal',
                 'group': 'Billing', 'organization': 'Example Ltd', 'customer_id': 71, 'owner_id': 1, 'Plan': 'Gold',
                 'preferences': {}, 'first_response_at': '%s', 'created_at': '%s', 'updated_at': '%s'}""".formatted(1000 + number, number, isOpen ? "open" : "closed", ANSWERED, CREATED, updated(number));
    }

    private static String articles(int ticketId) {
        String first =
                "{'id': 10, 'sender': 'Customer', 'internal': false, 'created_by_id': 71, 'content_type': 'text/plain', 'body': 'It stops halfway.'}";
        return ticketId != 1001 ? "[" + first + "]" : """
                [%s,
                 {'id': 11, 'sender': 'Agent', 'type': 'email', 'internal': false, 'created_by_id': 5, 'created_at': '%s',
                  'cc': 'Kim Reed <kim@example.test>', 'message_id': '%s', 'content_type': 'text/html', 'attachments': [],
                  'body': 'Like this?<img src=/api/v1/ticket_attachment/1001/11/7?view=inline><img src=/api/v1/ticket_attachment/9/9/9>'},
                 {'id': 12, 'sender': 'Agent', 'type': 'note', 'internal': true, 'created_by_id': 5, 'body': 'See the log.',
                  'created_at': '2026-11-02T10:00:00Z', 'attachments': [{'id': 8, 'filename': 'run.log'},
                    {'id': 9, 'filename': 'message.html', 'preferences': {'content-alternative': true}}]}]""".formatted(first, ANSWERED, MAIL_ID);
    }
}
