/**
 * Owns the credentials of programs: API keys with their limits, and signed access tokens. Start at {@code ApiKeys}.
 */
@NamedInterface
@NullMarked
package dev.loopdesk.identity.keys;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.NamedInterface;
