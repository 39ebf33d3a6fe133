/** The pages and API routes of {@code board}. They pass requests to its services, which check permissions. */
@NullMarked
package dev.loopdesk.board.web;

import org.jspecify.annotations.NullMarked;
