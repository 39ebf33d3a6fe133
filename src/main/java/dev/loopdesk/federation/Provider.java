package dev.loopdesk.federation;

import dev.loopdesk.platform.Keyword;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.database.Owned;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An identity provider at which people sign in. */
@Entity
public class Provider extends Owned {

    @Schema(name = "ProviderKind")
    public enum Kind implements Keyword {
        OIDC,
        GOOGLE,
        ENTRA,
        GITHUB,
        FORGEJO,
        SAML;

        @Override
        public String label() {
            return switch (this) {
                case OIDC -> "OpenID Connect";
                case ENTRA -> "Microsoft Entra";
                case GITHUB -> "GitHub";
                case SAML -> "SAML";
                case GOOGLE, FORGEJO -> Keyword.super.label();
            };
        }
    }

    @Schema(name = "Provider")
    public record View(
            String id,
            String slug,
            String name,
            Kind kind,
            String url,
            String clientId,
            boolean trustAddresses,

            @Schema(description = "Whether people can sign in with it")
            boolean enabled,

            @Schema(description = "Whether SAML's metadata came as a file. The url is then its entity id")
            boolean fromFile,

            @Schema(description = "What to register at the provider: the redirect URI, or SAML's metadata")
            String ourUrl) {}

    static final String GOOGLE = "https://accounts.google.com";
    static final String ENTRA = "https://login.microsoftonline.com/";

    private String slug;
    private String name;

    @Enumerated(EnumType.STRING)
    private Kind kind;

    private String url;
    private String clientId = "";
    private @Nullable String sealedSecret;
    private boolean trustAddresses;
    private boolean enabled = true;

    /** SAML's metadata, if it came as a file. */
    private @Nullable String metadata;

    /**
     * Whoever configures a provider can make it assert any identity, so it may sign in super admins only if a super
     * admin saved it last.
     */
    private boolean forSuperAdmins;

    protected Provider() {}

    Provider(String slug, Kind kind, String name, String url) {
        this.slug = slug;
        this.kind = kind;
        this.name = name;
        this.url = url;
    }

    void change(String name, String url, String clientId, boolean trustAddresses, boolean forSuperAdmins) {
        this.name = name;
        this.url = url;
        this.clientId = clientId;
        this.trustAddresses = trustAddresses;
        this.forSuperAdmins = forSuperAdmins;
    }

    void keepSecret(@Nullable String sealed) {
        sealedSecret = sealed;
    }

    void keepMetadata(@Nullable String file) {
        metadata = file;
    }

    void setEnabled(boolean enabled) {
        this.enabled = enabled;
    }

    boolean isEnabled() {
        return enabled;
    }

    Optional<String> metadata() {
        return Optional.ofNullable(metadata);
    }

    /** All that decides whether the provider takes us for its client, and whom it can sign in. */
    List<Object> connection() {
        return List.of(url, clientId, sealedSecret(), metadata(), forSuperAdmins);
    }

    Optional<String> sealedSecret() {
        return Optional.ofNullable(sealedSecret);
    }

    String slug() {
        return slug;
    }

    String name() {
        return name;
    }

    Kind kind() {
        return kind;
    }

    String url() {
        return url;
    }

    String clientId() {
        return clientId;
    }

    boolean trustsAddresses() {
        return trustAddresses;
    }

    /** Google can also be entered as just another issuer. */
    boolean isGoogle() {
        return kind == Kind.GOOGLE || url.equals(GOOGLE);
    }

    boolean isEntra() {
        return kind == Kind.ENTRA || url.startsWith(ENTRA);
    }

    boolean isForSuperAdmins() {
        return forSuperAdmins;
    }

    String path() {
        return "/login/with/" + slug;
    }

    String callbackPath() {
        return path() + "/callback";
    }

    View view(Site site) {
        return new View(
                getId(),
                slug,
                name,
                kind,
                url,
                clientId,
                trustAddresses,
                enabled,
                metadata != null,
                site.url(kind == Kind.SAML ? Saml.METADATA : callbackPath()));
    }
}
