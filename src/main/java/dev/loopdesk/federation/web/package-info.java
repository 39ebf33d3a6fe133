/** The pages and API routes of {@code federation}. They pass requests to its services, which check permissions. */
@NullMarked
package dev.loopdesk.federation.web;

import org.jspecify.annotations.NullMarked;
