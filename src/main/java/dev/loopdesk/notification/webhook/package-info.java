/** Owns the endpoints that subscribe to ticket events. Start at {@code Subscriptions}. */
@NamedInterface
@NullMarked
package dev.loopdesk.notification.webhook;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.NamedInterface;
