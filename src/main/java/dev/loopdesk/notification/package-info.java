/**
 * Owns deliveries, templates, preferences and the bell. {@code TicketMails} decides who hears, {@code Outbox} stores a
 * delivery for each, and {@code DeliveryAttempts} checks the reader and sends it.
 */
@NullMarked
package dev.loopdesk.notification;

import org.jspecify.annotations.NullMarked;
