/** Owns project keys, with which a project's own application acts for its customers. Start at {@code ProjectKeys}. */
@NullMarked
package dev.loopdesk.external;

import org.jspecify.annotations.NullMarked;
