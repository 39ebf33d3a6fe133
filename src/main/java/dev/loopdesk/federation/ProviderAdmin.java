package dev.loopdesk.federation;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.audit.Audited;
import dev.loopdesk.platform.http.AddressGuard;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.util.StringUtils;

@Service
@Transactional
public class ProviderAdmin {

    /**
     * In a change, fields left out stay as they are, and so does an empty secret. The kind and the slug never change.
     */
    @Schema(name = "ProviderInput")
    public record Input(
            Provider.@Nullable Kind kind,

            @Schema(description = "In its redirect URI; the kind if left out") @Nullable
            String slug,

            @Schema(description = "On its button") @Nullable String name,

            @Schema(description = "The issuer, the forge's site, SAML's metadata, or for Entra the tenant's id")
            @Nullable
            String url,

            @Nullable String clientId,
            @Nullable String clientSecret,

            @Schema(
                    description =
                            "Take its addresses as verified even where it does not say so. Without effect for Google")
            @Nullable
            Boolean trustAddresses) {

        private static final Input NOTHING = new Input(null, null, null, null, null, null, null);
    }

    private static final int MOST = 20;

    private final Providers providers;
    private final Providers.Store store;
    private final GroupMappings mappings;
    private final AddressGuard guard;
    private final SecretBox secrets;
    private final Site site;

    ProviderAdmin(
            Providers providers,
            Providers.Store store,
            GroupMappings mappings,
            AddressGuard guard,
            SecretBox secrets,
            Site site) {
        this.providers = providers;
        this.store = store;
        this.mappings = mappings;
        this.guard = guard;
        this.secrets = secrets;
        this.site = site;
    }

    public List<Provider.View> list(Caller caller) {
        caller.require(Role.ADMIN);
        return store.findAllByOrderById().stream()
                .map(provider -> provider.view(site))
                .toList();
    }

    public Provider.View show(Caller caller, String id) {
        return find(caller, id).view(site);
    }

    @Audited("provider.added")
    public Provider.View add(Caller caller, Input input) {
        caller.require(Role.ADMIN);
        Provider.Kind kind =
                Optional.ofNullable(input.kind()).orElseThrow(() -> Refused.invalid("kind", "This is required."));
        var check = new FieldCheck();
        boolean saml = kind == Provider.Kind.SAML;
        String slug = saml
                ? Providers.SAML
                : requireNonNullElse(check.optionalLine("slug", input.slug(), 40), kind.key())
                        .toLowerCase(Locale.ROOT);
        check.that(
                saml || slug.matches("(?!saml$|scim$)[a-z0-9]+(-[a-z0-9]+)*"),
                "slug",
                "Use the letters a to z, digits and single hyphens, but not 'saml' or 'scim'.");
        check.that(providers.all().size() < MOST, "kind", "There are %d providers already.".formatted(MOST));
        if (providers.withSlug(slug).isPresent()) {
            throw Refused.taken(
                    saml ? "kind" : "slug",
                    saml ? "SAML is set up already." : "Another provider has the slug '%s'.".formatted(slug));
        }
        String usualUrl = kind == Provider.Kind.GOOGLE
                ? Provider.GOOGLE
                : kind == Provider.Kind.GITHUB ? GitHubSignIn.GITHUB_COM : "";
        return store.save(apply(caller, check, new Provider(slug, kind, saml ? "SSO" : kind.label(), usualUrl), input))
                .view(site);
    }

    @Audited("provider.changed")
    public Provider.View change(Caller caller, String id, Input input) {
        Provider provider = find(caller, id);
        // Saving decides whether the provider may sign in super admins, which an empty change must not affect.
        return (input.equals(Input.NOTHING) ? provider : apply(caller, new FieldCheck(), provider, input)).view(site);
    }

    /** The accounts that it made stay. */
    @Audited("provider.deleted")
    public Provider.View delete(Caller caller, String id) {
        Provider provider = find(caller, id);
        mappings.dropThoseOf(provider.slug());
        store.delete(provider);
        return provider.view(site);
    }

    private Provider apply(Caller caller, FieldCheck check, Provider provider, Input input) {
        boolean saml = provider.kind() == Provider.Kind.SAML;
        String url = urlOf(check, provider, input.url());
        String name = requireNonNullElse(check.optionalLine("name", input.name(), 60), provider.name());
        String clientId =
                saml ? "" : check.line("client_id", requireNonNullElse(input.clientId(), provider.clientId()), 300);
        String secret = check.optionalLine("client_secret", input.clientSecret(), 1000);
        // A stored secret is never sent to another server than the one it was entered for.
        check.that(
                saml || secret != null || (provider.sealedSecret().isPresent() && url.equals(provider.url())),
                "client_secret",
                "This is required.");
        check.done();
        provider.change(
                name,
                url,
                clientId,
                saml || requireNonNullElse(input.trustAddresses(), provider.trustsAddresses()),
                caller.is(Role.SUPER_ADMIN));
        if (secret != null) {
            provider.keepSecret(secrets.seal(secret));
        }
        return provider;
    }

    private String urlOf(FieldCheck check, Provider provider, @Nullable String typed) {
        String url = check.line("url", StringUtils.hasText(typed) ? typed : provider.url(), 1000);
        if (provider.kind() == Provider.Kind.ENTRA && url.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){4}\\p{XDigit}{8}")) {
            url = "https://login.microsoftonline.com/%s/v2.0".formatted(url.toLowerCase(Locale.ROOT));
        }
        if (provider.kind() != Provider.Kind.SAML) {
            url = url.replaceFirst("/*(\\.well-known/openid-configuration)?$", "");
        }
        guard.objectionTo(provider.kind() == Provider.Kind.SAML ? url.replaceFirst("\\?.*", "") : url)
                .ifPresent(objection -> check.that(false, "url", objection));
        return url;
    }

    private Provider find(Caller caller, String id) {
        caller.require(Role.ADMIN);
        return store.findById(id).orElseThrow(() -> Refused.notFound("provider"));
    }
}
