/** The pages and API routes of {@code operations}. They pass requests to its services, which check permissions. */
@NullMarked
package dev.loopdesk.operations.web;

import org.jspecify.annotations.NullMarked;
