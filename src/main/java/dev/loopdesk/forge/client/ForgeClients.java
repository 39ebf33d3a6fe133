package dev.loopdesk.forge.client;

import dev.loopdesk.platform.http.FailedCalls;
import dev.loopdesk.platform.http.OutboundHttp;
import feign.Request;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;

@Component
public class ForgeClients {

    private final OutboundHttp http;
    private final FailedCalls failures;
    private final ForgeRateLimiter rateLimiter;
    private final Request.Options options;

    ForgeClients(
            OutboundHttp http,
            FailedCalls failures,
            ForgeRateLimiter rateLimiter,
            @Value("${loopdesk.http-timeout}") Duration timeout) {
        this.http = http;
        this.failures = failures;
        this.rateLimiter = rateLimiter;
        this.options = new Request.Options(timeout, timeout, false);
    }

    /** {@code scheme} is the word before the token in the Authorization header. */
    public ForgeClient to(String root, Map<String, String> headers, String scheme, @Nullable Credential credential) {
        return new ForgeClient(
                root,
                new ForgeTransport(http.clientFor(root), options, rateLimiter, headers, scheme, credential),
                failures);
    }
}
