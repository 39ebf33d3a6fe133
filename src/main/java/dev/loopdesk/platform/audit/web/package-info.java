/** The pages and API routes of {@code platform.audit}. They pass requests to its services, which check permissions. */
@NullMarked
package dev.loopdesk.platform.audit.web;

import org.jspecify.annotations.NullMarked;
