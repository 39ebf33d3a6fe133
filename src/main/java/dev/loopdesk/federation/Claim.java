package dev.loopdesk.federation;

import io.swagger.v3.oas.annotations.media.Schema;

/** One thing that a provider said about a person, as an admin reads it. */
@Schema(name = "ProviderClaim")
public record Claim(String name, String value) {}
