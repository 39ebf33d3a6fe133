package dev.loopdesk.federation.scim;

import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.web.Problems;
import org.springframework.stereotype.Component;

/** Words every refusal under /scim as RFC 7644 does, also those that no SCIM route has seen. */
@Component
class ScimErrors implements Problems.Dialect {

    @Override
    public boolean isSpokenAt(String path) {
        return path.startsWith("/scim");
    }

    @Override
    public Problems.Body say(Refused refusal) {
        String type =
                switch (refusal.code()) {
                    case "already_taken" -> "uniqueness";
                    case "invalid_input" -> refusal.errors().containsKey("body") ? "invalidSyntax" : "invalidValue";
                    case "invalidFilter", "invalidPath", "tooMany" -> refusal.code();
                    default -> null;
                };
        return new Problems.Body(
                Scim.MEDIA_TYPE,
                Scim.message(Scim.MESSAGES + "Error")
                        .put("status", String.valueOf(refusal.status().value()))
                        .put("scimType", type)
                        .put("detail", refusal.detail())
                        .removeNulls());
    }
}
