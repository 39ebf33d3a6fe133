/** The pages and API routes of {@code catalog}. They pass requests to its services, which check permissions. */
@NullMarked
package dev.loopdesk.catalog.web;

import org.jspecify.annotations.NullMarked;
