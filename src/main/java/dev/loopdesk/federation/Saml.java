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

    private final GroupMappings mappings;
    private final UsedTokens usedTokens;
    private final SealedCookies sealedCookies;
    private final Site site;
    private final Clock clock;

    Saml(
            SamlSettings settings,
            GroupMappings mappings,
            UsedTokens usedTokens,
            SealedCookies sealedCookies,
            Site site,
            Clock clock) {
        this.settings = settings;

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
            // The library offers a key for encryption only if it demands encryption, and would offer the next one too.
            return new Metadata(settings.ours(), null, null)
                    .getMetadataString()
                    .replaceFirst(
                            "(?s)<md:KeyDescriptor use=\"signing\">(.*?</md:KeyDescriptor>)",
                            "$0<md:KeyDescriptor use=\"encryption\">$1");
        } catch (CertificateEncodingException e) {
            throw new IllegalStateException(e);
        }
    }

    static boolean isOurRequestId(String relayState) {
        return relayState.startsWith(Util.UNIQUE_ID_PREFIX);
    }

    Profile read(Provider provider, String encoded, String requestId) {
        try {
            SamlResponse response = new SamlResponse(settings.with(provider), site.url(CONSUMER), encoded);
            if (!response.isValid(requestId)) {
                response = new SamlResponse(settings.afterBadSignature(provider), site.url(CONSUMER), encoded);
            }
            requireValid(response, requestId);
            return new SamlAttributes(response.getAttributes())
                    .profile(response.getNameId(), Constants.NAMEID_TRANSIENT.equals(response.getNameIdFormat()));
        } catch (Refused | DataAccessException e) {
            throw e;
        } catch (Exception e) {
            throw refused("It cannot be read: " + e.getMessage());
        }
    }

    String callbackFor(Provider provider, String requestId, Profile profile) {
        List<String> mapped = mappings.matching(Providers.SAML, profile.groups()).stream()
                .map(GroupMapping.View::outsideGroup)
                .toList();
        return ProviderCalls.withQuery(
                provider.callbackPath(),
                "state",
                requestId,
                "code",
                sealedCookies.seal(CODE_PURPOSE, new Checked(requestId, profile.withOnly(mapped))));
    }

    @Override
    public Departure startAuthorization(Provider provider, AuthorizationState authorization) {
        Saml2Settings both = settings.with(provider);
        var request = new AuthnRequest(both, new AuthnRequestParams(false, false, false));
        try {
            String query = ProviderCalls.encode(
                    "SAMLRequest", request.getEncodedAuthnRequest(true), "RelayState", request.getId());
            if (both.getAuthnRequestsSigned()) {
                query += "&" + ProviderCalls.encode("SigAlg", Constants.RSA_SHA256);
                query += "&"
                        + ProviderCalls.encode(
                                "Signature",
                                Base64.getEncoder()
                                        .encodeToString(Util.sign(query, both.getSPkey(), Constants.RSA_SHA256)));
            }
            return new Departure(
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

    private static Refused refused(String why) {
        return Refused.unauthorized("The answer of the SAML provider was refused. %s."
                .formatted(Text.storable(why.replaceFirst("\\.$", ""), 400)));
    }
}
