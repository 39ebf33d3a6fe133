/**
 * Has one {@code Sender} for each way out: mail, chat, SMS and push. A sender makes one attempt, and throws
 * {@code DeliveryFailure} if it fails.
 */
@NamedInterface
@NullMarked
package dev.loopdesk.notification.channel;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.NamedInterface;
