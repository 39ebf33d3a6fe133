package dev.loopdesk.federation;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.platform.audit.Audited;
import dev.loopdesk.platform.http.AddressGuard;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.util.StringUtils;

/** Adds, changes and deletes providers. It reads SAML's metadata before it opens a transaction. */
@Service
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
            Boolean trustAddresses,

            @Schema(description = "false keeps it for test sign-ins only. A new one is on if this is left out")
            @Nullable
            Boolean enabled,

            @Schema(description = "SAML's metadata as XML, in place of a url") @Nullable
            String metadata,

            @Schema(description = "true takes the site, client id and secret of the desk's GitHub App") @Nullable
            Boolean useGithubApp) {

        /** Whether it leaves the provider's settings alone, and at most switches it on or off. */
        boolean onlySwitches() {
            return Stream.of(kind, slug, name, url, clientId, clientSecret, trustAddresses, metadata, useGithubApp)
                    .allMatch(Objects::isNull);
        }
    }

    private static final int MOST = 20;

    private final Providers providers;
    private final Providers.Store store;
    private final GroupMappings mappings;
    private final AddressGuard guard;
    private final SecretBox secrets;
    private final Site site;
    private final SamlSettings saml;
    private final GitHubAppClient gitHubApp;
    private final LockOutGuard lockOuts;
    private final TrialSignIn.Store trials;
    private final Transactions transactions;

    ProviderAdmin(
            Providers providers,
            Providers.Store store,
            GroupMappings mappings,
            AddressGuard guard,
            SecretBox secrets,
            Site site,
            SamlSettings saml,
            GitHubAppClient gitHubApp,
            LockOutGuard lockOuts,
            TrialSignIn.Store trials,
            Transactions transactions) {
        this.providers = providers;
        this.store = store;
        this.mappings = mappings;
        this.guard = guard;
        this.secrets = secrets;
        this.site = site;
        this.saml = saml;
        this.gitHubApp = gitHubApp;
        this.lockOuts = lockOuts;
        this.trials = trials;
        this.transactions = transactions;
    }

    public List<Provider.View> list(Caller caller) {
        caller.require(Role.ADMIN);
        return store.findAllByOrderById().stream()
                .map(provider -> provider.view(site))
                .toList();
    }

    public Provider.View show(Caller caller, String id) {
        return providers.forAdmin(caller, id).view(site);
    }

    public boolean canUseGitHubApp() {
        return gitHubApp.credentials().isPresent();
    }

    @Audited("provider.added")
    public Provider.View add(Caller caller, Input input) {
        caller.require(Role.ADMIN);
        Provider.Kind kind =
                Optional.ofNullable(input.kind()).orElseThrow(() -> Refused.invalid("kind", "This is required."));
        var check = new FieldCheck();
        boolean isSaml = kind == Provider.Kind.SAML;
        String slug = isSaml
                ? Providers.SAML
                : requireNonNullElse(check.optionalLine("slug", input.slug(), 40), kind.key())
                        .toLowerCase(Locale.ROOT);
        check.that(
                isSaml || slug.matches("(?!saml$|scim$)[a-z0-9]+(-[a-z0-9]+)*"),
                "slug",
                "Use the letters a to z, digits and single hyphens, but not 'saml' or 'scim'.");
        check.that(providers.all().size() < MOST, "kind", "There are %d providers already.".formatted(MOST));
        if (providers.withSlug(slug).isPresent()) {
            throw Refused.taken(
                    isSaml ? "kind" : "slug",
                    isSaml ? "SAML is set up already." : "Another provider has the slug '%s'.".formatted(slug));
        }
        String usualUrl = kind == Provider.Kind.GOOGLE
                ? Provider.GOOGLE
                : kind == Provider.Kind.GITHUB ? GitHubSignIn.GITHUB_COM : "";
        Provider provider =
                apply(caller, check, new Provider(slug, kind, isSaml ? "SSO" : kind.label(), usualUrl), input);
        provider.setEnabled(requireNonNullElse(input.enabled(), true));
        requireReadableMetadata(provider);
        return store.save(provider).view(site);
    }

    @Audited("provider.changed")
    public Provider.View change(Caller caller, String id, Input input) {
        Provider before = providers.forAdmin(caller, id);
        Provider draft = changed(caller, providers.forAdmin(caller, id), input);
        boolean reconnects = !draft.connection().equals(before.connection());
        if (!draft.url().equals(before.url()) || (draft.isEnabled() && !before.isEnabled())) {
            requireReadableMetadata(draft);
        }
        return transactions.call(() -> {
            if (before.isEnabled() && (reconnects || !draft.isEnabled())) {
                lockOuts.requireWayInBeside(before);
            }
            if (reconnects) {
                trials.forget(id);
            }
            return changed(caller, providers.forAdmin(caller, id), input).view(site);
        });
    }

    /** The accounts that it made stay. */
    @Audited("provider.deleted")
    @Transactional
    public Provider.View delete(Caller caller, String id) {
        Provider provider = providers.forAdmin(caller, id);
        if (provider.isEnabled()) {
            lockOuts.requireWayInBeside(provider);
        }
        mappings.dropThoseOf(provider.slug());
        store.delete(provider);
        return provider.view(site);
    }

    private Provider changed(Caller caller, Provider provider, Input input) {
        provider.setEnabled(requireNonNullElse(input.enabled(), provider.isEnabled()));
        // Saving decides whether the provider may sign in super admins, which a mere switch must not affect.
        return input.onlySwitches() ? provider : apply(caller, new FieldCheck(), provider, input);
    }

    private Provider apply(Caller caller, FieldCheck check, Provider provider, Input input) {
        String name = requireNonNullElse(check.optionalLine("name", input.name(), 60), provider.name());
        if (provider.kind() == Provider.Kind.SAML) {
            String url = samlAddressOf(check, provider, input);
            check.done();
            provider.change(name, url, "", true, caller.is(Role.SUPER_ADMIN));
            return provider;
        }
        GitHubAppClient.Credentials client = Boolean.TRUE.equals(input.useGithubApp())
                ? gitHubAppFor(provider)
                : new GitHubAppClient.Credentials(
                        requireNonNullElse(input.url(), ""),
                        requireNonNullElse(input.clientId(), provider.clientId()),
                        requireNonNullElse(input.clientSecret(), ""));
        String url = urlOf(check, provider, client.site());
        String clientId = check.line("client_id", client.id(), 300);
        String secret = check.optionalLine("client_secret", client.secret(), 1000);
        // A stored secret is never sent to another server than the one it was entered for.
        check.that(
                secret != null || (provider.sealedSecret().isPresent() && url.equals(provider.url())),
                "client_secret",
                "This is required.");
        check.done();
        provider.change(
                name,
                url,
                clientId,
                requireNonNullElse(input.trustAddresses(), provider.trustsAddresses()),
                caller.is(Role.SUPER_ADMIN));
        if (secret != null) {
            provider.keepSecret(secrets.seal(secret));
        }
        return provider;
    }

    private GitHubAppClient.Credentials gitHubAppFor(Provider provider) {
        return gitHubApp
                .credentials()
                .filter(client -> provider.kind() == Provider.Kind.GITHUB)
                .orElseThrow(
                        () -> Refused.invalid(
                                "use_github_app",
                                "This needs the kind GitHub, and an App that was made here with its client secret. Otherwise enter the App's client id and a new secret."));
    }

    /** Keeps a file with the provider, whose address is then the entity id in it. */
    private String samlAddressOf(FieldCheck check, Provider provider, Input input) {
        String file = input.metadata();
        if (StringUtils.hasText(file)) {
            try {
                provider.keepMetadata(file);
                return check.line("metadata", SamlSettings.entityIdIn(provider, file), 1000);
            } catch (Refused e) {
                throw Refused.invalid("metadata", e.detail());
            }
        }
        if (provider.metadata().isPresent()
                && (!StringUtils.hasText(input.url()) || provider.url().equals(input.url()))) {
            return provider.url();
        }
        provider.keepMetadata(null);
        return urlOf(check, provider, input.url());
    }

    private void requireReadableMetadata(Provider provider) {
        try {
            if (provider.kind() == Provider.Kind.SAML && provider.metadata().isEmpty()) {
                saml.requireReadable(provider);
            }
        } catch (Refused e) {
            throw Refused.invalid("url", e.detail());
        }
    }

    private String urlOf(FieldCheck check, Provider provider, @Nullable String typed) {
        String url = check.line("url", StringUtils.hasText(typed) ? typed : provider.url(), 1000);
        if (provider.kind() == Provider.Kind.ENTRA && url.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){4}\\p{XDigit}{8}")) {
            url = Provider.ENTRA + url.toLowerCase(Locale.ROOT) + "/v2.0";
        }
        if (provider.kind() != Provider.Kind.SAML) {
            url = url.replaceFirst("/*(\\.well-known/openid-configuration)?$", "");
        }
        guard.objectionTo(provider.kind() == Provider.Kind.SAML ? url.replaceFirst("\\?.*", "") : url)
                .ifPresent(objection -> check.that(false, "url", objection));
        return url;
    }
}
