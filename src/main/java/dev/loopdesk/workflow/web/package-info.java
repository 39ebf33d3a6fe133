/** The pages and API routes of {@code workflow}. They pass requests to its services, which check permissions. */
@NullMarked
package dev.loopdesk.workflow.web;

import org.jspecify.annotations.NullMarked;
