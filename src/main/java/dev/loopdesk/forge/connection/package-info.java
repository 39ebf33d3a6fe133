/**
 * Owns each project's connection to a repository. {@code ConnectionSetup} makes and tests one, and {@code Forges}
 * opens it with the right credential.
 */
@NamedInterface
@NullMarked
package dev.loopdesk.forge.connection;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.NamedInterface;
