package dev.loopdesk.federation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.loopdesk.platform.Text;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What an OpenID provider has said about a person, in its ID token and at its user info endpoint. */
record OpenIdClaims(Provider provider, ObjectNode claims) {

    private static final String EMAIL = "email";
    private static final String VERIFIED = "email_verified";
    private static final List<String> GROUPS = List.of("groups", "roles");

    /** Okta's ID token has the address, but leaves its proof and the groups to the user info. */
    boolean areThin(boolean groupsMatter) {
        return !claims.hasNonNull(EMAIL)
                || (!provider.isEntra() && (!claims.has(VERIFIED) || (groupsMatter && !claims.has("groups"))));
    }

    /** The signed token wins where both speak. A proof counts only for the address that came with it. */
    OpenIdClaims with(JsonNode userInfo) {
        if (!(userInfo instanceof ObjectNode more)
                || !text("sub").equals(more.path("sub").asText())) {
            throw ProviderCalls.failure(provider, "gave user info that is unreadable, or about someone else");
        }
        ObjectNode signed = claims.deepCopy().removeNulls();
        ObjectNode merged = more.deepCopy();
        if (!signed.has(EMAIL)) {
            signed.remove(List.of(VERIFIED, "xms_edov"));
        } else if (!text(EMAIL).equalsIgnoreCase(more.path(EMAIL).asText(text(EMAIL)))) {
            merged.remove(List.of(VERIFIED, "xms_edov"));
        }
        merged.setAll(signed);
        GROUPS.stream().filter(name -> signed.has(name) && more.has(name)).forEach(name -> Stream.concat(
                        texts(signed.path(name)), texts(more.path(name)))
                .distinct()
                .forEach(merged.putArray(name)::add));
        return new OpenIdClaims(provider, merged);
    }

    Profile profile() {
        String subject = text("sub");
        String name = text("name").isBlank() ? (text("given_name") + " " + text("family_name")).strip() : text("name");
        // Past 200 groups, Entra sends a link to Microsoft Graph in their place.
        boolean overage = claims.path("_claim_names").has("groups") || claims.has("hasgroups");
        return new Profile(
                subject,
                OutsideIdentity.isAddress(subject) ? subject : "",
                text(EMAIL),
                proof(),
                name,
                Stream.concat(GROUPS.stream(), Stream.of("hd"))
                        .flatMap(claim -> texts(claims.path(claim)))
                        .toList(),
                directoryNames(),
                overage ? Profile.Gap.TOO_MANY_GROUPS : null,
                claims.propertyStream()
                        .map(claim -> new Claim(claim.getKey(), shown(claim.getValue())))
                        .toList());
    }

    private Profile.Proof proof() {
        // Entra has no email_verified. Its xms_edov says that the address's domain belongs to the person's tenant.
        boolean verified = text(provider.kind() == Provider.Kind.ENTRA ? "xms_edov" : VERIFIED)
                .matches("(?i)true|1");
        // Anyone can make a Google account with another provider's address, and keeps it after losing the mailbox.
        boolean hostedByGoogle =
                !text("hd").isBlank() || Text.emailAddress(text(EMAIL)).endsWith("@gmail.com");
        return verified && provider.isGoogle() && !hostedByGoogle ? Profile.Proof.PAST : Profile.Proof.of(verified);
    }

    /** A guest's names are set in another tenant, so only the object id counts for one. */
    private List<String> directoryNames() {
        boolean guest = (claims.has("idp") && !text("idp").equals(text("iss")))
                || text("acct").equals("1");
        return (guest ? Stream.of("oid") : Stream.of("oid", "upn", "preferred_username", EMAIL))
                .map(this::text)
                .filter(name -> provider.isEntra() && !name.isBlank())
                .toList();
    }

    private String text(String claim) {
        return claims.path(claim).asText("");
    }

    private static String shown(JsonNode value) {
        return value.isArray()
                ? value.valueStream().map(OpenIdClaims::shown).collect(Collectors.joining(", "))
                : value.isValueNode() ? value.asText() : value.toString();
    }

    private static Stream<String> texts(JsonNode oneOrMany) {
        return (oneOrMany.isArray() ? oneOrMany.valueStream() : Stream.of(oneOrMany))
                .filter(JsonNode::isTextual)
                .map(JsonNode::asText);
    }
}
