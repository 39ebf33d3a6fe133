package dev.loopdesk.federation;

import com.onelogin.saml2.settings.IdPMetadataParser;
import com.onelogin.saml2.settings.Saml2Settings;
import com.onelogin.saml2.settings.SettingsBuilder;
import com.onelogin.saml2.util.Constants;
import com.onelogin.saml2.util.Util;
import dev.loopdesk.platform.CannotStart;
import dev.loopdesk.platform.Install;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import javax.xml.xpath.XPathException;
import org.springframework.stereotype.Component;
import org.w3c.dom.Document;

/** Builds the SAML library's settings: our keys from the operator's files, and the provider's from its metadata. */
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
    private final Install install;
    private final Site site;
    private final Clock clock;

    SamlSettings(ProviderCalls calls, Install install, Site site, Clock clock) {
        this.calls = calls;
        this.install = install;
        this.site = site;
        this.clock = clock;
        ownKeys();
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

    private Saml2Settings build(Map<String, Object> providers) {
        Map<String, Object> values = new HashMap<>(providers);
        values.putAll(ownKeys());
        // Whatever format the provider prefers, since the address may come as an attribute.
        values.put(SettingsBuilder.SP_NAMEIDFORMAT_PROPERTY_KEY, Constants.NAMEID_UNSPECIFIED);
        values.put(SettingsBuilder.SP_ENTITYID_PROPERTY_KEY, site.url(Saml.METADATA));
        values.put(SettingsBuilder.SP_ASSERTION_CONSUMER_SERVICE_URL_PROPERTY_KEY, site.url(Saml.CONSUMER));
        values.put(SettingsBuilder.STRICT_PROPERTY_KEY, true);
        values.put(SettingsBuilder.SECURITY_REJECT_DEPRECATED_ALGORITHM, true);
        values.put(SettingsBuilder.SECURITY_ALLOW_REPEAT_ATTRIBUTE_NAME_PROPERTY_KEY, true);
        values.put(
                SettingsBuilder.SECURITY_AUTHREQUEST_SIGNED,
                values.containsKey(SettingsBuilder.SP_PRIVATEKEY_PROPERTY_KEY));
        return new SettingsBuilder().fromValues(values).build();
    }

    /** While the provider's metadata cannot be fetched, the last copy holds. */
    private Map<String, Object> metadataOf(Provider provider, Duration oldest) {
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
        Document xml = Util.loadXML(calls.get(provider, provider.url(), null)
                .body()
                .replace("\uFEFF", "")
                .strip());
        try {
            Map<String, Object> values = xml == null ? Map.of() : IdPMetadataParser.parseXML(xml);
            if (String.valueOf(values.get(SettingsBuilder.IDP_SINGLE_SIGN_ON_SERVICE_URL_PROPERTY_KEY))
                    .matches("https?://\\S+")) {
                return values;
            }
            throw ProviderCalls.failure(provider, "has no SAML metadata with a sign-on address at " + provider.url());
        } catch (XPathException e) {
            throw ProviderCalls.failure(provider, "has metadata that cannot be read");
        }
    }

    /** The SAML keys are the operator's, so only the first organization may sign or decrypt with them. */
    private Map<String, Object> ownKeys() {
        Map<String, Object> keys = new HashMap<>();
        try {
            put(keys, "SAML_CERT_FILE", SettingsBuilder.SP_X509CERT_PROPERTY_KEY);
            put(keys, "SAML_NEXT_CERT_FILE", SettingsBuilder.SP_X509CERTNEW_PROPERTY_KEY);
            put(keys, "SAML_KEY_FILE", SettingsBuilder.SP_PRIVATEKEY_PROPERTY_KEY);
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            throw new CannotStart(
                    "A SAML key or certificate cannot be read: " + e,
                    "Point SAML_CERT_FILE and SAML_KEY_FILE at PEM files, the key without a passphrase.");
        }
        return Organization.isInFirst() ? keys : Map.of();
    }

    private void put(Map<String, Object> keys, String variable, String property)
            throws IOException, GeneralSecurityException {
        Optional<String> file = install.text(variable);
        if (file.isPresent()) {
            String pem = Text.paragraphs(Files.readString(Path.of(file.get())));
            keys.put(property, variable.contains("KEY") ? Util.loadPrivateKey(pem) : Util.loadCert(pem));
        }
    }
}
