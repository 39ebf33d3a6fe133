package dev.loopdesk.standin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Clock;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A help desk to move away from, with sample data. Its first ticket has a whole conversation, and the others only a
 * description. Its files are on a second host, which notes any key that reaches it.
 */
public abstract class OldDesk implements AutoCloseable {

    public static final String KEY = "sample-key";
    public static final String MAIL_ID = "<answer-1@old.example.test>";
    public static final int RETRY_AFTER = 60;

    static final String CREATED = "2026-11-02T09:00:00Z";
    static final String ANSWERED = "2026-11-02T09:45:00Z";
    static final int PAGE = 100;

    public final List<String> asked = new CopyOnWriteArrayList<>();
    public final List<String> offences = new CopyOnWriteArrayList<>();
    public volatile int tickets = 1;
    public volatile boolean isOpen;
    public volatile int callsInAMinute = Integer.MAX_VALUE;
    public volatile int callsUntilTheKeyExpires = Integer.MAX_VALUE;
    public volatile int limited;

    final LoopbackServer fileHost = new LoopbackServer(0, this::file);
    private final LoopbackServer server = new LoopbackServer(0, this::guarded);
    private final Clock clock;
    private Instant closedUntil = Instant.MIN;
    private int calls;

    OldDesk(Clock clock) {
        this.clock = clock;
    }

    public String url() {
        return server.url();
    }

    @Override
    public void close() {
        server.close();
        fileHost.close();
    }

    abstract String authorization();

    abstract Answer answer(Call call);

    /** JSON with apostrophes for its quotation marks. */
    static Answer json(String text) {
        return Answer.json(200, text.replace('\'', '"'));
    }

    static String basic(String pair) {
        return "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8));
    }

    static String list(IntStream numbers, IntFunction<String> each) {
        return numbers.mapToObj(each).collect(Collectors.joining(",", "[", "]"));
    }

    static String updated(int ticket) {
        return Instant.parse("2026-11-03T09:00:00Z").plusSeconds(ticket).toString();
    }

    static int numberIn(Call call) {
        return Integer.parseInt(call.path().replaceFirst("^/api/v\\d\\D*(\\d+).*", "$1"));
    }

    private synchronized Answer guarded(Call call) {
        asked.add(call.path());
        if (!call.method().equals("GET") || clock.instant().isBefore(closedUntil)) {
            offences.add(call.method() + " " + call.path());
        }
        if (!authorization().equals(call.headers().getFirst("Authorization")) || callsUntilTheKeyExpires-- <= 0) {
            return Answer.error(401, "Couldn't authenticate you");
        }
        if (++calls > callsInAMinute) {
            calls = 0;
            limited++;
            closedUntil = clock.instant().plusSeconds(RETRY_AFTER);
            return new Answer(429, "", Map.of("Retry-After", String.valueOf(RETRY_AFTER)));
        }
        return answer(call);
    }

    private Answer file(Call call) {
        if (call.headers().containsKey("Authorization") || call.path().contains("tracker")) {
            offences.add("The file host was asked for " + call.path());
        }
        return Answer.file("sample bytes".getBytes(UTF_8));
    }
}
