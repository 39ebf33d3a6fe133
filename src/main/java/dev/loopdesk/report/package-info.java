/** Computes figures on tickets with SQL, and stores nothing. Start at {@code Reports}. */
@NullMarked
package dev.loopdesk.report;

import org.jspecify.annotations.NullMarked;
