/**
 * What all features share, with no knowledge of tickets. The classes used most are {@code Transactions},
 * {@code Refused}, {@code FieldCheck}, {@code Organization} and {@code BackgroundWork}.
 */
@NullMarked
@ApplicationModule(type = ApplicationModule.Type.OPEN)
package dev.loopdesk.platform;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
