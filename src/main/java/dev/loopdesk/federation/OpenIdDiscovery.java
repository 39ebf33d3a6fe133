package dev.loopdesk.federation;

import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.util.JSONObjectUtils;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import dev.loopdesk.platform.http.HttpAnswer;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.minidev.json.JSONObject;
import org.springframework.stereotype.Component;

/** Reads what an OpenID provider publishes, and keeps it for as long as the provider's Cache-Control allows. */
@Component
class OpenIdDiscovery {

    private record Kept(String document, Instant until) {}

    private static final Duration IF_UNSAID = Duration.ofHours(1);
    private static final Duration LONGEST = Duration.ofDays(1);
    private static final Pattern MAX_AGE = Pattern.compile("(?i)(?<![\\w-])max-age=(\\d{1,9})");

    /** The SDK refuses a whole document for one odd value, so it is shown only the parts that we use. */
    private static final Set<String> USED = Set.of(
            "issuer",
            "authorization_endpoint",
            "token_endpoint",
            "userinfo_endpoint",
            "jwks_uri",
            "scopes_supported",
            "token_endpoint_auth_methods_supported");

    private final Map<String, Kept> byUrl = new ConcurrentHashMap<>();

    private final ProviderCalls calls;
    private final Clock clock;

    OpenIdDiscovery(ProviderCalls calls, Clock clock) {
        this.calls = calls;
        this.clock = clock;
    }

    OIDCProviderMetadata describe(Provider provider) {
        try {
            JSONObject published = JSONObjectUtils.parse(read(provider, descriptionUrl(provider)));
            published.keySet().retainAll(USED);
            published.put("subject_types_supported", List.of("public"));
            OIDCProviderMetadata description = OIDCProviderMetadata.parse(published);
            String issuer = description.getIssuer().getValue();
            if (!issuer.replaceFirst("/$", "").equals(provider.url())) {
                throw new ParseException("It calls itself '%s', which is not the issuer set here".formatted(issuer));
            }
            if (!Stream.of(description.getAuthorizationEndpointURI(), description.getTokenEndpointURI())
                    .allMatch(endpoint -> String.valueOf(endpoint).matches("https?://\\S+"))) {
                throw new ParseException("It lacks the authorization endpoint or the token endpoint");
            }
            return description;
        } catch (ParseException | IllegalArgumentException e) {
            forget(provider);
            throw ProviderCalls.failure(
                    provider,
                    "has no usable description at %s. %s".formatted(descriptionUrl(provider), e.getMessage()));
        }
    }

    JWKSet keys(Provider provider) {
        String url = describe(provider).getJWKSetURI().toString();
        try {
            return JWKSet.parse(read(provider, url));
        } catch (java.text.ParseException e) {
            byUrl.remove(url);
            throw ProviderCalls.failure(provider, "has no keys at " + url);
        }
    }

    /** For a signature that the kept keys do not know: a provider may change its key at any time. */
    JWKSet newestKeys(Provider provider) {
        byUrl.remove(describe(provider).getJWKSetURI().toString());
        return keys(provider);
    }

    void forget(Provider provider) {
        byUrl.remove(descriptionUrl(provider));
    }

    private String read(Provider provider, String url) {
        Instant now = clock.instant();
        byUrl.values().removeIf(kept -> !now.isBefore(kept.until()));
        Kept kept = byUrl.get(url);
        if (kept == null) {
            HttpAnswer answer = calls.get(provider, url, null);
            kept = new Kept(answer.body(), now.plus(lifetimeOf(answer)));
            byUrl.put(url, kept);
        }
        return kept.document();
    }

    /** Some frameworks put max-age=0 on all they serve, so only a positive age counts as the provider's word. */
    private static Duration lifetimeOf(HttpAnswer answer) {
        Matcher age = MAX_AGE.matcher(answer.headers().getOrDefault("cache-control", ""));
        long seconds = age.find() ? Long.parseLong(age.group(1)) : 0;
        return seconds == 0 ? IF_UNSAID : Duration.ofSeconds(Math.min(seconds, LONGEST.toSeconds()));
    }

    private static String descriptionUrl(Provider provider) {
        return provider.url() + "/.well-known/openid-configuration";
    }
}
