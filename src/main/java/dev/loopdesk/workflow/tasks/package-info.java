/**
 * Keeps user tasks in line with their tickets, and fits Tasklist to them: labels, permissions and forms. Start at
 * {@code ProcessUpdater}.
 */
@NamedInterface
@NullMarked
package dev.loopdesk.workflow.tasks;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.NamedInterface;
