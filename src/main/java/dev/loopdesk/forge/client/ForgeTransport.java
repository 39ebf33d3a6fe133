package dev.loopdesk.forge.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import feign.Client;
import feign.Request;
import feign.Response;
import feign.hc5.ApacheHttp5Client;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.hc.client5.http.classic.HttpClient;
import org.jspecify.annotations.Nullable;

/**
 * Sends one request with its credential. It returns a success or a 304, and throws a {@link ForgeFailure} otherwise.
 */
record ForgeTransport(
        HttpClient http,
        Request.Options options,
        ForgeRateLimiter rateLimiter,
        Map<String, String> headers,
        String scheme,
        @Nullable Credential credential)
        implements Client {

    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 307, 308);
    private static final int MOST_REDIRECTS = 3;

    @Override
    public Response execute(Request request, Request.Options ignored) {
        if (credential == null) {
            return successful(follow(request, null), "");
        }
        rateLimiter.requireUnblocked(credential);
        String token = credential.token();
        Response response = follow(request, token);
        if (response.status() == 401 && credential.discard(token)) {
            response.close();
            token = credential.token();
            response = follow(request, token);
        }
        return successful(response, token);
    }

    private Response successful(Response response, String token) {
        boolean succeeded = response.status() < 300 || response.status() == 304;
        String said = succeeded ? "" : ForgeErrors.messageIn(response, token);
        if (credential != null) {
            rateLimiter.recordLimits(credential, response, ForgeErrors.isRateLimit(response, said));
        }
        if (succeeded) {
            return response;
        }
        if (credential != null) {
            rateLimiter.requireUnblocked(credential);
        }
        throw ForgeErrors.of(response, said);
    }

    /** A renamed repository answers with a redirect. HTTP clients would turn a POST into a GET there. */
    private Response follow(Request request, @Nullable String token) {
        URI origin = URI.create(request.url());
        URI target = origin;
        for (int hops = 0; ; hops++) {
            Response response = send(request, target, token);
            Optional<String> location = ForgeClient.header(response, "location");
            if (!REDIRECTS.contains(response.status()) || location.isEmpty() || hops == MOST_REDIRECTS) {
                return response;
            }
            response.close();
            target = onSameServer(target, location.get());
        }
    }

    private static URI onSameServer(URI from, String location) {
        try {
            URI to = from.resolve(new URI(location));
            if (from.getScheme().equalsIgnoreCase(to.getScheme())
                    && from.getRawAuthority().equalsIgnoreCase(to.getRawAuthority())) {
                return to;
            }
        } catch (URISyntaxException e) {
            throw new ForgeRefused("The forge redirects to an address that cannot be read.");
        }
        throw new ForgeRefused(
                "The forge redirects to another server, and the token is not sent there. Enter the new address.");
    }

    private Response send(Request request, URI target, @Nullable String token) {
        Map<String, Collection<String>> all = new HashMap<>(request.headers());
        headers.forEach((name, value) -> all.put(name, List.of(value)));
        if (token != null) {
            all.put("Authorization", List.of(scheme + " " + token));
        }
        try {
            return new ApacheHttp5Client(http)
                    .execute(
                            Request.create(
                                    request.httpMethod(),
                                    target.toString(),
                                    all,
                                    request.body(),
                                    UTF_8,
                                    request.requestTemplate()),
                            options);
        } catch (IOException e) {
            throw ForgeErrors.of(e, target.getHost());
        }
    }
}
