/** The pages and API routes of {@code team}. They pass requests to its services, which check permissions. */
@NullMarked
package dev.loopdesk.team.web;

import org.jspecify.annotations.NullMarked;
