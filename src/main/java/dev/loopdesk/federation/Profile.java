package dev.loopdesk.federation;

import java.util.List;

/**
 * Who a provider says has signed in. What it has not said is empty.
 *
 * @param addressAsId an address by which the provider names the person, and may name someone else later. It is the
 *     subject too where the provider gives nothing more lasting
 */
record Profile(String subject, String addressAsId, String email, Proof proof, String name, List<String> groups) {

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
}
