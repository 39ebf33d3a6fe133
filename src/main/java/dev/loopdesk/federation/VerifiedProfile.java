package dev.loopdesk.federation;

import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Text;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a {@link Profile} that we trust.
 *
 * @param email null unless the provider has verified it at some time
 * @param vouched whether the address alone is enough to sign in to an account
 */
record VerifiedProfile(
        Provider provider,
        String subject,
        String addressAsId,
        @Nullable String email,
        boolean vouched) {

    private static final int LONGEST_SUBJECT = 500;

    static VerifiedProfile of(Provider provider, Profile profile) {
        String subject = profile.subject();
        // Trimmed, cleaned or cut short, two subjects could become one.
        if (Text.paragraphs(subject).isEmpty()
                || Text.flawIn(subject).isPresent()
                || Text.length(subject) > LONGEST_SUBJECT) {
            throw ProviderCalls.failure(
                    provider, "did not say who you are: it sent neither a lasting id nor an e-mail address");
        }
        var check = new FieldCheck();
        String email = check.emailAddress("email", profile.email());
        // Normalizing turns the Kelvin sign into a k, and so one mailbox into another.
        boolean usable = check.passed("email") && profile.email().indexOf('\u212A') < 0;
        Profile.Proof proof =
                provider.trustsAddresses() && !provider.isGoogle() ? Profile.Proof.PRESENT : profile.proof();
        return new VerifiedProfile(
                provider,
                subject,
                Text.storable(profile.addressAsId(), LONGEST_SUBJECT),
                usable && proof != Profile.Proof.NONE ? email : null,
                usable && proof == Profile.Proof.PRESENT);
    }

    String issuer() {
        return provider.url();
    }

    @Nullable
    String vouchedEmail() {
        return vouched ? email : null;
    }
}
