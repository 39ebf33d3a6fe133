@NamedInterface
@NullMarked
package dev.loopdesk.notification.channel;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.NamedInterface;
