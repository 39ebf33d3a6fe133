package dev.loopdesk.forge.client;

import dev.loopdesk.catalog.ForgeKind;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;

/** A forge's address as we keep it: GitHub's API root, or Forgejo's site root. */
@Embeddable
public record ForgeServer(@Enumerated(EnumType.STRING) ForgeKind kind, String baseUrl) {

    public static final ForgeServer GITHUB_COM = new ForgeServer(ForgeKind.GITHUB, "https://api.github.com");

    /** People paste GitHub's site where its API is wanted, and Forgejo's API where its site is. */
    public static ForgeServer of(ForgeKind kind, String typed) {
        String url = typed.replaceAll("/+$", "");
        return new ForgeServer(
                kind,
                kind == ForgeKind.GITHUB
                        ? url.replaceFirst("(?i)^https://(www\\.)?github\\.com$", GITHUB_COM.baseUrl)
                        : url.replaceFirst("/api/v1$", ""));
    }

    /** Where people use the forge in a browser. */
    public String webUrl() {
        if (kind == ForgeKind.FORGEJO) {
            return baseUrl;
        }
        return baseUrl.endsWith("/api/v3")
                ? baseUrl.replaceFirst("/api/v3$", "")
                : baseUrl.replaceFirst("://api\\.", "://");
    }
}
