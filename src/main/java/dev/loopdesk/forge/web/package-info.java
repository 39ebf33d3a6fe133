/** The pages and API routes of {@code forge}. They pass requests to its services, which check permissions. */
@NullMarked
package dev.loopdesk.forge.web;

import org.jspecify.annotations.NullMarked;
