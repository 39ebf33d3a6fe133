package dev.loopdesk.federation;

import com.onelogin.saml2.settings.IdPMetadataParser;
import com.onelogin.saml2.settings.Saml2Settings;
import com.onelogin.saml2.settings.SettingsBuilder;
import com.onelogin.saml2.util.Constants;
import com.onelogin.saml2.util.Util;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Site;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import javax.xml.xpath.XPathException;
import org.springframework.stereotype.Component;
import org.springframework.util.CollectionUtils;
import org.w3c.dom.Document;

/** Builds the SAML library's settings from our keys and the provider's metadata. */
@Component
class SamlSettings {

    private record Fetched(Map<String, Object> values, Instant at) {}

    private static final Duration FRESH = Duration.ofHours(1);

    /**
     * The least time between metadata fetches. Anyone can post a bad signature, and so make us look for a new
     * certificate.
     */
    private static final Duration LEAST_PAUSE = Duration.ofMinutes(1);

    private final Map<String, Fetched> metadata = new ConcurrentHashMap<>();

    private final ProviderCalls calls;
    private final SamlKeys keys;
    private final Site site;
    private final Clock clock;

    SamlSettings(ProviderCalls calls, SamlKeys keys, Site site, Clock clock) {
        this.calls = calls;
        this.keys = keys;
        this.site = site;
        this.clock = clock;
    }

    Saml2Settings ours() {
        return build(Map.of());
    }

    Saml2Settings with(Provider provider) {
        return build(metadataOf(provider, FRESH));
    }

    Saml2Settings afterBadSignature(Provider provider) {
        return build(metadataOf(provider, LEAST_PAUSE));
    }

    /** Reads the metadata at the provider's address now, and refuses it if nobody could sign in with it. */
    void requireReadable(Provider provider) {
        metadata.put(provider.url(), new Fetched(fetch(provider), clock.instant()));
    }

    /** Refuses a file that nobody could sign in with. */
    static String entityIdIn(Provider provider, String file) {
        return String.valueOf(parse(provider, file).get(SettingsBuilder.IDP_ENTITYID_PROPERTY_KEY));
    }

    private Saml2Settings build(Map<String, Object> providers) {
        Map<String, Object> values = new HashMap<>(providers);
        SamlKeys.Keys own = keys.current();
        values.put(SettingsBuilder.SP_X509CERT_PROPERTY_KEY, own.certificate());
        values.put(SettingsBuilder.SP_X509CERTNEW_PROPERTY_KEY, own.next());
        values.put(SettingsBuilder.SP_PRIVATEKEY_PROPERTY_KEY, own.key());
        values.values().removeIf(Objects::isNull);
        values.put(SettingsBuilder.SECURITY_WANT_NAMEID, false);
        // Whatever format the provider prefers, since the address may come as an attribute.
        values.put(SettingsBuilder.SP_NAMEIDFORMAT_PROPERTY_KEY, Constants.NAMEID_UNSPECIFIED);
        values.put(SettingsBuilder.SP_ENTITYID_PROPERTY_KEY, site.url(Saml.METADATA));
        values.put(SettingsBuilder.SP_ASSERTION_CONSUMER_SERVICE_URL_PROPERTY_KEY, site.url(Saml.CONSUMER));
        values.put(SettingsBuilder.STRICT_PROPERTY_KEY, true);
        values.put(SettingsBuilder.SECURITY_REJECT_DEPRECATED_ALGORITHM, true);
        values.put(SettingsBuilder.SECURITY_ALLOW_REPEAT_ATTRIBUTE_NAME_PROPERTY_KEY, true);
        values.put(SettingsBuilder.SECURITY_AUTHREQUEST_SIGNED, own.signs());
        return new SettingsBuilder().fromValues(values).build();
    }

    /** While the provider's metadata cannot be fetched, the last copy holds. */
    private Map<String, Object> metadataOf(Provider provider, Duration oldest) {
        if (provider.metadata().isPresent()) {
            return parse(provider, provider.metadata().get());
        }
        Fetched known = metadata.get(provider.url());
        if (known != null && known.at().plus(oldest).isAfter(clock.instant())) {
            return known.values();
        }
        Map<String, Object> values;
        try {
            values = fetch(provider);
        } catch (Refused e) {
            values = Optional.ofNullable(known).orElseThrow(() -> e).values();
        }
        metadata.put(provider.url(), new Fetched(values, clock.instant()));
        return values;
    }

    private Map<String, Object> fetch(Provider provider) {
        return parse(provider, calls.get(provider, provider.url(), null).body());
    }

    private static Map<String, Object> parse(Provider provider, String text) {
        Document xml = Util.loadXML(text.replace("\uFEFF", "").strip());
        try {
            Map<String, Object> values = xml == null ? Map.of() : IdPMetadataParser.parseXML(xml);
            if (!String.valueOf(values.get(SettingsBuilder.IDP_SINGLE_SIGN_ON_SERVICE_URL_PROPERTY_KEY))
                    .matches("https?://\\S+")) {
                throw ProviderCalls.failure(
                        provider,
                        (provider.metadata().isPresent() ? "was given a file with" : "gave")
                                + " no metadata of a SAML identity provider with a sign-on address");
            }
            Saml2Settings read = new SettingsBuilder().fromValues(values).build();
            if (read.getIdpx509cert() == null && CollectionUtils.isEmpty(read.getIdpx509certMulti())) {
                throw ProviderCalls.failure(provider, "has no signing certificate in its metadata");
            }
            return values;
        } catch (XPathException e) {
            throw ProviderCalls.failure(provider, "has metadata that cannot be read");
        }
    }
}
