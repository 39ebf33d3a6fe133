package dev.loopdesk.federation;

import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Text;
import org.springframework.http.HttpStatus;

/** Says to an admin why a provider's sign-in was refused. The person was told what they can do themselves. */
final class RefusalCauses {

    private RefusalCauses() {}

    static String of(Provider provider, Profile profile, Refused refusal) {
        if (refusal.status() != HttpStatus.FORBIDDEN) {
            return refusal.inWords();
        }
        String who = Text.storable(profile.subject(), 100);
        if (refusal.code().equals(AccountLinking.UNCONFIRMED)) {
            return "The identity %s is not linked to the account of this address. If it is the same person, confirm the code %s on the user's page."
                    .formatted(who, OutsideIdentity.codeOf(provider.url(), profile.subject()));
        }
        if (!refusal.detail().startsWith(provider.name())) {
            return refusal.inWords();
        }
        if (!profile.email().contains("@") || profile.proof() == Profile.Proof.PRESENT) {
            return "No usable e-mail address came for %s. Give the user one at the provider, and have it sent as the claim or attribute \"email\"."
                    .formatted(who);
        }
        return provider.isEntra()
                ? "The address came without the claim xms_edov. Add that optional claim to the ID token, or provision the account through SCIM."
                : "The address is not marked as verified, as by the claim email_verified. Have it verified at the provider, or choose \"Trust its addresses\" if its users cannot set their own.";
    }
}
