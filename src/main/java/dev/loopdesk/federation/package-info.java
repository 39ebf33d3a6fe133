/**
 * Owns sign-in through other systems, and the outside identities that are linked to accounts. {@code ProviderSignIn}
 * handles the redirect and the callback, each {@code Protocol} asks one kind of provider, and {@code Admission}
 * picks the account.
 */
@NullMarked
package dev.loopdesk.federation;

import org.jspecify.annotations.NullMarked;
