/**
 * Talks to a forge over HTTP, within its rate limits, and knows nothing of tickets. {@code Forge} lists the calls, and
 * every failure is a {@code ForgeFailure}.
 */
@NamedInterface
@NullMarked
package dev.loopdesk.forge.client;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.NamedInterface;
