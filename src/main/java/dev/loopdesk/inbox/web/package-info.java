/** The pages and API routes of {@code inbox}. They pass requests to its services, which check permissions. */
@NullMarked
package dev.loopdesk.inbox.web;

import org.jspecify.annotations.NullMarked;
