package dev.loopdesk.platform.http;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import javax.net.ssl.SSLException;
import org.apache.hc.client5.http.classic.ExecChain;
import org.apache.hc.client5.http.classic.ExecChainHandler;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.stereotype.Component;

/**
 * Logs the outside calls that fail, by host and cause alone. A path or a query may be a secret, and an answer or an
 * exception's message may repeat one, or what a person wrote.
 */
@Component
public class FailedCalls implements ExecChainHandler {

    private record Logged(Instant at, int unlogged) {}

    private static final Logger LOG = LoggerFactory.getLogger(FailedCalls.class);
    private static final Duration QUIET = Duration.ofMinutes(10);
    private static final int MOST_REMEMBERED = 1000;

    private final Map<String, Logged> logged = new HashMap<>();
    private final Clock clock;

    FailedCalls(Clock clock) {
        this.clock = clock;
    }

    @Override
    public ClassicHttpResponse execute(ClassicHttpRequest request, ExecChain.Scope scope, ExecChain chain)
            throws IOException, HttpException {
        String server = scope.route.getTargetHost().toHostString();
        try {
            ClassicHttpResponse response = chain.proceed(request, scope);
            if (response.getCode() >= 400) {
                note(server, "HTTP " + response.getCode());
            }
            return response;
        } catch (IOException | HttpException | IllegalStateException e) {
            note(server, causeOf(e, scope.execRuntime.isExecutionAborted()));
            throw e;
        }
    }

    /** The same failure of the same server is logged once in ten minutes. */
    public synchronized void note(String server, String cause) {
        String line = "A call to %s failed: %s".formatted(server, cause);
        Logged last = logged.get(line);
        if (last != null && clock.instant().isBefore(last.at().plus(QUIET))) {
            logged.put(line, new Logged(last.at(), last.unlogged() + 1));
            return;
        }
        if (logged.size() >= MOST_REMEMBERED) {
            logged.clear();
        }
        logged.put(line, new Logged(clock.instant(), 0));
        LOG.warn(
                "{}{}",
                line,
                last == null || last.unlogged() == 0
                        ? ""
                        : " (and %d more since %s)".formatted(last.unlogged(), last.at()));
    }

    static String causeOf(Exception failure, boolean givenUp) {
        if (givenUp || failure instanceof InterruptedIOException) {
            return "no answer in time";
        }
        if (failure instanceof UnknownHostException) {
            return failure instanceof AddressGuard.Blocked
                    ? "ALLOWED_PRIVATE_HOSTS does not allow it"
                    : "the host name is not known";
        }
        if (failure instanceof ConnectException) {
            return "the connection was refused";
        }
        return "%s (%s)"
                .formatted(
                        failure instanceof SSLException ? "TLS failed" : "the connection broke",
                        NestedExceptionUtils.getMostSpecificCause(failure)
                                .getClass()
                                .getSimpleName());
    }
}
