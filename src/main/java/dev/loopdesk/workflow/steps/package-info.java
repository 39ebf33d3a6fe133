/**
 * The delegates that a model's service tasks call. Each is a few lines that call a feature's service. Start at
 * {@code TicketDelegates}.
 */
@NullMarked
package dev.loopdesk.workflow.steps;

import org.jspecify.annotations.NullMarked;
