package dev.loopdesk.federation;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Who a provider says has signed in. What it has not said is empty.
 *
 * @param addressAsId an address by which the provider names the person, and may name someone else later. It is the
 *     subject too where the provider gives nothing more lasting
 * @param directoryNames what the provider's own directory may have called the person through SCIM
 * @param claims all that it said, for a test sign-in to show
 */
record Profile(
        String subject,
        String addressAsId,
        String email,
        Proof proof,
        String name,
        List<String> groups,
        List<String> directoryNames,
        @Nullable Gap gap,
        List<Claim> claims) {

    /** How well the provider knows that the address is the person's. */
    enum Proof {
        NONE,
        /** It was theirs once, but the provider would not learn of it passing to someone else. */
        PAST,
        PRESENT;

        static Proof of(boolean verified) {
            return verified ? PRESENT : NONE;
        }
    }

    /**
     * Why the provider has said less than it knows.
     *
     * @param passing whether another try may bring the rest
     */
    record Gap(String cause, boolean passing) {

        static final Gap TOO_MANY_GROUPS = new Gap(
                "The provider sent a link in place of the groups, because there are too many. Have it send only "
                        + "the groups that are assigned to the application, or app roles.",
                false);
    }

    Profile lacking(Gap missing) {
        return new Profile(subject, addressAsId, email, proof, name, groups, directoryNames, missing, claims);
    }

    Profile vouchedFor(String address) {
        return new Profile(subject, addressAsId, address, Proof.PRESENT, name, groups, directoryNames, gap, claims);
    }

    /** Small enough to travel in a URL. */
    Profile withOnly(List<String> mappedGroups) {
        return new Profile(subject, addressAsId, email, proof, name, mappedGroups, directoryNames, gap, List.of());
    }
}
