/**
 * Starts PostgreSQL, keeps each statement to one organization, and caches configuration. Start at {@code Owned}, which
 * nearly every entity extends.
 */
@NullMarked
package dev.loopdesk.platform.database;

import org.jspecify.annotations.NullMarked;
