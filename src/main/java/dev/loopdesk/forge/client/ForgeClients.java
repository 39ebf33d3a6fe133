package dev.loopdesk.forge.client;

import com.nimbusds.oauth2.sdk.AccessTokenResponse;
import com.nimbusds.oauth2.sdk.TokenRequest;
import dev.loopdesk.platform.http.FailedCalls;
import dev.loopdesk.platform.http.OutboundHttp;
import dev.loopdesk.platform.http.TokenEndpoint;
import feign.Request;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;

@Component
public class ForgeClients {

    private final OutboundHttp http;
    private final FailedCalls failures;
    private final TokenEndpoint tokens;
    private final ForgeRateLimiter rateLimiter;
    private final Request.Options options;

    ForgeClients(
            OutboundHttp http,
            FailedCalls failures,
            TokenEndpoint tokens,
            ForgeRateLimiter rateLimiter,
            @Value("${loopdesk.http-timeout}") Duration timeout) {
        this.http = http;
        this.failures = failures;
        this.tokens = tokens;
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

    public AccessTokenResponse tokensFor(TokenRequest request) {
        try {
            return tokens.ask(request);
        } catch (TokenEndpoint.Denied e) {
            throw ForgeErrors.of(e);
        } catch (IOException e) {
            throw ForgeErrors.of(
                    e.getCause() instanceof IOException cause ? cause : e,
                    request.getEndpointURI().getHost());
        }
    }
}
