/** The pages and API routes of {@code external}. They pass requests to its services, which check permissions. */
@NullMarked
package dev.loopdesk.external.web;

import org.jspecify.annotations.NullMarked;
