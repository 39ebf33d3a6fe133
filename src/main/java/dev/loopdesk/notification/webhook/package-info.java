@NamedInterface
@NullMarked
package dev.loopdesk.notification.webhook;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.NamedInterface;
