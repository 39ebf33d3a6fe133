/**
 * Sets the engine up, and gives it our accounts, organizations and ticket variables. Other packages call it through
 * {@code Engine}.
 */
@NamedInterface
@NullMarked
package dev.loopdesk.workflow.engine;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.NamedInterface;
