/** The pages and API routes of {@code plugin}. They pass requests to its services, which check permissions. */
@NullMarked
package dev.loopdesk.plugin.web;

import org.jspecify.annotations.NullMarked;
