/** The pages and API routes of {@code notification}. They pass requests to its services, which check permissions. */
@NullMarked
package dev.loopdesk.notification.web;

import org.jspecify.annotations.NullMarked;
