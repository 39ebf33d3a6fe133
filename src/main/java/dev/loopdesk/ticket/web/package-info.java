/** The pages and API routes of {@code ticket}. They pass requests to its services, which check permissions. */
@NullMarked
package dev.loopdesk.ticket.web;

import org.jspecify.annotations.NullMarked;
