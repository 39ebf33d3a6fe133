/**
 * Loopdesk: a help desk whose ticket lifecycle is a BPMN model. Start at {@code Loopdesk}, and read the tour in
 * docs/architecture.md.
 */
@NullMarked
package dev.loopdesk;

import org.jspecify.annotations.NullMarked;
