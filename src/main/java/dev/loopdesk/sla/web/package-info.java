/** The pages and API routes of {@code sla}. They pass requests to its services, which check permissions. */
@NullMarked
package dev.loopdesk.sla.web;

import org.jspecify.annotations.NullMarked;
