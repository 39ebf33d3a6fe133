package dev.loopdesk.identity;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Keyword;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.database.Owned;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How an organization lets people in. */
@Entity
public class SignInPolicy extends Owned {

    public enum Registration implements Keyword {
        OFF,
        OPEN,
        WITH_APPROVAL
    }

    @Schema(name = "SignInPolicy")
    public record View(
            Registration registration,

            @Schema(description = "Whether people may sign in by a mailed link")
            boolean mailedLinks,

            @Schema(description = "The roles that must have a second factor")
            List<Role> requireMfaFor,

            @Schema(description = "Whether people can add second factors, as in the settings")
            boolean mfaEnabled,

            @Schema(description = "Where single sign-on may send an API client's code")
            List<String> clientRedirectUris) {

        /** A program on the person's own machine gets whichever port is free, so its port does not count (RFC 8252). */
        public boolean allowsRedirectTo(String uri) {
            return clientRedirectUris.stream()
                    .map(View::withoutLoopbackPort)
                    .anyMatch(withoutLoopbackPort(uri)::equals);
        }

        private static String withoutLoopbackPort(String uri) {
            return uri.replaceFirst("^(" + LOOPBACK + "):\\d{1,5}(?=/|$)", "$1");
        }

        boolean demandsSecondFactorOf(Role role) {
            return mfaEnabled && requireMfaFor.contains(role);
        }
    }

    /** Fields left out stay as they are. */
    @Schema(name = "SignInPolicyChange")
    public record Change(
            @Nullable Registration registration,
            @Nullable Boolean mailedLinks,
            @Nullable List<Role> requireMfaFor,
            @Nullable Boolean mfaEnabled,
            @Nullable List<String> clientRedirectUris) {}

    /** Published in the transaction that switches mailed links off. */
    public record MailedLinksEnded() {}

    private static final String LOOPBACK = "http://(?:127\\.0\\.0\\.1|localhost|\\[::1])";
    private static final int MOST_REDIRECT_URIS = 20;

    @Enumerated(EnumType.STRING)
    private Registration registration = Registration.OFF;

    private boolean mailedLinks = true;
    private List<String> mfaRoles = List.of();
    private List<String> clientRedirectUris = List.of();

    void change(Change change) {
        registration = requireNonNullElse(change.registration(), registration);
        mailedLinks = requireNonNullElse(change.mailedLinks(), mailedLinks);
        if (change.clientRedirectUris() != null) {
            clientRedirectUris = checked(change.clientRedirectUris());
        }
        if (change.requireMfaFor() != null) {
            mfaRoles = change.requireMfaFor().stream()
                    .distinct()
                    .sorted()
                    .map(Role::name)
                    .toList();
        }
    }

    View view(boolean mfaEnabled) {
        return new View(
                registration,
                mailedLinks,
                mfaRoles.stream().map(Role::valueOf).toList(),
                mfaEnabled,
                clientRedirectUris);
    }

    private static List<String> checked(List<String> typed) {
        List<String> uris = typed.stream()
                .map(Text::line)
                .filter(uri -> !uri.isEmpty())
                .distinct()
                .toList();
        var check = new FieldCheck();
        check.that(
                uris.size() <= MOST_REDIRECT_URIS,
                "client_redirect_uris",
                "Give at most %d.".formatted(MOST_REDIRECT_URIS));
        // An app's own scheme has a dot, as in com.example.app:/callback.
        uris.forEach(uri -> check.that(
                uri.matches("(https://\\w|" + LOOPBACK + "(?=[:/]|$)|[a-z]\\w*(\\.[\\w-]+)+:/)[!-~&&[^#]]{0,500}"),
                "client_redirect_uris",
                "%s must begin with https://, http://127.0.0.1 or an app's own scheme, and have no #."
                        .formatted(Text.shorten(uri, 60))));
        check.done();
        return uris;
    }
}
