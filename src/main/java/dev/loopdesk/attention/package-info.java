/**
 * Owns the list of what only a person can mend, and tells admins of each entry once. Start at {@code AttentionKind},
 * which has one query for each cause.
 */
@NullMarked
package dev.loopdesk.attention;

import org.jspecify.annotations.NullMarked;
