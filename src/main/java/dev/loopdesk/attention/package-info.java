/** What only a person can mend, and telling admins of it. */
@NullMarked
package dev.loopdesk.attention;

import org.jspecify.annotations.NullMarked;
