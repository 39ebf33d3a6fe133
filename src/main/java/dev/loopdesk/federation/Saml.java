package dev.loopdesk.federation;

import com.onelogin.saml2.authn.AuthnRequest;
import com.onelogin.saml2.authn.AuthnRequestParams;
import com.onelogin.saml2.authn.SamlResponse;
import com.onelogin.saml2.settings.Metadata;
import com.onelogin.saml2.settings.Saml2Settings;
import com.onelogin.saml2.util.Constants;
import com.onelogin.saml2.util.Util;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.UsedTokens;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateEncodingException;
import java.time.Clock;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import javax.xml.xpath.XPathExpressionException;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;

/**
 * SAML 2.0's web sign-on. The provider's answer is a cross-site post, which carries none of our cookies. So it is
 * checked, sealed into a code, and taken to the same callback as OpenID Connect's, where the cookie is at hand.
 */
@Component
public class Saml implements Protocol {

    record Checked(String requestId, Profile profile) {}

    public static final String METADATA = "/api/v1/auth/saml/metadata";
    public static final String CONSUMER = "/api/v1/auth/saml/acs";

    private static final String CODE_PURPOSE = "Checked";

    private final SamlSettings settings;
    private final Providers providers;
    private final GroupMappings mappings;
    private final UsedTokens usedTokens;
    private final SealedCookies sealedCookies;
    private final Site site;
    private final Clock clock;

    Saml(
            SamlSettings settings,
            Providers providers,
            GroupMappings mappings,
            UsedTokens usedTokens,
            SealedCookies sealedCookies,
            Site site,
            Clock clock) {
        this.settings = settings;
        this.providers = providers;
        this.mappings = mappings;
        this.usedTokens = usedTokens;
        this.sealedCookies = sealedCookies;
        this.site = site;
        this.clock = clock;
    }

    /**
     * Our service provider metadata. It is served before a provider is set up, since the provider's admin needs it
     * first.
     */
    public String metadata() {
        try {
            return new Metadata(settings.ours(), null, null).getMetadataString();
        } catch (CertificateEncodingException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns the path to redirect to. An unsolicited response is not trusted, and only starts a new sign-in. */
    public String consume(String encoded, String relayState) {
        Provider provider = providers.withSlug(Providers.SAML).orElseThrow(() -> Refused.notFound("SAML provider"));
        if (!relayState.startsWith(Util.UNIQUE_ID_PREFIX)) {
            return provider.path();
        }
        try {
            SamlResponse response = new SamlResponse(settings.with(provider), site.url(CONSUMER), encoded);
            if (!response.isValid(relayState)) {
                response = new SamlResponse(settings.afterBadSignature(provider), site.url(CONSUMER), encoded);
            }
            requireValid(response, relayState);
            return ProviderCalls.withQuery(
                    provider.callbackPath(),
                    "state",
                    relayState,
                    "code",
                    sealedCookies.seal(CODE_PURPOSE, new Checked(relayState, profileIn(response))));
        } catch (Refused | DataAccessException e) {
            throw e;
        } catch (Exception e) {
            throw refused("It cannot be read");
        }
    }

    @Override
    public AuthorizationRequest startAuthorization(Provider provider, AuthorizationState authorization) {
        Saml2Settings both = settings.with(provider);
        var request = new AuthnRequest(both, new AuthnRequestParams(false, false, false));
        try {
            String query = ProviderCalls.encode(
                    "SAMLRequest", request.getEncodedAuthnRequest(true), "RelayState", request.getId());
            if (both.getSPkey() != null) {
                query += "&" + ProviderCalls.encode("SigAlg", Constants.RSA_SHA256);
                query += "&"
                        + ProviderCalls.encode(
                                "Signature",
                                Base64.getEncoder()
                                        .encodeToString(Util.sign(query, both.getSPkey(), Constants.RSA_SHA256)));
            }
            return new AuthorizationRequest(
                    ProviderCalls.withQuery(both.getIdpSingleSignOnServiceUrl().toString()) + query, request.getId());
        } catch (IOException | GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public Profile finishAuthorization(Provider provider, AuthorizationState authorization, String code) {
        return sealedCookies
                .open(CODE_PURPOSE, code, Checked.class)
                .filter(checked -> authorization.state().equals(checked.requestId()))
                .orElseThrow(() -> refused("It answers another request"))
                .profile();
    }

    private void requireValid(SamlResponse response, String requestId) throws XPathExpressionException {
        if (!response.isValid(requestId)) {
            throw refused(String.valueOf(response.getError()));
        }
        // The library lets an assertion pass that names no audience at all.
        if (!response.getAudiences().contains(site.url(METADATA))) {
            throw refused("It does not name this site as its audience");
        }
        // The assertion is bound to its request, so it need not be remembered after that request expires.
        if (!usedTokens.spend(
                "saml " + response.getAssertionId(), clock.instant().plus(ProviderSignIn.LONGEST_AUTHORIZATION))) {
            throw refused("It has been used");
        }
    }

    private Profile profileIn(SamlResponse response) throws Exception {
        Map<String, List<String>> attributes = response.getAttributes();
        // Entra's names are URIs that end in these words; Shibboleth's are OIDs.
        Function<String, List<String>> named = names -> attributes.entrySet().stream()
                .filter(attribute -> attribute.getKey().matches("(?i)(.*/)?(%s)".formatted(names)))
                .sorted(Map.Entry.comparingByKey())
                .flatMap(attribute -> attribute.getValue().stream())
                .toList();
        UnaryOperator<String> first =
                names -> named.apply(names).stream().findFirst().orElse("");
        String email = first.apply("email|emailaddress|mail|urn:oid:0.9.2342.19200300.100.1.3");
        String name = (first.apply("firstName|givenName|urn:oid:2.5.4.42") + " "
                        + first.apply("lastName|surname|sn|urn:oid:2.5.4.4"))
                .strip();
        String address = email.isEmpty() ? response.getNameId() : email;
        // Only the groups that matter, since they travel in a URL.
        List<String> groups = mappings.matching(Providers.SAML, named.apply("groups?|memberOf|roles?")).stream()
                .map(GroupMapping.View::outsideGroup)
                .toList();
        // Space around a value is the layout of the XML.
        String nameId = (Constants.NAMEID_TRANSIENT.equals(response.getNameIdFormat()) ? address : response.getNameId())
                .strip();
        String addressAsId = OutsideIdentity.isAddress(nameId) ? nameId : "";
        // Entra sends an address as NameID, and beside it an id that is never given to anyone else.
        String objectId = first.apply("objectidentifier").strip();
        return new Profile(
                addressAsId.isEmpty() || objectId.isEmpty() ? nameId : objectId,
                addressAsId,
                address,
                Profile.Proof.PRESENT,
                name.isEmpty() ? first.apply("displayName") : name,
                groups);
    }

    private static Refused refused(String why) {
        return Refused.unauthorized("The answer of the SAML provider was refused. %s."
                .formatted(Text.storable(why.replaceFirst("\\.$", ""), 300)));
    }
}
