/**
 * Owns what proves to a forge who we are: stored tokens, OAuth applications, and the GitHub App with its
 * installations. Start at {@code Credentials}.
 */
@NullMarked
package dev.loopdesk.forge.access;

import org.jspecify.annotations.NullMarked;
