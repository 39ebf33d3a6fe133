/** The pages and API routes of {@code queue}. They pass requests to its services, which check permissions. */
@NullMarked
package dev.loopdesk.queue.web;

import org.jspecify.annotations.NullMarked;
