/** The pages and API routes of {@code attention}. They pass requests to its services, which check permissions. */
@NullMarked
package dev.loopdesk.attention.web;

import org.jspecify.annotations.NullMarked;
