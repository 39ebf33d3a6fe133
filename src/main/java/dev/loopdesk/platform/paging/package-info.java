/** Pages through lists by number or by cursor. Start at {@code Finder}. */
@NullMarked
package dev.loopdesk.platform.paging;

import org.jspecify.annotations.NullMarked;
