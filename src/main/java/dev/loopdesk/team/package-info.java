/** Owns groups, project agents and canned responses. {@code Roster} answers who handles what. */
@NullMarked
package dev.loopdesk.team;

import org.jspecify.annotations.NullMarked;
