package dev.loopdesk.federation;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.http.HttpAnswer;
import dev.loopdesk.platform.http.OutboundHttp;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hc.client5.http.classic.methods.HttpGet;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.io.entity.StringEntity;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

/** The calls that OpenID Connect, GitHub and SAML have in common. */
@Component
class ProviderCalls {

    private final OutboundHttp http;
    private final SecretBox secrets;
    private final Site site;

    ProviderCalls(OutboundHttp http, SecretBox secrets, Site site) {
        this.http = http;
        this.secrets = secrets;
        this.site = site;
    }

    static String withQuery(String url, String... namesAndValues) {
        return url + (url.contains("?") ? "&" : "?") + encode(namesAndValues);
    }

    static String encode(String... namesAndValues) {
        return IntStream.range(0, namesAndValues.length / 2)
                .mapToObj(pair -> namesAndValues[2 * pair] + "="
                        + URLEncoder.encode(namesAndValues[2 * pair + 1], UTF_8).replace("+", "%20"))
                .collect(Collectors.joining("&"));
    }

    String authorizationUrl(Provider provider, String endpoint, String scope, AuthorizationState authorization) {
        return withQuery(
                endpoint,
                "response_type",
                "code",
                "client_id",
                provider.clientId(),
                "redirect_uri",
                site.url(provider.callbackPath()),
                "scope",
                scope,
                "state",
                authorization.state(),
                "nonce",
                authorization.nonce(),
                "code_challenge",
                authorization.challenge(),
                "code_challenge_method",
                "S256");
    }

    /** Trades the code for tokens. The client's secret goes in a Basic header or in the form. */
    JsonNode redeem(Provider provider, String endpoint, String code, AuthorizationState authorization, boolean basic) {
        String secret = secrets.open(provider.sealedSecret().orElseThrow());
        String form = encode(
                "grant_type",
                "authorization_code",
                "code",
                code,
                "redirect_uri",
                site.url(provider.callbackPath()),
                "code_verifier",
                authorization.verifier());
        HttpAnswer answer = send(provider, () -> {
            var post = new HttpPost(endpoint);
            if (basic) {
                post.setHeader(
                        HttpHeaders.AUTHORIZATION,
                        "Basic "
                                + HttpHeaders.encodeBasicAuth(
                                        URLEncoder.encode(provider.clientId(), UTF_8),
                                        URLEncoder.encode(secret, UTF_8),
                                        UTF_8));
            }
            post.setEntity(new StringEntity(
                    basic ? form : form + "&" + encode("client_id", provider.clientId(), "client_secret", secret),
                    ContentType.APPLICATION_FORM_URLENCODED));
            return post;
        });
        // GitHub reports a refusal with HTTP 200.
        if (!answer.json().hasNonNull("access_token")) {
            throw failure(
                    provider, "refused the code: " + answer.json().path("error").asText("HTTP " + answer.status()));
        }
        return answer.json();
    }

    HttpAnswer get(Provider provider, String url, @Nullable String accessToken) {
        HttpAnswer answer = send(provider, () -> {
            var get = new HttpGet(url);
            if (accessToken != null) {
                get.setHeader(HttpHeaders.AUTHORIZATION, "Bearer " + accessToken);
            }
            return get;
        });
        if (!answer.isSuccess()) {
            throw failure(provider, "answered HTTP %d at %s".formatted(answer.status(), url));
        }
        return answer;
    }

    static Refused failure(Provider provider, String what) {
        return new Refused(
                HttpStatus.BAD_GATEWAY,
                "provider_failed",
                "%s %s.".formatted(provider.name(), Text.storable(what, 300)));
    }

    private HttpAnswer send(Provider provider, Supplier<HttpUriRequestBase> prepare) {
        try {
            HttpUriRequestBase request = prepare.get();
            request.setHeader(HttpHeaders.ACCEPT, provider.kind() == Provider.Kind.SAML ? "*/*" : "application/json");
            return http.send(request);
        } catch (IOException | IllegalArgumentException e) {
            throw failure(provider, "cannot be reached: " + e.getMessage());
        }
    }
}
