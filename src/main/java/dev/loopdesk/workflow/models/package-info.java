/** Checks and deploys models, migrates running tickets, and shows where they are. Start at {@code ProcessAdmin}. */
@NamedInterface
@NullMarked
package dev.loopdesk.workflow.models;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.NamedInterface;
