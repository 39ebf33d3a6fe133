/**
 * Owns service level policies and business calendars. {@code ServiceLevels} sets a ticket's {@code SlaClock}, and
 * {@code WorkingTime} does the arithmetic.
 */
@NullMarked
package dev.loopdesk.sla;

import org.jspecify.annotations.NullMarked;
