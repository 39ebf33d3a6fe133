/**
 * The pages and API routes of {@code platform.settings}. They pass requests to its services, which check permissions.
 */
@NullMarked
package dev.loopdesk.platform.settings.web;

import org.jspecify.annotations.NullMarked;
