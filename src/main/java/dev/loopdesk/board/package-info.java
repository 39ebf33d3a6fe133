/**
 * Owns the public board: posts, votes, comments, the roadmap and the changelog. {@code PostPublisher} puts a ticket on
 * it, and {@code Boards} is what anyone may read.
 */
@NullMarked
package dev.loopdesk.board;

import org.jspecify.annotations.NullMarked;
