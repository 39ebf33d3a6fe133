package dev.loopdesk.forge.client;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.http.AddressGuard;
import dev.loopdesk.platform.http.TokenEndpoint;
import feign.Response;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import javax.net.ssl.SSLPeerUnverifiedException;

/** Sorts a failed call into "wait" or "a person must act", and says why in plain words. */
final class ForgeErrors {

    static final String RATE_LIMITED = "The forge has asked us to wait: its rate limit is used up, or it is busy.";

    private ForgeErrors() {}

    static RuntimeException of(IOException failure, String host) {
        if (failure instanceof AddressGuard.Blocked) {
            return new ForgeRefused(requireNonNull(failure.getMessage()));
        }
        if (failure instanceof SSLPeerUnverifiedException || failure.getCause() instanceof CertificateException) {
            return new ForgeRefused("The TLS certificate of %s is not trusted.".formatted(host));
        }
        String what = failure instanceof InterruptedIOException
                ? "did not answer in time"
                : failure instanceof UnknownHostException ? "is not a known host name" : "cannot be reached";
        var outage = new ForgeUnavailable("%s %s.".formatted(host, what));
        return failure instanceof ConnectException || failure instanceof UnknownHostException
                ? outage
                : outage.afterTheRequestLeft();
    }

    static RuntimeException of(Response response, String said) {
        int status = response.status();
        if (isRateLimit(response, said)) {
            return new ForgeUnavailable(RATE_LIMITED);
        }
        if (status >= 500 || status == 408) {
            var outage = new ForgeUnavailable("The forge is having trouble (HTTP %d).".formatted(status));
            return status == 503 ? outage : outage.afterTheRequestLeft();
        }
        String cause =
                switch (status) {
                    case 301, 302, 307, 308 -> "The repository has moved. Enter its new address.";
                    case 401 -> "The token is wrong, expired or revoked.";
                    case 403 -> "The token lacks permission, or the repository is archived or has issues turned off.";
                    case 404 ->
                        "The repository or issue was not found, issues are turned off, or the token cannot see it.";
                    case 410 -> "Issues are turned off in this repository, or the issue was deleted.";
                    case 412 -> "The issue cannot be closed while issues it depends on are open.";
                    case 423 -> "The repository is archived.";
                    default -> "The forge refused the request.";
                };
        return new ForgeRefused(status, "%s (HTTP %d%s)".formatted(cause, status, said.isEmpty() ? "" : ": " + said));
    }

    /** GitHub reports a refusal with status 200, and Forgejo with 400. */
    static RuntimeException of(TokenEndpoint.Denied denial) {
        int status = denial.answer().status();
        if (status == 429) {
            return new ForgeUnavailable(RATE_LIMITED);
        }
        return status >= 500 || status == 408
                ? new ForgeUnavailable("The forge is having trouble (HTTP %d).".formatted(status))
                : ForgeRefused.ofTheCredential(
                        "The forge did not grant access (%s). Check the OAuth application, and connect the repository again."
                                .formatted(denial.getMessage()));
    }

    static boolean isRateLimit(Response response, String said) {
        if (response.status() != 403) {
            return response.status() == 429;
        }
        return response.headers().containsKey("retry-after")
                || response.headers()
                        .getOrDefault("x-ratelimit-remaining", List.of())
                        .contains("0")
                || said.toLowerCase(Locale.ROOT).contains("rate limit");
    }

    /** Reads and closes the body. */
    static String messageIn(Response response, String token) {
        if (response.body() == null) {
            return "";
        }
        try (InputStream body = response.body().asInputStream()) {
            JsonNode error = ForgeJson.MAPPER.readTree(body.readNBytes(16_384));
            String reasons = error.path("errors")
                    .valueStream()
                    .map(each -> each.isTextual()
                            ? each.asText()
                            : each.path("message")
                                    .asText((each.path("field").asText("") + " "
                                                    + each.path("code").asText(""))
                                            .strip()))
                    .filter(reason -> !reason.isEmpty())
                    .collect(Collectors.joining("; "));
            String message = error.path("message").asText("") + (reasons.isEmpty() ? "" : " (" + reasons + ")");
            // Forgejo echoes an unknown token in its error message, so it is masked.
            return Text.shorten(Text.line(token.isEmpty() ? message : message.replace(token, "…")), 200);
        } catch (IOException e) {
            return "";
        }
    }
}
