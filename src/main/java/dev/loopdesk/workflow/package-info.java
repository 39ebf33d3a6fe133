/**
 * Connects tickets to the Camunda engine, and is the only feature that imports it. Start at {@code EngineLifecycle},
 * which starts and moves a ticket's process.
 */
@NullMarked
package dev.loopdesk.workflow;

import org.jspecify.annotations.NullMarked;
